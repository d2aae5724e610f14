import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { copy, copyRange, copyToByteArray, copyToString, drain, nonClosing } from 'annolens/io';
import * as tar from 'tar';
// @ts-expect-error It has no declarations.
import tarStream from 'tar-stream';
import { describe, expect, it } from 'vitest';
import { byteStream, folderWith, needsPosix, projectWith, Recorder, runNode, treeOf, turns } from './helpers.js';
import { boom, INPUTS, Minipass, PARTS, streamx, v3 } from './stream-kinds.js';

const files = { small: 'hello', large: 'x'.repeat(200_000) };
const archive = () => copyToByteArray(tar.c({ cwd: folderWith(files) }, Object.keys(files)) as never);

describe('tar', () => {
  it("unpacks a web stream's plain chunks", async () => {
    const cwd = folderWith();
    await copy(new Blob([new Uint8Array(await archive())]).stream(), tar.x({ cwd }) as never, { close: true });
    expect(treeOf(cwd)).toEqual(files);
  });

  it('has file streams, which are read and written', async () => {
    const { ReadStream, WriteStream } = createRequire(import.meta.resolve('tar'))('@isaacs/fs-minipass');
    const root = folderWith(files);
    await copy(new ReadStream(join(root, 'large')), new WriteStream(join(root, 'copy')), { close: true });
    expect(treeOf(root).copy === files.large).toBe(true);
  });

  it('does not pass for empty through nonClosing, which leaves it unread', async () => {
    const input = new Minipass().end('abc');
    await expect(pipeline(nonClosing(input), new Recorder())).rejects.toThrow(/takes no bytes back/);
    expect(await copyToString(input)).toBe('abc');
  });

  it('gives its own errors, on either side', async () => {
    const cwd = folderWith();
    await expect(drain(tar.c({ cwd }, ['missing']) as never)).rejects.toMatchObject({ code: 'ENOENT' });
    const unpacking = copy('no archive'.repeat(200), tar.x({ cwd, strict: true }) as never, { close: true });
    await expect(unpacking).rejects.toMatchObject({ code: 'TAR_ENTRY_INVALID' });
  });

  it("does not hide the input's error, though it cannot be destroyed", async () => {
    await expect(copy(INPUTS.Node('first'), tar.x({ cwd: folderWith() }) as never, { close: true })).rejects.toBe(boom);
  });
});

describe('tar-stream', () => {
  it('packs entries from several copies, and extracts them', async () => {
    const [pack, extract] = [tarStream.pack(), tarStream.extract()];
    const seen: Record<string, string> = {};
    extract.on('entry', async ({ name }: { name: string }, entry: Readable, next: () => void) => {
      seen[name] = await copyToString(entry, { close: true });
      next();
    });
    const copying = copy(pack, extract, { close: true });
    for (const [name, content] of Object.entries(files)) {
      const entry = pack.entry({ name, size: content.length });
      await copy(content.slice(0, 2), entry);
      await copy(content.slice(2), entry, { close: true });
    }
    pack.finalize();
    await copying;
    expect(seen).toEqual(files);
  });

  it('gives its own error for an archive that is cut short', async () => {
    const extract = tarStream.extract().on('entry', (_header: unknown, entry: Readable, next: () => void) => {
      drain(entry).then(
        () => next(),
        () => {},
      );
    });
    await expect(copy((await archive()).subarray(0, 5000), extract, { close: true })).rejects.toThrow(/end of data/);
  });
});

describe('a child process', () => {
  const shell = (script: string) => {
    needsPosix();
    return spawn('sh', ['-c', script]);
  };

  it('is written to and read from', async () => {
    const child = shell('cat');
    const [, text] = await Promise.all([copy(INPUTS.Node(), child.stdin, { close: true }), copyToString(child.stdout)]);
    expect(text === PARTS.join('')).toBe(true);
  });

  it('rejects a copy when it exits early', async () => {
    // The pipe breaks first. Were the exit heard first, Node would cancel the write, which is the next test.
    const child = shell('exec 0<&-; sleep 1');
    await expect(copy(Buffer.alloc(2 ** 22), child.stdin, { close: true })).rejects.toThrow(/EPIPE|Premature/);
  });

  it.each([true, false])('rejects a copy whose write is cancelled, as at its exit, with close %s', async (close) => {
    const child = shell('exec sleep 5');
    const copying = copy(Buffer.alloc(2 ** 22), child.stdin, { close });
    await turns();
    child.stdin.destroy();
    await expect(copying.finally(() => child.kill())).rejects.toMatchObject({ code: 'OUTPUT_CLOSED' });
  });

  it('loses nothing by exiting while the output is full', async () => {
    const child = shell('printf whole');
    const output = new PassThrough({ highWaterMark: 1 });
    output.write('the ');
    const copying = copy(child.stdout, output, { close: true });
    await once(child, 'exit');
    await turns();
    expect((await Promise.all([copyToString(output), copying]))[0]).toBe('the whole');
  });

  it('goes on after a range', async () => {
    const child = shell('printf HEADbody');
    await copyRange(child.stdout, new Recorder(), 0, 3);
    expect(await copyToString(child.stdout)).toBe('body');
  });

  it.each([true, false])('says so when Node has dropped its unread output, after a range: %s', async (range) => {
    const child = shell('printf HEADbody; read line');
    if (range) await copyRange(child.stdout, new Recorder(), 0, 3);
    child.stdin.end();
    await once(child, 'close');
    await expect(copyToString(child.stdout)).rejects.toMatchObject({ code: 'INPUT_LOST' });
  });

  it('says so through nonClosing too', async () => {
    const child = shell('printf lost');
    await once(child, 'close');
    await expect(pipeline(nonClosing(child.stdout), new Recorder())).rejects.toMatchObject({ code: 'INPUT_LOST' });
  });

  it('that printed nothing is empty', async () => {
    const child = shell('exit');
    await once(child, 'close');
    expect(await copyToString(child.stdout)).toBe('');
  });
});

