import { Readable } from 'node:stream';
import { copyToByteArray, copyToString } from 'annolens/io';
import { describe, expect, it } from 'vitest';
import { byteStream, failureOf, listenersOf, openStream, projectWith, runNode } from './helpers.js';

const text = '“Café” €5\r\n';
const hex = (digits: string) => Buffer.from(digits, 'hex');
const utf16 = (content: string) => Buffer.from(content, 'utf16le');
const windows1252 = hex('93436166e9942080350d0a');
const byteByByte = (bytes: Buffer) => Readable.from(Array.from(bytes, (byte) => Buffer.of(byte)));

describe('copyToString', () => {
  it.each<[string, Buffer, string | undefined, string]>([
    ['UTF-8', Buffer.from(`${text}😀`), undefined, `${text}😀`],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), undefined, text],
    ['UTF-16LE with a mark', utf16(`\ufeff${text}😀`), undefined, `${text}😀`],
    ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16(), undefined, text],
    ['UTF-16LE without a mark', utf16(text), 'utf-16le', text],
    ['UTF-16LE whose mark and NUL look like UTF-32', utf16('\ufeff\0A'), 'utf-16le', '\0A'],
    ['UTF-16BE that starts like UTF-32', utf16('\0\ufeffA').swap16(), 'utf-16be', '\0\ufeffA'],
    ['windows-1252', windows1252, 'windows-1252', text],
    ['windows-1252 under its label latin1', windows1252, 'LATIN1', text],
    ['GBK', hex('d6d0cec4'), 'gbk', '中文'],
    ['Shift_JIS', hex('93fa967b'), 'shift_jis', '日本'],
    ['a mark that contradicts the option', Buffer.from(`\ufeff${text}`), 'gbk', text],
    ['only the first of two marks as one', Buffer.from('\ufeff\ufeffa'), undefined, '\ufeffa'],
    ['a replacement character that was really saved', Buffer.from('\ufffd'), undefined, '\ufffd'],
    ['a mark alone', utf16('\ufeff'), undefined, ''],
    ['nothing', hex(''), undefined, ''],
  ])('reads %s, whole or byte by byte', async (_name, bytes, encoding, expected) => {
    expect(await copyToString(bytes, { encoding })).toBe(expected);
    expect(await copyToString(byteByByte(bytes), { encoding })).toBe(expected);
  });

  it.each<[string, Buffer, string | undefined, string]>([
    ['a code page read as UTF-8', windows1252, undefined, 'utf-8'],
    ['UTF-8 cut within a character', hex('61e282'), undefined, 'utf-8'],
    ['GBK cut within a character', hex('d6d0ce'), 'gbk', 'gbk'],
    ['UTF-16 cut within a unit', hex('fffe610062'), undefined, 'utf-16le'],
    ['UTF-32', hex('fffe000061000000'), undefined, 'UTF-32'],
  ])('rejects %s, naming the encoding and the option', async (_name, bytes, encoding, named) => {
    const error = await failureOf(copyToString(bytes, { encoding }));
    expect(error.code).toBe('UNDECODABLE_TEXT');
    expect(error.message).toContain(named);
    expect(error.message).toContain('option "encoding"');
  });

  it('does not decode text a second time', async () => {
    expect(await copyToString(text, { encoding: 'gbk' })).toBe(text);
    expect(await copyToString(Readable.from([text]), { encoding: 'utf-16le' })).toBe(text);
  });

  it('refuses an unknown encoding before it reads', async () => {
    const input = byteStream('abc');
    await expect(copyToString(input, { encoding: 'base64' })).rejects.toThrow(/"encoding".*'base64'/);
    await expect(copyToString(input, 'gbk' as never)).rejects.toThrow(/as an object.*encoding/);
    expect(await copyToString(input)).toBe('abc');
  });
});

