// The tests of release 0.2 that the package is not held to. exceptions.js explains the lists.

export const NOT_BEHAVIOUR = {
  'test/docs/references.test.ts': 'It holds the manual of 0.2 against the source and the list of exports.',
  'test/docs/doc-comments.test.ts': 'It runs the examples in the comments of the source, which is not there.',
  'test/package/benchmark-coverage.test.ts': 'It holds the benchmarks of 0.2 against the list of exports.',
  'test/package/bundle.test.ts': 'It holds the size of the smallest bundle to that of 0.2.',
};

export const INTERNALS = { 'src/io/trees/delete-recursively.js': ['deletablePath'] };

export const EXCEPTIONS = [];
