import { getEventListeners, once } from 'node:events';
import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { Agent, createServer, get, request, type IncomingMessage, type RequestListener } from 'node:http';
import { type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Duplex, PassThrough, Readable, Writable } from 'node:stream';
import { gunzipSync, createGunzip, createGzip } from 'node:zlib';
import {
  type ByteInput,
  copy,
  copyRange,
  copyToByteArray,
  copyToString,
  drain,
  emptyInput,
  nonClosing,
} from 'annolens/io';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  byteStream,
  failureOf,
  folderWith,
  listenersOf,
  openStream,
  Recorder,
  turns,
  webRecorder,
  webStream,
} from './helpers.js';

const boom = new Error('boom');
const endless = (onRead = () => {}) =>
  new Readable({
    highWaterMark: 4,
    read() {
      onRead();
      this.push('data');
    },
  });
const stalled = () => new Writable({ highWaterMark: 4, write() {} });

async function serve(listener: RequestListener): Promise<IncomingMessage> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return (await once(get({ host: '127.0.0.1', port, agent: false }), 'response'))[0];
}

describe.each<[string, () => ByteInput]>([
  ['a Node stream', () => byteStream('hé', 'llo')],
  ['a Node stream of strings', () => Readable.from(['hé', '', 'llo'])],
  ['a web stream', () => webStream('hé', '', 'llo')],
  [
    'an async iterable',
    async function* () {
      yield 'hé';
      yield Buffer.from('llo');
    },
  ],
  ['bytes', () => new TextEncoder().encode('héllo')],
  ['an ArrayBuffer', () => new TextEncoder().encode('héllo').buffer],
  ['a view of part of a buffer', () => new DataView(new TextEncoder().encode('[héllo]').buffer, 1, 6)],
  ['a string', () => 'héllo'],
])('%s', (_name, input) => {
  it('is copied to a Node stream, which stays open', async () => {
    const output = new Recorder();
    expect(await copy(input(), output)).toBe(6);
    expect([output.text, output.writableEnded, output.destroyed]).toEqual(['héllo', false, false]);
    expect(listenersOf(output)).toEqual([]);
  });

  it.each([0, 1, 8])('is copied to a web stream with a high-water mark of %i, which stays open', async (mark) => {
    const { stream, log } = webRecorder(mark);
    expect(await copy(input(), stream)).toBe(6);
    expect([log.text, log.closed, stream.locked]).toEqual(['héllo', false, false]);
  });

  it('is drained and collected', async () => {
    expect(await drain(input())).toBe(6);
    expect(await copyToByteArray(input())).toEqual(Buffer.from('héllo'));
    expect(await copyToString(input())).toBe('héllo');
  });
});