describe('copyToByteArray', () => {
  it('gives bytes of its own, in a buffer of just that size', async () => {
    const reused = Buffer.alloc(1);
    const bytes = await copyToByteArray(
      (async function* () {
        for (const byte of [1, 2, 3]) yield reused.fill(byte);
      })(),
    );
    expect([...new Uint8Array(bytes.buffer)]).toEqual([1, 2, 3]);
  });
});

describe.each([copyToByteArray, copyToString])('the limit of %o', (collect) => {
  it('admits exactly maxBytes', async () => {
    expect(await collect(byteStream('ab', 'c'), { maxBytes: 3 })).toHaveLength(3);
  });

  it('stops at the next byte, without waiting for the end or closing the input', async () => {
    const input = openStream('abcd');
    await expect(collect(input, { maxBytes: 3 })).rejects.toMatchObject({
      code: 'INPUT_TOO_LARGE',
      message: expect.stringMatching(/3 bytes.*"maxBytes"/),
    });
    expect([input.destroyed, listenersOf(input)]).toEqual([false, []]);
  });

  it('is 256 MiB by default', async () => {
    await expect(collect(Buffer.alloc(2 ** 28 + 1))).rejects.toThrow(`${2 ** 28} bytes`);
  });

  it.each([-1, 1.5, NaN, '1mb'])('cannot be %s', async (maxBytes) => {
    await expect(collect('', { maxBytes: maxBytes as number })).rejects.toThrow(TypeError);
  });
});

describe('the Encoding Standard', () => {
  it.each([
    ['windows-949', '8c63b9e6', '똠방'],
    ['euc-kr', '8141', '갂'],
    ['big5', '8862', '\u00ca\u0304'],
    ['big5-hkscs', '9def', '嘅'],
    ['gbk', '81308130', '\u0080'],
    ['gb2312', '95328236', '𠀀'],
    ['shift_jis', '1a1c7f80', '\x1a\x1c\x7f\x80'],
    ['koi8-u', 'aebe', 'ўЎ'],
    ['windows-1255', 'ca', '\u05ba'],
    [' ISO-8859-16 ', 'aa', 'Ș'],
    ['x-user-defined', '80', '\uf780'],
  ])('decides what %s makes of %s', async (encoding, digits, expected) => {
    expect(await copyToString(hex(digits), { encoding })).toBe(expected);
  });

  it('decides what is invalid', async () => {
    await expect(copyToString(hex('db'), { encoding: 'windows-874' })).rejects.toMatchObject({
      code: 'UNDECODABLE_TEXT',
    });
    await expect(copyToString(hex('fffe00d8'))).rejects.toMatchObject({ code: 'UNDECODABLE_TEXT' });
  });

  it('holds for UTF-16 of exactly the default limit, with pairs across every boundary', async () => {
    const bytes = Buffer.alloc(2 ** 28, utf16('\ude00\ud83d'));
    bytes.set(utf16('\ufeff'));
    bytes.set(utf16('!'), bytes.length - 2);
    const decoded = await copyToString(bytes);
    expect([decoded.length, decoded.slice(0, 2), decoded.slice(-3)]).toEqual([2 ** 27 - 1, '😀', '😀!']);
  });

  it('is loaded only for a legacy encoding', async () => {
    const cwd = projectWith({
      'hook.mjs': `export const resolve = (name, context, next) =>
        name.startsWith('@exodus/') ? { url: 'data:text/javascript,globalThis.loaded = true; export const { TextDecoder } = globalThis', shortCircuit: true } : next(name, context);`,
      'main.mjs': `(await import('node:module')).register('./hook.mjs', import.meta.url);
        const { copyToString } = await import('annolens/io');
        const seen = [];
        for (const encoding of ['utf8', 'utf-16be', 'gbk'])
          seen.push(await copyToString(Uint8Array.of(0, 65), { encoding }).then(() => 'loaded' in globalThis));
        console.log(JSON.stringify(seen));`,
    });
    expect(await runNode(cwd, 'main.mjs')).toEqual([false, false, true]);
  });
});
