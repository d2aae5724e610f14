// Every ```ts block of the README and docs is type-checked and run against the built package, in both conventions.
//
// - ```ts legacy and ```ts standard are for one convention only.
// - A block that starts with `// file: NAME` is written there, for later blocks on its page to import.
// - A block that imports `annolens/signatures` is compiled with signatures.
// - A ```text block right after one is what it must print.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pages, root } from './pages.js';
import { compileProject, CONVENTIONS } from './snippets.js';

const blocks = pages.flatMap((page) =>
  [
    ...readFileSync(join(root, page), 'utf8').matchAll(/^```ts\b *(\w*)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm),
  ].map(([, only, code, output], index) => {
    const file = /^\/\/ file: (.*)/.exec(code)?.[1];
    const path = `${page.replace(/\W/g, '-')}/${file ?? `block-${index}.ts`}`;
    return { page, index, only, code, output, file, path };
  }),
);

describe.each(CONVENTIONS)('with %s decorators', (convention) => {
  const mine = blocks.filter(({ only }) => [convention, ''].includes(only));
  const project = compileProject(convention, mine);

  test('the blocks type-check', () => {
    expect(project.typeErrors()).toBe('');
  });

  test.each(mine.filter(({ file }) => !file))('$page, block $index runs', async ({ path, output }) => {
    expect(await project.outputOf(path)).toBe(output ?? '');
  });
});

test('no block is passed over', () => {
  const opened = pages.flatMap(
    (page) => readFileSync(join(root, page), 'utf8').match(/^ *```(ts|typescript|js|javascript)\b/gm) ?? [],
  );
  expect(blocks.filter(({ only }) => ['', ...CONVENTIONS].includes(only))).toHaveLength(opened.length);
});
