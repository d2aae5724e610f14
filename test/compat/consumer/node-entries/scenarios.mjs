// Runs the scenario that is named as the argument, in the working directory, and prints "passed".
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import process from 'node:process';
import { PassThrough, Readable, Writable } from 'node:stream';
import * as io from 'annolens/io';
import { forName, isPresent, scanClasses } from 'annolens/scan';

function put(tree) {
  for (const [name, content] of Object.entries(tree)) {
    fs.mkdirSync(dirname(name), { recursive: true });
    if (content.startsWith('-> ')) fs.symlinkSync(content.slice(3), name);
    else fs.writeFileSync(name, content);
  }
}
const codeOf = (promise) => promise.catch((error) => error.code ?? error);
const hex = (digits) => Buffer.from(digits, 'hex');
const boom = new Error('boom');

async function scan() {
  const failed = [];
  const found = await scanClasses('s', { onError: ({ file, code }) => failed.push(`${basename(file)} ${code}`) });
  return [...found.map(({ exportName }) => exportName), ...failed];
}

const SCENARIOS = {
  async order() {
    globalThis.ran = [];
    put({
      's/a.mjs': "await new Promise((go) => setTimeout(go, 20)); ran.push('a'); export class A {}",
      's/b.cjs': "ran.push('b'); exports.B = class extends require('./d.mjs').D {};",
      's/c #1.mjs': "ran.push('c'); export function then() {} export default class {}",
      's/d.mjs': "ran.push('d'); export class D {}",
      's/e.cjs': "exports.E = class {}; Object.assign(exports, require('../more.cjs'));",
      'more.cjs': "exports.then = (go) => go(ran.push('then'));",
    });
    assert.deepEqual(await scan(), ['A', 'B', 'default', 'D', 'E']);
    assert.deepEqual(globalThis.ran, ['a', 'b', 'd', 'c']);
  },
  async failures() {
    const importer = "import '../bad.cjs'; export class A {}";
    put({ 's/a.mjs': importer, 's/b.mjs': importer, 'bad.cjs': 'throw new Error();' });
    put({ 's/c.mjs': 'export class {', 's/d.mjs': 'export class D {}', 's/e.mjs': "JSON.parse('{');" });
    assert.deepEqual(await scan(), ['D', ...['a', 'b', 'c', 'e'].map((name) => `${name}.mjs LOAD_FAILED`)]);
  },
  async deadlock() {
    put({ 's/a.mjs': `import ${JSON.stringify(import.meta.url)};`, 's/b.mjs': 'export class B {}' });
    assert.deepEqual(await scan(), ['B', 'a.mjs LOAD_FAILED']);
  },
  async names() {
    put({ 'a.mjs': 'export class A {}', 'file.mjs': "import './absent.mjs';", 'package.cjs': "require('absent');" });
    put({ 'package.mjs': "import 'absent';", 'twin.mjs': "import './absent/twin.mjs';" });
    const missing = ['./absent.mjs', './absent/a.js', 'absent', '@scope/absent/a.js', 'annolens/absent', 'node:absent'];
    for (const load of [undefined, (specifier) => import(specifier)])
      for (const name of missing) assert.equal(await isPresent(`${name}#A`, load), false, name);
    for (const name of ['./twin.mjs', './file.mjs', './package.cjs', './package.mjs'])
      assert.equal(await codeOf(isPresent(`${name}#A`)), 'LOAD_FAILED', name);
    for (const name of ['./a.mjs#A', 'node:events#EventEmitter', 'annolens/scan#ScanError'])
      assert.equal((await forName(name)).name, name.split('#')[1]);
  },
  async text() {
    assert.equal(await io.copyToString(hex('8c63b9e6'), { encoding: 'windows-949' }), '똠방');
    assert.equal(await io.copyToString(hex('feff0061d83dde00')), 'a😀');
    for (const encoding of ['utf-8', 'utf-16le', 'gbk'])
      assert.equal(await codeOf(io.copyToString(hex('ff'), { encoding })), 'UNDECODABLE_TEXT');
  },
  async trees() {
    put({ 'é/a/ü': 'x', 'é/link': '-> a/ü', 'é/.git/b': '', deep: '-> é/a' });
    await io.copyRecursively('é', 'followed');
    for (const _ of [1, 2]) io.copyRecursivelySync('deep/../../é', 'kept', { symlinks: 'keep' });
    assert.deepEqual([fs.readFileSync('followed/link', 'utf8'), fs.readlinkSync('kept/link')], ['x', 'a/ü']);
    assert.deepEqual(
      (await io.findResources('kept', { ignore: '*/l*' })).map((file) => basename(file)),
      ['ü'],
    );
    assert.equal(await codeOf(io.copyRecursively('é', 'deep/x')), 'COPY_INTO_ITSELF');
    assert.equal(await codeOf(io.deleteRecursively('kept/.')), 'INVALID_ARGUMENT');
    assert.deepEqual([await io.deleteRecursively('kept'), io.deleteRecursivelySync('kept')], [true, false]);
  },
  async streams() {
    const content = 'x'.repeat(300_000);
    const file = fs.createWriteStream('file');
    await io.copy('HEAD', io.nonClosing(file), { close: true });
    await io.copy(new Blob([content]).stream(), file, { close: true });
    const input = fs.createReadStream('file');
    assert.equal(await io.copyRange(input, new PassThrough(), 0, 3), 4);
    const { readable, writable } = new TransformStream();
    const [text] = await Promise.all([io.copyToString(readable), io.copy(input, writable, { close: true })]);
    assert.ok(text === content);

    const child = spawn('cat');
    const [echo] = await Promise.all([io.drain(child.stdout), io.copy(content, child.stdin, { close: true })]);
    assert.equal(echo, content.length);

    assert.equal(await codeOf(io.drain(fs.createReadStream('absent'))), 'ENOENT');
    assert.equal(await codeOf(io.drain(new Readable({ read() {} }).destroy())), 'ERR_STREAM_PREMATURE_CLOSE');
    assert.equal(await codeOf(io.copy('a', new Writable({ write: (_chunk, _as, done) => done(boom) }))), boom);
  },
};

await SCENARIOS[process.argv[2]]();
console.log('passed');
