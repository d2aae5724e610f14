import { execFile } from 'node:child_process';
import type { EventEmitter } from 'node:events';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { Readable, Writable, type WritableOptions } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { onTestFinished, TestRunner } from 'vitest';

/** Paths and their content. A path that ends in `/` is an empty folder, and content that starts with `-> ` a link. */
export type Tree = Record<string, string>;

export const packageRoot = fileURLToPath(new URL('../..', import.meta.url));

export const isWindows = process.platform === 'win32';

function skipIf(condition: boolean, reason: string): void {
  TestRunner.getCurrentTest()?.context.skip(condition, reason);
}
/** Skips the running test on Windows. */
export const needsPosix = (): void =>
  skipIf(isWindows, 'needs a shell, modes, named pipes, or paths that Windows refuses');
/** Skips the running test except on Linux, which alone has `ulimit -v` and names that are not UTF-8. */
export const needsLinux = (): void => skipIf(process.platform !== 'linux', 'needs Linux');

/** A real folder that lasts for one test. */
export function folderWith(tree: Tree = {}): string {
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), 'annolens-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const isLink = ([, content]: string[]): number => Number(content.startsWith('-> '));
  // Links come last, since Windows picks the kind of one by looking at its target.
  for (const [name, content] of Object.entries(tree).sort((a, b) => isLink(a) - isLink(b))) {
    const path = join(root, name);
    mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true });
    if (content.startsWith('-> ')) symlinkSync(content.slice(3), path);
    else if (!name.endsWith('/')) writeFileSync(path, content);
  }
  return root;
}

export function treeOf(root: string, prefix = ''): Tree {
  const entries = readdirSync(root, { withFileTypes: true });
  const tree: Tree = entries.length === 0 && prefix ? { [prefix]: '' } : {};
  for (const entry of entries) {
    const path = join(root, entry.name);
    if (entry.isDirectory()) Object.assign(tree, treeOf(path, `${prefix}${entry.name}/`));
    else
      tree[prefix + entry.name] = entry.isSymbolicLink()
        ? `-> ${readlinkSync(path).replaceAll(sep, '/')}`
        : readFileSync(path, 'utf8');
  }
  return tree;
}

/** A folder in which the built package is installed. The quick tests build nothing, so there this skips the test. */
export function projectWith(tree: Tree): string {
  skipIf(process.env.TEST_MODE === 'quick', 'needs a build');
  return folderWith({ 'node_modules/annolens': `-> ${packageRoot}`, ...tree });
}

/** Runs Node, and parses what it prints as JSON. */
export async function runNode(cwd: string, ...args: string[]): Promise<unknown> {
  return JSON.parse((await promisify(execFile)(process.execPath, args, { cwd })).stdout);
}

/** Runs the body of an async function in an empty folder, with `fs` and `io`, as a user whom modes bind. Root is none. */
export function runAsUser(body: string): Promise<unknown> {
  needsPosix();
  const main = `import fs from 'node:fs'; import * as io from 'annolens/io';
    await io.findResources('*');
    fs.chmodSync('.', 0o755); fs.chmodSync('work', 0o777); process.chdir('work');
    if (process.getuid() === 0) { process.setgid(65534); process.setuid(65534); }
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  return runNode(projectWith({ 'main.mjs': main, 'work/': '' }), 'main.mjs');
}

export function byteStream(...chunks: (string | Uint8Array)[]): Readable {
  return Readable.from(chunks, { objectMode: false });
}

/** A stream that gives some text and then waits for ever. */
export function openStream(text = ''): Readable {
  const stream = new Readable({ read() {} });
  stream.push(text);
  return stream;
}

export function webStream(...chunks: string[]): ReadableStream<Uint8Array> {
  return new ReadableStream({
    pull: (controller) => (chunks.length > 0 ? controller.enqueue(Buffer.from(chunks.shift()!)) : controller.close()),
  });
}

export class Recorder extends Writable {
  readonly chunks: Buffer[] = [];

  constructor(options?: WritableOptions) {
    super(options);
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    setImmediate(() => {
      this.chunks.push(chunk);
      done();
    });
  }

  get text(): string {
    return Buffer.concat(this.chunks).toString();
  }
}

export function webRecorder(highWaterMark = 1) {
  const log = { text: '', closed: false, aborted: undefined as unknown };
  const stream = new WritableStream<Uint8Array>(
    {
      write: (chunk) => void (log.text += Buffer.from(chunk).toString()),
      close: () => void (log.closed = true),
      abort: (reason) => void (log.aborted = reason),
    },
    { highWaterMark },
  );
  return { stream, log };
}

/** The events that are listened to, less Node's own, which are symbols. */
export function listenersOf(...emitters: EventEmitter[]): unknown[] {
  return emitters.flatMap((emitter) =>
    emitter.eventNames().filter((name) => typeof name === 'string' && emitter.listenerCount(name) > 0),
  );
}

/** Lets everything that can happen without outside help happen. */
export async function turns(count = 20): Promise<void> {
  for (let turn = 0; turn < count; turn++) await new Promise(setImmediate);
}

/** What a promise rejects with. */
export function failureOf(promise: Promise<unknown>): Promise<Error & Record<string, unknown>> {
  return promise.then(
    (value) => Promise.reject(new Error('Expected a rejection', { cause: value })),
    (error) => error,
  );
}
