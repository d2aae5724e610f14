import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path from test/compat. */
export const here = (...parts) => join(fileURLToPath(new URL('..', import.meta.url)), ...parts);

export const read = (file) => readFileSync(file, 'utf8');

/** Writes text, or anything else as JSON, and makes the folders. */
export function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  return file;
}
