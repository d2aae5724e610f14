// Jest's CommonJS mode has no `import()`, and the decoder of legacy encodings is an ES module.
const { copyToString } = require('annolens/io');

test('legacy text is decoded', async () => {
  expect(await copyToString(Uint8Array.of(0x8c, 0x63), { encoding: 'windows-949' })).toBe('똠');
  await expect(copyToString(Uint8Array.of(0xff), { encoding: 'gbk' })).rejects.toThrow(/not valid gbk/);
});
