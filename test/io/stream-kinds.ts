import { createRequire } from 'node:module';
import { PassThrough, Readable, Writable } from 'node:stream';

// streamx and Minipass are the copies that tar-stream and tar are built on.
const require = createRequire(import.meta.url);
export const v3 = require('readable-stream');
export const streamx = createRequire(require.resolve('tar-stream'))('streamx');
export const { Minipass } = createRequire(require.resolve('tar'))('minipass');

export const PASS_THROUGH = {
  Node: PassThrough,
  'readable-stream 3': v3.PassThrough,
  streamx: streamx.PassThrough,
  Minipass,
};

export const boom = new Error('boom');
/** The first two are longer than any stream's buffer. */
export const PARTS = ['a'.repeat(70_000), 'b'.repeat(70_000), 'end'];
export type Stage = 'first' | 'middle' | 'last';

/** The chunks of an input, a turn apart. One that fails `last` has given all its bytes. */
async function* chunks(stage?: Stage) {
  const count = { first: 0, middle: 1, last: 3 }[stage ?? 'last'];
  for (const part of PARTS.slice(0, count))
    yield await new Promise<Buffer>((go) => setImmediate(go, Buffer.from(part)));
  await new Promise(setImmediate);
  if (stage) throw boom;
}

function pushing(Class: any) {
  return (stage?: Stage) => {
    const source = chunks(stage);
    return new Class({
      read(done: unknown) {
        void source
          .next()
          .then(
            ({ value }) => this.push(value ?? null),
            (error) => this.destroy(error),
          )
          .then(() => typeof done === 'function' && done(null));
      },
    });
  };
}

export const INPUTS = {
  Node: pushing(Readable),
  'readable-stream 3': pushing(v3.Readable),
  streamx: pushing(streamx.Readable),
  Minipass(stage?: Stage) {
    const stream = new Minipass();
    (async () => {
      for await (const chunk of chunks(stage)) if (!stream.destroyed) stream.write(chunk);
      stream.end();
    })().catch((error) => stream.destroy(error));
    return stream;
  },
  web(stage?: Stage): any {
    const source = chunks(stage);
    return new ReadableStream({
      pull: (controller) =>
        source.next().then(({ value }) => (value ? controller.enqueue(new Uint8Array(value)) : controller.close())),
    });
  },
  'a generator': (stage?: Stage): any => chunks(stage),
};

type Take = (chunk: Uint8Array, done: (error?: Error) => void) => void;

/** An output that takes each chunk a turn later, and fails once it has reached the stage's part. */
function output(open: (take: Take) => any) {
  return (stage?: Stage) => {
    let text = '';
    const fatal = stage && { first: 'a', middle: 'b', last: 'end' }[stage];
    const stream = open((chunk, done) => {
      setImmediate(() => {
        text += Buffer.from(chunk).toString();
        done(fatal && text.includes(fatal) ? boom : undefined);
      });
    });
    return { stream, text: () => text };
  };
}

const closingSlowly = (Class: any) =>
  output(
    (take) =>
      new Class({
        write: (chunk: Buffer, _encoding: string, done: () => void) => take(chunk, done),
        destroy: (error: unknown, done: () => void) => setTimeout(done, 2, error),
      }),
  );

export const OUTPUTS = {
  Node: closingSlowly(Writable),
  'readable-stream 3': closingSlowly(v3.Writable),
  streamx: output((take) => new streamx.Writable({ write: take })),
  // It has no way to confirm a write later, so it takes and fails at once.
  Minipass(stage?: Stage) {
    let text = '';
    const fatal = stage && { first: 'a', middle: 'b', last: 'end' }[stage];
    const stream = new Minipass().on('data', (chunk: Buffer) => {
      text += chunk.toString();
      if (fatal && text.includes(fatal)) stream.destroy(boom);
    });
    return { stream, text: () => text };
  },
  web: output(
    (take) =>
      new WritableStream({
        write: (chunk) => new Promise((resolve, reject) => take(chunk, (error) => (error ? reject(error) : resolve()))),
      }),
  ),
};
