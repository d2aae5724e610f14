// Writes results into docs/performance.md. There a comment, `<!-- bench: ID -->`, stands before each block of results.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './setup.js';

const PAGE = join(root, 'docs/performance.md');
const BLOCK = /^(<!-- bench: ([\w-]+) -->\n\n)(?:.+\n)+/gm;

/** Replaces the blocks that `texts` has, by id. Returns the ids of the page's other blocks. */
export function writeBlocks(texts) {
  const untouched = [];
  const page = readFileSync(PAGE, 'utf8').replace(BLOCK, (block, comment, id) => {
    if (id in texts) return `${comment}${texts[id]}\n`;
    untouched.push(id);
    return block;
  });
  writeFileSync(PAGE, page);
  return untouched;
}

export const writeChart = (svg) => writeFileSync(join(root, 'docs/performance.svg'), svg);