describe('the rest of an input', () => {
  it.each(['readable-stream 3', 'streamx'] as const)('is exact for %s, also through nonClosing', async (kind) => {
    const [input, whole] = [INPUTS[kind](), PARTS.join('')];
    await copyRange(input, new Recorder(), 0, 69_999 + 5);
    await copyRange(nonClosing(input), new Recorder(), 0, whole.length - 70_005 - 3, { close: true });
    await turns();
    expect(await copyToString(input)).toBe('nd');
  });

  it.each<[string, () => any]>([
    ['a Minipass', () => new Minipass().end('abc')],
    ['a streamx that maps', () => streamx.Readable.from(['abc'], { map: (text: string) => Buffer.from(text) })],
    [
      'a stream with a second reader',
      () =>
        byteStream('abc')
          .pause()
          .on('data', () => {}),
    ],
  ])('cannot be kept for %s, which is refused untouched', async (_name, open) => {
    const input = open();
    await expect(copyRange(input, new Recorder(), 0, 0)).rejects.toThrow(/close: true/);
    expect(await copyToString(input)).toBe('abc');
  });
});

it.each([v3.PassThrough, streamx.PassThrough, Minipass])('refuses a stream that decodes: %#', async (Class) => {
  await expect(drain(new Class({ encoding: 'latin1' }))).rejects.toThrow(/encoding set to/);
});

it('waits for a stream whose wrapper drops the callback of write', async () => {
  const output = new Recorder();
  output.write = (chunk: unknown) => Writable.prototype.write.call(output, chunk, 'utf8');
  await copy('abc', output);
  expect(output.text).toBe('abc');
});

describe('a destroyed stream', () => {
  it('that ends before it emits its error is not taken for complete', async () => {
    // So does every duplex of readable-stream 2.
    const input = new v3.Readable({
      read() {},
      destroy(error: Error, done: (error: Error) => void) {
        this.push(null);
        process.nextTick(done, error);
      },
    });
    const reading = copyToString(input);
    await turns();
    input.destroy(boom);
    await expect(reading).rejects.toBe(boom);
  });

  it('that drops its last chunks and then ends is not taken for complete', async () => {
    const input = new Minipass({ async: true });
    const reading = copyToString(input);
    await turns();
    input.end('abc').destroy();
    await expect(reading).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
  });

  it('that emits close before its error does not end the process', async () => {
    const output = new Writable({
      destroy(error, done) {
        queueMicrotask(() => this.emit('close'));
        setImmediate(done, error);
      },
    });
    await expect(copy(INPUTS.Node('first'), output, { close: true })).rejects.toBe(boom);
    await turns();
  });
});

it('reads zlib without a deprecation warning', async () => {
  const main = `import { createGunzip, gzipSync } from 'node:zlib'; import { copyToString } from 'annolens/io';
    console.log(await copyToString(createGunzip().end(gzipSync('1'))));`;
  expect(await runNode(projectWith({ 'main.mjs': main }), '--throw-deprecation', 'main.mjs')).toBe(1);
});

it.each([
  ['main.mjs', "import 'node:stream/promises'; import fs from 'node:fs'; import * as io from 'annolens/io';"],
  ['main.cjs', "require('node:stream/promises'); const fs = require('node:fs'), io = require('annolens/io');"],
])('closes streams in a %s that loads node:stream/promises first', async (name, imports) => {
  const main = `${imports}
    io.drain(io.nonClosing(fs.createReadStream('one')), { close: true })
      .then(() => io.copyToString(fs.createReadStream('one'), { close: true }))
      .then(console.log);`;
  expect(await runNode(projectWith({ [name]: main, one: '1' }), name)).toBe(1);
});