describe('copy', () => {
  it('joins many inputs in one file, which is complete and closed after the last', async () => {
    const root = folderWith({ big: 'x'.repeat(300_000) });
    const output = createWriteStream(join(root, 'out'));
    for (let part = 0; part < 20; part++) await copy(byteStream('ab'), output);
    const input = createReadStream(join(root, 'big'));
    expect(await copy(input, output, { close: true })).toBe(300_000);
    expect([input.closed, output.closed]).toEqual([true, true]);
    expect(readFileSync(join(root, 'out'), 'utf8')).toBe('ab'.repeat(20) + 'x'.repeat(300_000));
  });

  it('leaves no listener on either stream or on the signal, and does not destroy a used-up input', async () => {
    const [input, output] = [Readable.from(['a'], { autoDestroy: false }), new Recorder()];
    const { signal } = new AbortController();
    await copy(input, output, { signal });
    expect([...listenersOf(input, output), ...getEventListeners(signal, 'abort')]).toEqual([]);
    expect(input.destroyed).toBe(false);
  });

  it('closes a web output and a transform when asked', async () => {
    const { stream, log } = webRecorder();
    const gzip = createGzip();
    await Promise.all([copy('a', stream, { close: true }), copy('b', gzip, { close: true })]);
    expect([log.closed, stream.locked]).toEqual([true, false]);
    expect(gunzipSync(await copyToByteArray(gzip)).toString()).toBe('b');
  });

  it("hands on a Node stream's chunks as they are, without joining them", async () => {
    const [input, output, chunks] = [openStream(), new Recorder(), [Buffer.from('a'), Buffer.from('b')]];
    for (const chunk of [...chunks, null]) input.push(chunk);
    await copy(input, output);
    expect(output.chunks.map((chunk) => chunks.indexOf(chunk as (typeof chunks)[0]))).toEqual([0, 1]);
  });

  it('lets a data listener see each byte once', async () => {
    let seen = '';
    const input = byteStream('ab', 'cd').on('data', (chunk) => (seen += chunk));
    expect([await copyToString(input), seen]).toEqual(['abcd', 'abcd']);
  });

  it('does not wait for a corked output', async () => {
    const output = new Recorder();
    output.cork();
    expect(await copy('abc', output)).toBe(3);
    await once(output.end(), 'finish');
    expect(output.text).toBe('abc');
  });

  it('keeps a surrogate pair whole across string chunks', async () => {
    expect(await copyToString(Readable.from('a😀b'.split('')))).toBe('a😀b');
  });

  it('stops reading while a Node output is full', async () => {
    let reads = 0;
    const output = stalled();
    void copy(
      endless(() => reads++),
      output,
    );
    await turns();
    expect(reads).toBeLessThan(5);
    expect(output.writableLength).toBeLessThanOrEqual(8);
  });

  it('stops reading while a web output is full', async () => {
    let reads = 0;
    const input = (async function* () {
      for (;;) yield `${reads++}`;
    })();
    void copy(input, new WritableStream({ write: () => new Promise(() => {}) }, { highWaterMark: 2 }));
    await turns();
    expect(reads).toBe(2);
  });

  it('serves and reads an HTTP response, also where middleware drops the write callback', async () => {
    const response = await serve((_request, output) => {
      const write = output.write.bind(output);
      output.write = (chunk) => write(chunk);
      void copy('x'.repeat(200_000), output).then(() => copy('!', output, { close: true }));
    });
    expect(await copyToString(response)).toBe(`${'x'.repeat(200_000)}!`);
  });

  it('rejects when an HTTP client goes away', async () => {
    let sending!: Promise<Error>;
    const response = await serve((_request, output) => void (sending = failureOf(copy(endless(), output))));
    response.destroy();
    expect(await sending).toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
  });
});

describe('a failing input', () => {
  it('rejects with its error, and leaves the output open', async () => {
    const [input, output] = [createReadStream(join(folderWith(), 'missing')), new Recorder()];
    await expect(copy(input, output)).rejects.toMatchObject({ code: 'ENOENT' });
    expect([output.writableEnded, output.destroyed, listenersOf(input, output)]).toEqual([false, false, []]);
  });

  it('rejects when it closes early, or had before', async () => {
    const input = openStream('a');
    const copying = copy(input, new Recorder());
    input.destroy();
    await expect(copying).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
    await expect(drain(input)).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
  });

  it('rejects while the output is full', async () => {
    let controller!: ReadableStreamDefaultController;
    const web = new ReadableStream({ start: (given) => (controller = given).enqueue('long enough') });
    const node = openStream('long enough');
    const failures = Promise.all([failureOf(copy(web, stalled())), failureOf(copy(node, stalled()))]);
    await turns();
    controller.error(boom);
    node.destroy(boom);
    expect(await failures).toEqual([boom, boom]);
    expect(web.locked).toBe(false);
  });

  it('destroys or aborts the output under close, so that a part does not pass for the whole', async () => {
    const failing = async function* () {
      yield 'part';
      throw boom;
    };
    const [node, web] = [new Recorder(), webRecorder()];
    await expect(copy(failing(), node, { close: true })).rejects.toBe(boom);
    await expect(copy(failing(), web.stream, { close: true })).rejects.toBe(boom);
    expect([node.errored, node.writableFinished, listenersOf(node)]).toEqual([boom, false, []]);
    expect(web.log).toMatchObject({ closed: false, aborted: boom });
  });
});

