// Each kind of stream, failing at each stage. Vitest fails the run for an `error` that nobody hears.
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { copy, copyToString, nonClosing } from 'annolens/io';
import { describe, expect, it } from 'vitest';
import { boom, INPUTS, OUTPUTS, PARTS, PASS_THROUGH, type Stage } from './stream-kinds.js';

const WHOLE = PARTS.join('');
const outcome = (work: Promise<unknown>) =>
  work.then(
    () => 'complete',
    (error) => (error === boom ? 'the error' : 'another error'),
  );
const byPipeline = (input: unknown, output: unknown) =>
  outcome((async () => pipeline(input as never, output as never))());

describe.each(Object.entries(INPUTS))('from %s', (_name, openInput) => {
  describe.each(Object.entries(OUTPUTS))('to %s', (_name, openOutput) => {
    it.each([true, false])('copies every byte, with close %s', async (close) => {
      const output = openOutput();
      expect(await copy(openInput(), output.stream, { close })).toBe(WHOLE.length);
      expect(output.text() === WHOLE).toBe(true);
    });

    it.each<Stage>(['first', 'middle', 'last'])('rejects as pipeline does if the input fails %s', async (stage) => {
      for (const close of [true, false])
        expect(await outcome(copy(openInput(stage), openOutput().stream, { close }))).toBe('the error');
    });

    it.each<Stage>(['first', 'middle', 'last'])('rejects as pipeline does if the output fails %s', async (stage) => {
      for (const close of [true, false])
        expect(await outcome(copy(openInput(), openOutput(stage).stream, { close }))).toBe('the error');
    });
  });

  it.each<Stage | undefined>([undefined, 'first', 'middle', 'last'])(
    'ends as pipeline does, failing: %s',
    async (stage) => {
      const open = () => [openInput(stage), OUTPUTS.Node().stream] as const;
      expect(await outcome(copy(...open(), { close: true }))).toBe(await byPipeline(...open()));
    },
  );
});

describe.each(Object.entries(OUTPUTS))('to %s', (_name, openOutput) => {
  it.each<Stage | undefined>([undefined, 'first', 'middle', 'last'])(
    'ends as pipeline does, failing: %s',
    async (stage) => {
      const open = () => [INPUTS.Node(), openOutput(stage).stream] as const;
      expect(await outcome(copy(...open(), { close: true }))).toBe(await byPipeline(...open()));
    },
  );

  it('writes through nonClosing, and passes a failure on', async () => {
    const output = openOutput();
    for (const part of PARTS) await copy(part, nonClosing(output.stream), { close: true });
    expect(output.text() === WHOLE).toBe(true);
    await expect(copy(INPUTS.Node(), nonClosing(openOutput('last').stream), { close: true })).rejects.toBe(boom);
  });
});

const PACKAGES = ['Node', 'readable-stream 3', 'streamx', 'Minipass'] as const;

describe.each(PACKAGES)('%s, when destroyed', (kind) => {
  const cases = [boom, undefined].flatMap((error) => [0, 20].map((wait) => [error, wait] as const));
  const destroyed = async (stream: any, error: unknown, wait: number) => {
    stream.on('error', () => {}).destroy(error);
    if (wait) await sleep(wait);
    return stream;
  };

  it.each(cases)('with %s, %i ms before, does not pass for an empty input', async (error, wait) => {
    await expect(copyToString(await destroyed(INPUTS[kind](), error, wait))).rejects.toThrow(
      /boom|Premature|destroyed/,
    );
  });

  it.each(cases)('with %s, %i ms before, is no output', async (error, wait) => {
    for (const close of [true, false])
      await expect(copy('a', await destroyed(OUTPUTS[kind]().stream, error, wait), { close })).rejects.toThrow(
        /boom|closed|destroyed/,
      );
  });

  it.each([0, 1])('without an error during the copy, rejects for side %i', async (side) => {
    const streams = [new PASS_THROUGH[kind](), OUTPUTS[kind]().stream];
    const copying = copy(streams[0], streams[1]);
    await sleep(20);
    streams[side].destroy();
    await expect(copying).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
  });
});

describe.each(PACKAGES)('%s', (kind) => {
  it('is no output once it has been ended', async () => {
    const { stream } = OUTPUTS[kind]();
    stream.end();
    await expect(copy('a', stream)).rejects.toMatchObject({ code: 'OUTPUT_CLOSED' });
  });

  it('is empty if it was ended with nothing in it', async () => {
    const input = new PASS_THROUGH[kind]();
    input.end();
    expect(await copyToString(input)).toBe('');
  });

  it('is empty once it has been read', async () => {
    const input = INPUTS[kind]();
    expect([(await copyToString(input)).length, await copyToString(input)]).toEqual([WHOLE.length, '']);
  });

  it('is read though it was paused, or has a readable listener', async () => {
    const [paused, held] = [INPUTS[kind](), INPUTS[kind]()];
    paused.pause();
    await once(
      held.on('readable', () => {}),
      'readable',
    );
    for (const input of [paused, held]) expect((await copyToString(input)) === WHOLE).toBe(true);
  });
});
