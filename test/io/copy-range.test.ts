import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { copyRange, copyToByteArray, copyToString } from 'annolens/io';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { byteStream, folderWith, listenersOf, openStream, Recorder, webStream } from './helpers.js';

it('copies any range of any chunks, and leaves the stream at the next byte', async () => {
  const chunks = fc.array(fc.uint8Array({ maxLength: 6 }), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(chunks, fc.nat(), fc.nat(20), fc.boolean(), async (parts, offset, length, objectMode) => {
      const whole = Buffer.concat(parts);
      const start = offset % (whole.length + 1);
      const [input, output] = [
        Readable.from(
          parts.filter((part) => objectMode || part.length > 0),
          { objectMode },
        ),
        new Recorder(),
      ];
      const expected = whole.subarray(start, start + length);
      expect(await copyRange(input, output, start, start + length - 1)).toBe(expected.length);
      expect(Buffer.concat(output.chunks)).toEqual(expected);
      expect(await copyToByteArray(input)).toEqual(whole.subarray(start + length));
    }),
    { numRuns: 300 },
  );
});

it('counts each range of a file from where the last one ended, and lets a pipe take over', async () => {
  const input = createReadStream(join(folderWith({ file: '0123456789' }), 'file'));
  const output = new Recorder();
  await copyRange(input, output, 1, 2);
  await copyRange(input, output, 1, 2);
  expect([output.text, input.destroyed, listenersOf(input, output)]).toEqual(['1245', false, []]);
  await once(input.pipe(output), 'finish');
  expect(output.text).toBe('12456789');
});

it('does not wait for a byte after the range', async () => {
  expect(await copyRange(openStream('abc'), new Recorder(), 0, 2)).toBe(3);
});

it('gives back half a surrogate pair with the rest of its chunk', async () => {
  const input = Readable.from(['ab\ud83d', '\ude00']);
  await copyRange(input, new Recorder(), 0, 0);
  expect(await copyToString(input)).toBe('b😀');
});

it('takes a range of a string by its bytes, up to Infinity', async () => {
  const output = new Recorder();
  expect(await copyRange('éabc', output, 2, Infinity)).toBe(3);
  expect(output.text).toBe('abc');
});

it('needs close for an input that cannot take bytes back', async () => {
  const generator = (async function* () {
    yield* ['abc', 'def'];
  })();
  for (const input of [webStream('abc', 'def'), generator]) {
    const output = new Recorder();
    await expect(copyRange(input, output, 1, 3)).rejects.toThrow(/close: true/);
    expect(await copyRange(input, output, 1, 3, { close: true })).toBe(3);
    expect([output.text, output.writableFinished]).toEqual(['bcd', true]);
  }
  expect(await generator.next()).toMatchObject({ done: true });
});

it('closes a file that it has read only part of, when asked', async () => {
  const input = createReadStream(join(folderWith({ file: 'x'.repeat(500_000) }), 'file'));
  await copyRange(input, new Recorder(), 0, 9, { close: true });
  expect([input.closed, listenersOf(input)]).toEqual([true, []]);
});

it('rejects a start beyond the input', async () => {
  await expect(copyRange(byteStream('abc'), new Recorder(), 4, 9)).rejects.toMatchObject({
    code: 'RANGE_BEYOND_INPUT',
    message: expect.stringMatching(/byte 4.*3 bytes/),
  });
});

it.each([
  [-1, 2],
  [0.5, 2],
  [5, 3],
  [0, NaN],
  [0, '2'],
  [0, undefined],
])('refuses the range %s to %s', async (start, end) => {
  await expect(copyRange('abc', new Recorder(), start, end as number)).rejects.toThrow(TypeError);
});
