// Reads "Coming from Spring", so that its tests run the page's own code and miss none of its rows.
import * as annolens from 'annolens';
import * as io from 'annolens/io';
import * as scan from 'annolens/scan';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from './pages.js';

export const page = readFileSync(join(root, 'docs/coming-from-spring.md'), 'utf8');

/** The rows of every table, as `{ section, cells }`. */
export const rows = page.split(/^## /m).flatMap((text) =>
  [...text.matchAll(/^\| (.*) \|$/gm)].slice(2).map(([, row]) => ({
    section: text.slice(0, text.indexOf('\n')),
    cells: row.split(' | ').map((cell) => cell.trim().replaceAll('\\|', '|')),
  })),
);

export const codeIn = (cell) => [...cell.matchAll(/`(.*?)`/g)].map(([, code]) => code);

/** Runs a function body with the package's exports in scope. */
export function run(body, scope = {}) {
  const values = { ...annolens, ...io, ...scan, ...scope };
  // oxlint-disable-next-line typescript/no-implied-eval -- running the page's code is the point
  return new Function(...Object.keys(values), `return (async () => { ${body} })();`)(...Object.values(values));
}

/** A folder with these files, removed after the test. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'annolens-spring-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}
