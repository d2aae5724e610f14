import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { copy, copyRange, copyToString, nonClosing } from 'annolens/io';
import { describe, expect, it, onTestFinished } from 'vitest';
import { byteStream, folderWith, listenersOf, openStream, Recorder, turns, webRecorder, webStream } from './helpers.js';
import { PASS_THROUGH } from './stream-kinds.js';

const boom = new Error('boom');

describe('a writable Node stream', () => {
  it('outlives pipelines that end or destroy its wrapper', async () => {
    const output = new Recorder({ highWaterMark: 1 });
    await pipeline(byteStream('a', 'b'), nonClosing(output));
    await expect(pipeline(openStream().destroy(boom), nonClosing(output))).rejects.toBe(boom);
    await once(nonClosing(output).end('63', 'hex'), 'close');
    expect([output.text, output.writableEnded, output.destroyed, listenersOf(output)]).toEqual([
      'abc',
      false,
      false,
      [],
    ]);
  });

  it('passes its failure and its end on', async () => {
    const file = createWriteStream(join(folderWith(), 'no/file'));
    await expect(copy('a', nonClosing(file))).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(copy('a', nonClosing(new Recorder().end()))).rejects.toMatchObject({ code: 'OUTPUT_CLOSED' });
  });

  it('passes backpressure on', () => {
    const output = new Writable({ write() {} });
    const wrapper = nonClosing(output);
    wrapper.write('a');
    expect([wrapper.write(Buffer.alloc(100_000)), output.writableLength]).toEqual([false, 1]);
  });
});

describe('a readable Node stream', () => {
  it('is read to its end through the wrapper', async () => {
    const content = 'x'.repeat(300_000);
    expect(await copyToString(nonClosing(createReadStream(join(folderWith({ content }), 'content'))))).toBe(content);
  });

  it('goes on with the next object after a loop breaks', async () => {
    const input = Readable.from([{ id: 1 }, { id: 2 }, { id: 3 }]);
    for await (const item of nonClosing(input)) if (item.id === 1) break;
    expect(await input.toArray()).toEqual([{ id: 2 }, { id: 3 }]);
  });

  it.each<[string, () => Readable]>([
    ['a file', () => createReadStream(join(folderWith({ file: 'abcdef' }), 'file'))],
    ['a stream that has all its data', () => new PassThrough().end('abcdef')],
    ['a stream of one string', () => Readable.from(['abcdef'])],
  ])('gets back what the wrapper of %s had not handed on', async (_name, open) => {
    const input = open();
    await copyRange(nonClosing(input), new Recorder(), 0, 1, { close: true });
    await turns();
    expect([input.destroyed, input.listenerCount('readable'), input.listenerCount('error')]).toEqual([false, 0, 0]);
    expect(await copyToString(input)).toBe('cdef');
  });

  it('keeps its encoding', async () => {
    expect((await nonClosing(byteStream('é').setEncoding('hex')).toArray()).join('')).toBe('c3a9');
  });

  it('passes its failure on', async () => {
    const input = openStream('a');
    const reading = copyToString(nonClosing(input));
    input.destroy(boom);
    await expect(reading).rejects.toBe(boom);
  });
});

describe('a stream that ends while its wrapper holds bytes', () => {
  async function headOf(wrapper: Readable): Promise<string> {
    await once(wrapper, 'readable');
    return String(wrapper.read(4));
  }

  it.each(['body', 'b'])('gets %s back if it is a socket', async (rest) => {
    const server = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const socket = connect((server.address() as AddressInfo).port, '127.0.0.1');
    const [peer] = await once(server, 'connection');
    peer.write(`HEAD${rest}`);
    const wrapper = nonClosing(socket);
    expect(await headOf(wrapper)).toBe('HEAD');
    await once(peer.end(), 'finish');
    await turns();
    wrapper.destroy();
    expect(await copyToString(socket)).toBe(rest);
  });

  describe.each(['Node', 'readable-stream 3', 'streamx'] as const)('of %s', (kind) => {
    async function opened(endsFirst: boolean) {
      const input = new PASS_THROUGH[kind]();
      input.write(Buffer.from('HEADb'));
      if (endsFirst) input.end();
      await turns();
      const wrapper = nonClosing(input as Readable);
      await headOf(wrapper);
      await turns();
      if (!endsFirst) input.end();
      await turns();
      return { input, wrapper };
    }

    it.each([true, false])('gets them back or says that they are lost, ending first: %s', async (endsFirst) => {
      const { input, wrapper } = await opened(endsFirst);
      wrapper.destroy();
      const rest = await copyToString(input).catch((error) => error.code);
      expect(rest).toBe(kind === 'streamx' && !endsFirst ? 'INPUT_LOST' : 'b');
    });

    it.each([true, false])('ends once the wrapper has handed them on, ending first: %s', async (endsFirst) => {
      const { input, wrapper } = await opened(endsFirst);
      expect(String(wrapper.read(100))).toBe('b');
      await turns();
      expect([wrapper.readableEnded, await copyToString(input)]).toEqual([true, '']);
    });
  });
});

it('wraps both sides of a duplex', async () => {
  const duplex = new PassThrough();
  const wrapper = nonClosing(duplex);
  await copy('ping', wrapper, { close: true });
  const output = new Recorder();
  await copyRange(wrapper, output, 0, 1, { close: true });
  expect([output.text, await copyToString(duplex.end('!'))]).toEqual(['pi', 'ng!']);
});

it('leaves no listener on a duplex that was only written to', async () => {
  const duplex = new PassThrough();
  const before = listenersOf(duplex);
  await pipeline(byteStream('a'), nonClosing(duplex));
  expect(listenersOf(duplex)).toEqual(before);
});

describe('a web stream', () => {
  it('outlives the closing and aborting of its wrapper', async () => {
    const { stream, log } = webRecorder();
    await webStream('a', 'b').pipeTo(nonClosing(stream));
    await nonClosing(stream).abort(boom);
    expect([log, stream.locked]).toEqual([{ text: 'ab', closed: false, aborted: undefined }, false]);
  });

  it('goes on with the next chunk after its wrapper is cancelled', async () => {
    const input = webStream('a', 'b', 'c');
    for await (const _ of nonClosing(input)) break;
    expect(await copyToString(nonClosing(input))).toBe('bc');
  });

  it('is unlocked by a cancel during a read', async () => {
    const input = new ReadableStream();
    const reader = nonClosing(input).getReader();
    void reader.read();
    await turns();
    await reader.cancel();
    expect(input.locked).toBe(false);
  });

  it('passes its failure on', async () => {
    await expect(copyToString(nonClosing(new ReadableStream({ pull: (c) => c.error(boom) })))).rejects.toBe(boom);
    await expect(copy('a', nonClosing(new WritableStream({ write: () => Promise.reject(boom) })))).rejects.toBe(boom);
  });
});

it('refuses what is no stream', () => {
  expect(() => nonClosing('text' as never)).toThrow(/Node or web stream.*'text'/);
});