describe('a failing output', () => {
  it.each([true, false])('rejects for the last write, with autoDestroy %s', async (autoDestroy) => {
    const output = new Writable({
      autoDestroy,
      write: (_chunk, _encoding, done) => setImmediate(() => done(boom)),
      destroy: (error, done) => setImmediate(() => done(error)),
    });
    await expect(copy('a', output)).rejects.toBe(boom);
    expect(listenersOf(output)).toEqual([]);
  });

  it('rejects for a file that cannot be opened, and leaves the input open', async () => {
    const input = openStream('a');
    await expect(copy(input, createWriteStream(join(folderWith(), 'no/file')))).rejects.toMatchObject({
      code: 'ENOENT',
    });
    expect([input.destroyed, listenersOf(input)]).toEqual([false, []]);
  });

  it('rejects when it fails in closing', async () => {
    const node = new Writable({ write: (_chunk, _encoding, done) => done(), final: (done) => done(boom) });
    await expect(copy('a', node, { close: true })).rejects.toBe(boom);
    await expect(copy('a', new WritableStream({ close: () => Promise.reject(boom) }), { close: true })).rejects.toBe(
      boom,
    );
  });

  it.each([
    ['destroy', 'ERR_STREAM_PREMATURE_CLOSE'],
    ['end', 'OUTPUT_CLOSED'],
  ] as const)('rejects on its %s while the input is silent', async (method, code) => {
    const output = new Recorder();
    const copying = copy(openStream(), output);
    output[method]();
    await expect(copying).rejects.toMatchObject({ code });
  });

  it('rejects if it was closed before, and takes nothing from the input', async () => {
    const input = byteStream('abc');
    const closed = new WritableStream();
    await closed.close();
    await expect(copy(input, new PassThrough().end())).rejects.toMatchObject({ code: 'OUTPUT_CLOSED' });
    await expect(copy(input, closed)).rejects.toMatchObject({ code: 'OUTPUT_CLOSED' });
    expect(await copyToString(input)).toBe('abc');
  });

  it.each([false, true])('cancels or returns the input only under close: %s', async (close) => {
    const calls: string[] = [];
    const web = new ReadableStream({ pull: (c) => c.enqueue('a'), cancel: () => void calls.push('cancel') });
    const iterable = (async function* () {
      try {
        for (;;) yield 'a';
      } finally {
        calls.push('return');
      }
    })();
    const node = endless();
    for (const input of [web, iterable, node]) {
      const output = new WritableStream({ write: () => Promise.reject(boom) });
      await expect(copy(input, output, { close })).rejects.toBe(boom);
      expect(output.locked).toBe(false);
    }
    expect([calls, node.destroyed, web.locked]).toEqual([close ? ['cancel', 'return'] : [], close, false]);
  });
});

describe('a signal', () => {
  const stuck = async function* () {
    yield await new Promise<string>(() => {});
  };
  const aborted = async (work: (signal: AbortSignal) => Promise<unknown>) => {
    const controller = new AbortController();
    const failure = failureOf(work(controller.signal));
    await turns(2);
    controller.abort(boom);
    return failure;
  };

  it('stops a copy before it starts', async () => {
    const input = byteStream('abc');
    await expect(drain(input, { signal: AbortSignal.abort(boom) })).rejects.toBe(boom);
    expect(await copyToString(input)).toBe('abc');
  });

  it('stops a wait for input, and loses nothing that comes later', async () => {
    const [node, web] = [new PassThrough(), new TransformStream<Uint8Array, Uint8Array>()];
    for (const input of [node, web.readable]) expect(await aborted((signal) => drain(input, { signal }))).toBe(boom);
    node.end('late');
    void copy('late', web.writable, { close: true });
    expect([await copyToString(node), await copyToString(web.readable)]).toEqual(['late', 'late']);
  });

  it.each([false, true])('stops streams that never answer, with close %s', async (close) => {
    const never = () => new WritableStream({ write: () => new Promise(() => {}) });
    const failures = await Promise.all([
      aborted((signal) => drain(stuck(), { signal, close })),
      aborted((signal) => drain(Readable.from(stuck()), { signal, close })),
      aborted((signal) => copy('a', stalled(), { signal, close })),
      aborted((signal) => copy('a', never(), { signal, close })),
    ]);
    expect(failures).toEqual([boom, boom, boom, boom]);
  });

  it('stops an endless input that never waits', async () => {
    expect(await aborted((signal) => drain(endless(), { signal }))).toBe(boom);
  });
});

