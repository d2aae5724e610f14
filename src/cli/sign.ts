// `annolens sign`. The copy is made beside `--out`, and takes its place only once it is whole.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { bytePath, readable, renamePatiently, runSync } from '../files/file-task.js';
import { isWithin, resolvePath } from '../files/paths.js';
import { realPath } from '../files/real-paths.js';
import { copyRecursivelySync } from '../io/trees/copy-recursively.js';
import { addSignatures, type SignatureOptions } from '../recording/index.js';
import { isScript } from '../scan/module-files.js';
import { decode } from '../static/syntax/source-file.js';
import type { Session } from './session.js';
import { filesIn, firstForeignFile, isSameCopy, writeReceipt } from './sign-receipt.js';
import { count } from './text.js';

const real = (path: string): string => readable(runSync(realPath(bytePath(resolvePath(path)))));
const statOf = (path: string): fs.Stats | undefined => fs.statSync(path, { throwIfNoEntry: false });

/** Returns how many files got a signature. Each is signed as the file that it is a copy of, where its imports resolve. */
function signCopy(source: string, copy: string, options: SignatureOptions): number {
  let signed = 0;
  for (const name of filesIn(copy).filter(isScript)) {
    const file = join(copy, name);
    const text = decode(fs.readFileSync(file));
    const { code } = addSignatures(text, fs.realpathSync(join(source, name)), options);
    if (code === text) continue;
    // Made anew, since it may be read-only.
    const { mode } = fs.statSync(file);
    fs.rmSync(file);
    fs.writeFileSync(file, code, { mode });
    signed++;
  }
  return signed;
}

async function replaceFolder(folder: string, by: string, aside: string): Promise<void> {
  if (!statOf(folder)) return renamePatiently(by, folder);
  await renamePatiently(folder, aside);
  try {
    await renamePatiently(by, folder);
  } catch (error) {
    await renamePatiently(aside, folder);
    throw error;
  }
}

export async function sign({ invocation, terminal }: Session): Promise<void> {
  const { operands, out, all, keepImports } = invocation;
  const [name = ''] = operands;
  const [source, target] = [real(name), real(out)];
  if (!statOf(source)?.isDirectory()) throw new Error(`${name} is no folder. Name that of the sources, such as src.`);
  if (isWithin(source, target) || isWithin(target, source))
    throw new Error(`${out} overlaps the sources in ${name}. Choose an --out apart from them, such as build/src.`);
  if (statOf(target)?.isDirectory() === false) throw new Error(`${out} is no folder. Choose another --out.`);
  const foreign = statOf(target) && firstForeignFile(target);
  if (foreign)
    throw new Error(
      `${join(out, foreign)} is not as annolens sign wrote it, and would be lost.\nMove it away, or choose another --out.`,
    );

  fs.mkdirSync(dirname(target), { recursive: true });
  const scratch = fs.mkdtempSync(join(dirname(target), `.${basename(target)}-`));
  try {
    const copy = join(scratch, 'new');
    copyRecursivelySync(source, copy);
    const signed = count(signCopy(source, copy, { all: all.length ? all : undefined, keepImports }), 'file');
    writeReceipt(copy);
    if (statOf(target) && isSameCopy(copy, target))
      return terminal.print([`${out} is up to date, with signatures in ${signed}.`]);
    await replaceFolder(target, copy, join(scratch, 'old'));
    terminal.print([`Wrote ${out}, with signatures in ${signed}.`]);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
