// The tests of release 0.1 that the package is not held to. exceptions.js explains the lists.

export const NOT_BEHAVIOUR = {
  'test/docs/references.test.ts': 'It holds the manual of 0.1 against the source and the list of exports.',
  'test/package/bundle.test.ts': 'It holds the size of the smallest bundle to that of 0.1.',
};

export const INTERNALS = { 'src/io/delete-recursively.js': ['deletablePath'] };

export const EXCEPTIONS = [
  {
    file: 'test/package/store-format.test.ts',
    test: /^version 1 (has these records|caches \w+ in column \d+)$/,
    fails: /expected undefined to be \d+|Cannot convert undefined or null to object/,
    kind: 'pins the caches',
    reason: 'It reads cached answers from the store, where they no longer are. The part two-releases replaces it.',
  },
  {
    file: 'test/scan/scan-classes.test.ts',
    test: 'loading > loads some modules at once but not all, and starts no more after an abort',
    fails: /expected 1 to be greater than 1/,
    kind: 'corrected result',
    reason: 'It wants "load" called for several modules at once, and those loads race.',
  },
  {
    file: 'test/lookup/order.test.ts',
    test: 'sorting is stable, puts the unordered last, and leaves its input alone',
    fails: /expected undefined to be 'INVALID_ARGUMENT'/,
    kind: 'refusal that became an answer',
    reason: 'sortByOrder puts undefined last.',
  },
  {
    file: 'test/members/resolve.test.ts',
    test: "a field's function is not taken for the method that the field hides",
    fails: /expected undefined to be 'UNRESOLVED_METHOD'/,
    kind: 'refusal that became an answer',
    projects: ['legacy'],
    reason: 'An arrow function that overrides a method resolves to the override.',
  },
  {
    file: 'test/store/early-lookup.test.ts',
    test: 'a class with a copy of an annotated method neither takes nor shares its annotations',
    fails: /expected \[ 'source', undefined \]/,
    kind: 'corrected result',
    reason: 'A copied method keeps its annotations.',
  },
  {
    file: 'test/store/early-lookup.test.ts',
    test: 'a class with a copy of one wrapped method does not take the rest',
    fails: /expected \[ 1, 2 \]/,
    kind: 'corrected result',
    reason: 'A copied method keeps its annotations.',
  },
  {
    file: 'test/io/delete-recursively.test.ts',
    test: /removes the link and not its target, given link\/\.$/,
    fails: /ends in "\." or "\.\."/,
    kind: 'corrected result',
    reason: '`link/.` is the folder that the link leads to, not the link, and `rm` refuses it.',
  },
  {
    file: 'test/io/delete-recursively.test.ts',
    test: /^the guard of both > /,
    fails: /deletablePath is internal/,
    kind: 'imports internals',
    reason: 'It calls the guard of deleteRecursively by itself, which the package does not export.',
  },
];
