// The tests of release 0.2 that the package is not held to. exceptions.js explains the lists.

export const NOT_BEHAVIOUR = {
  'test/docs/references.test.ts': 'It holds the manual of 0.2 against the source and the list of exports.',
  'test/docs/doc-comments.test.ts': 'It runs the examples in the comments of the source, which is not there.',
  'test/package/benchmark-coverage.test.ts': 'It holds the benchmarks of 0.2 against the list of exports.',
  'test/package/bundle.test.ts': 'It holds the size of the smallest bundle to that of 0.2.',
};

export const INTERNALS = { 'src/io/trees/delete-recursively.js': ['deletablePath'] };

export const EXCEPTIONS = [
  {
    file: 'test/ownership/limits.standard.test.ts',
    test: 'an instance whose classes fit some members equally throws',
    fails: /expected undefined to be 'UNKNOWN_CLASS'/,
    kind: 'refusal that became an answer',
    reason: 'Constructing an object no longer throws, and the instance shows whose the members are.',
  },
  {
    file: 'test/metadata/two-copies.test.ts',
    test: "one copy's memberOrClass is an element to the other, and stays up to date",
    fails: /expected \[ true, \[\] \] to deeply equal \[ false, \[\] \]/,
    kind: 'imports internals',
    reason: 'It has Vitest load the source twice, and Node loads the built package once. `npm test` still runs it.',
  },
  {
    file: 'test/io/delete-recursively.test.ts',
    test: /^the guard of both > /,
    fails: /deletablePath is internal/,
    kind: 'imports internals',
    reason: 'It calls the guard of deleteRecursively by itself, which the package does not export.',
  },
  ...[
    ['list', 'list > prints an aligned table of merged attributes, and runs neither a class nor a barrel'],
    ['list', 'list > prints what the README shows'],
    ['list', 'list > lists every class when it is given no type'],
    ['list', 'list > has no column of decorators with --run, which cannot see them'],
    ['list', 'list > keeps text from the source as text, and aligns wide characters'],
    ['types', "a package's type is that of both its builds, and its barrel does not run"],
  ].map(([name, test]) => ({
    file: `test/cli/${name}.test.ts`,
    test,
    fails: /^\+ .*\.[cm]?ts:\d+$/m,
    kind: 'pins the layout of a table',
    reason: 'Rows now give the line after the file, and wrap at 80 columns. Programs have `--json`.',
  })),
];
