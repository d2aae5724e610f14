const { callEntries, EXPECTED } = require('./call-entries.cjs');

test('all entry points work', async () => {
  expect(await callEntries(require('./required.cjs'), 'service.cjs', require('./service.cjs'))).toEqual(EXPECTED);
});
