const assert = require('node:assert/strict');
const { callEntries, EXPECTED } = require('./call-entries.cjs');

// Node can also require an ES module, which would hide a missing CommonJS build.
for (const entry of [
  '',
  '/design-types',
  '/metadata',
  '/scan',
  '/io',
  '/static',
  '/signatures',
  '/plugin',
  '/register',
])
  assert.match(require.resolve(`annolens${entry}`), /\.cjs$/);

void callEntries(require('./required.cjs'), 'service.cjs', require('./service.cjs')).then((answers) => {
  assert.deepEqual(answers, EXPECTED);
  console.log('done');
});
