// Every test of release 0.1 that the package is not held to.

/** Files that are not run. Each checks the repository, not what a program sees, and has a successor in `npm test`. */
export const NOT_BEHAVIOUR = {
  'test/docs/references.test.ts': 'It holds the manual of 0.1 against the source and the list of exports.',
  'test/package/bundle.test.ts': 'It holds the size of the smallest bundle to that of 0.1.',
};

/** Modules of 0.1's source that a test imports. Each gets a stand-in that throws, so that the file's other tests run. */
export const INTERNALS = { 'src/io/delete-recursively.js': ['deletablePath'] };

export const KINDS = ['corrected result', 'refusal that became an answer', 'imports internals', 'pins the caches'];

/**
 * Tests that must fail. `test` is a test's full name, or a pattern of names, and `fails` is how, so that an exception
 * hides no other fault. `projects` limits it to one convention.
 */
export const EXCEPTIONS = [
  {
    file: 'test/io/delete-recursively.test.ts',
    test: /^the guard of both > /,
    fails: /deletablePath is internal/,
    kind: 'imports internals',
    reason: 'It calls the guard of deleteRecursively by itself, which the package does not export.',
  },
];