describe('a wrong argument', () => {
  it('is refused before either stream is touched', async () => {
    const [input, output] = [webStream('a'), new Recorder()];
    await expect(copy(input, 'out.txt' as never, { close: true })).rejects.toThrow(/output of copy.*out\.txt/);
    await expect(copy(null as never, output, { close: true })).rejects.toThrow(/input of copy.*null/);
    await expect(copy(input, output, { end: true } as never)).rejects.toThrow(/no option "end".*close/);
    expect([await copyToString(input), output.destroyed]).toEqual(['a', false]);
  });

  it('includes a stream with an encoding, a locked stream and a stream of objects', async () => {
    const [input, output] = [webStream(), new WritableStream()];
    input.getReader();
    output.getWriter();
    await expect(drain(byteStream('a').setEncoding('latin1'))).rejects.toThrow(/encoding set to latin1/);
    await expect(drain(input)).rejects.toThrow(/input of drain is locked/);
    await expect(copy('a', output)).rejects.toThrow(/output of copy is locked/);
    await expect(drain(Readable.from([{ id: 1 }]))).rejects.toThrow(/neither bytes nor a string/);
  });
});

it('emptyInput gives a new stream of no bytes each time', async () => {
  expect(emptyInput()).not.toBe(emptyInput());
  expect(await emptyInput().toArray()).toEqual([]);
  expect(await copy(emptyInput(), new Recorder())).toBe(0);
});

describe('closing the request of an HTTP server', () => {
  const close = true;

  it.each<[string, (input: IncomingMessage) => Promise<unknown>]>([
    ['Z_DATA_ERROR', (input) => copy(input, createGunzip().resume(), { close })],
    ['INPUT_TOO_LARGE', (input) => copyToString(input, { maxBytes: 10, close })],
    ['AbortError', (input) => drain(input, { signal: AbortSignal.abort(), close })],
    ['4', (input) => copyRange(input, new Recorder(), 0, 3, { close })],
  ])('lets the handler answer %s, and the connection be used again', async (answer, read) => {
    const sockets = new Set<unknown>();
    const server = createServer(async (input, output) => {
      const result = await read(input).catch((error) => (error.name === 'AbortError' ? error.name : error.code));
      sockets.add(input.socket);
      output.end(`${String(result)} ${(await failureOf(copyToString(input))).code as string}`);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    for (const _ of [1, 2]) {
      const upload = request({ host: '127.0.0.1', port, agent, method: 'POST' }).end('x'.repeat(500_000));
      expect(await copyToString((await once(upload, 'response'))[0])).toBe(`${answer} INPUT_LOST`);
    }
    expect(sockets.size).toBe(1);
  });

  it("differs from closing a client's response, which ends the download", async () => {
    const response = await serve((_request, output) => void output.write('endless'));
    await copyRange(response, new Recorder(), 0, 0, { close });
    expect(response.socket.destroyed).toBe(true);
  });
});

it.each([false, true])('closes both halves of a duplex input, unless it is wrapped: %s', async (wrapped) => {
  const input = new Duplex({ read() {} });
  for (const chunk of ['question', null]) input.push(chunk);
  const output = new Recorder();
  await copy(wrapped ? nonClosing(input) : input, output, { close: true });
  expect([output.text, output.writableEnded, input.writable]).toEqual(['question', true, wrapped]);
});
