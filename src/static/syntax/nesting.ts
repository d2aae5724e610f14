// The parser recurses on the native stack, and nesting some thousands deep ends the process that it runs in.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import type { ParserOptions } from 'oxc-parser';
import type { SourceFile } from './source-file.js';

/** Well under what the parser survives. A level takes at least a character. */
const SAFE_DEPTH = 1500;
const SAFE_STRETCH = 4000;

const TRIAL = `const [parser, path, options] = process.argv.slice(1);
require(parser).parseSync(path, require('node:fs').readFileSync(0, 'utf8'), JSON.parse(options));`;

/** Many open brackets, a long stretch with no `;` or `,`, or many an `else`. Strings and comments count too. */
function looksDeep(text: string): boolean {
  if (text.length < SAFE_STRETCH) return false;
  for (let i = 0, depth = 0, angles = 0, stretchStart = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0x28 || code === 0x5b || code === 0x7b) depth++;
    else if (code === 0x29 || code === 0x5d || code === 0x7d) depth &&= depth - 1;
    else if (code === 0x3c) angles++;
    else if (code === 0x3e) angles &&= angles - 1;
    else if (code === 0x2c || code === 0x3b) stretchStart = i;
    if (depth + angles > SAFE_DEPTH || i - stretchStart > SAFE_STRETCH) return true;
  }
  return text.split('else', SAFE_DEPTH).length === SAFE_DEPTH;
}

/** The rare file that looks deep is tried in a process of its own first. Only a signal says that the stack ran out. */
export function wouldCrashParser({ path, text }: SourceFile, options: ParserOptions): boolean {
  if (!looksDeep(text)) return false;
  const args = ['-e', TRIAL, createRequire(import.meta.url).resolve('oxc-parser'), path, JSON.stringify(options)];
  const { signal, status } = spawnSync(process.execPath, args, { input: text, stdio: ['pipe', 'ignore', 'ignore'] });
  // Windows has no signals, and gives a status with its highest bits set.
  return !!signal || (status ?? 0) > 0xff;
}
