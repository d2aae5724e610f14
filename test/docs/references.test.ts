import fastGlob from 'fast-glob';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { pages, root } from './pages.js';

const read = (path) => readFileSync(join(root, path), 'utf8');
const prose = (page) => read(page).replace(/^```[^]*?^```/gm, '');
const anchors = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links of %s lead somewhere', (page) => {
  const broken = [...prose(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, target)) || (anchor && !anchors(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the page of errors has exactly the codes that the source declares', () => {
  const source = fastGlob.sync('src/**/*.ts', { cwd: root }).map(read).join('');
  const declared = [...source.matchAll(/type \w+ErrorCode =([^;]*)/g)].flatMap(([, union]) =>
    union.match(/[A-Z_]{2,}/g),
  );
  const documented = [...read('docs/errors.md').matchAll(/^\| `([A-Z_]+)`/gm)].map(([, code]) => code);
  expect(new Set(documented)).toEqual(new Set([...declared, 'INVALID_ARGUMENT']));
});

test('the manual names every function that the package exports', async () => {
  const entries = await Promise.all([
    import('annolens'),
    import('annolens/design-types'),
    import('annolens/scan'),
    import('annolens/io'),
    import('annolens/metadata'),
    import('annolens/static'),
    import('annolens/signatures'),
    import('annolens/plugin'),
  ]);
  const words = new Set(pages.flatMap((page) => read(page).match(/\w+/g)));
  expect(entries.flatMap(Object.keys).filter((name) => !words.has(name))).toEqual([]);
});
