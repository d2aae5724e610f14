// The file by which `annolens sign` knows its own copy: a line for each file, with its SHA-256 and its name.
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const RECEIPT = '.annolens-sign';

/** All below a folder but folders and the receipt, by name from there. No link is followed. */
export function filesIn(folder: string, prefix = ''): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesIn(folder, `${prefix}${entry.name}/`) : prefix + entry.name))
    .filter((name) => name !== RECEIPT)
    .sort();
}

function lineFor(folder: string, name: string): string {
  const file = join(folder, name);
  const hash = lstatSync(file).isFile() ? createHash('sha256').update(readFileSync(file)).digest('hex') : 'no file';
  return `${hash} ${JSON.stringify(name)}`;
}

function receiptOf(folder: string): string {
  const file = join(folder, RECEIPT);
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

export function writeReceipt(folder: string): void {
  const lines = filesIn(folder).map((name) => `${lineFor(folder, name)}\n`);
  writeFileSync(join(folder, RECEIPT), lines.join(''));
}

/** A file that someone else has added or changed. */
export function firstForeignFile(folder: string): string | undefined {
  const written = new Set(receiptOf(folder).split('\n'));
  return filesIn(folder).find((name) => !written.has(lineFor(folder, name)));
}

/** For two folders with no foreign file. One may have lost a file, though. */
export function isSameCopy(a: string, b: string): boolean {
  return receiptOf(a) === receiptOf(b) && filesIn(a).length === filesIn(b).length;
}
