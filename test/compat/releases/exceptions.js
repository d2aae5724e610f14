// Every test of an earlier release that the package is not held to. Each release has a file with three lists:
//
// - `NOT_BEHAVIOUR`: files that are not run. Each checks the repository, not what a program sees, and has a successor in
//   `npm test`.
// - `INTERNALS`: modules of the release's source that a test imports. Each gets a stand-in that throws, so that the
//   file's other tests run.
// - `EXCEPTIONS`: tests that must fail. `test` is a test's full name, or a pattern of names, and `fails` is how, so that
//   an exception hides no other fault. `projects` limits it to one convention.

export const KINDS = [
  'corrected result',
  'refusal that became an answer',
  'imports internals',
  'pins the caches',
  'pins the layout of a table',
];

export const exceptionsOf = (release) => import(`./exceptions-${release}.js`);
