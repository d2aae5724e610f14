// Every ```ts block of the README and docs is type-checked and run against the built package, in both conventions.
//
// - ```ts legacy and ```ts standard are for one convention only.
// - A block that starts with `// file: NAME` is written there, for later blocks on its page to import.
// - A ```text block right after one is what it must print.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, describe, expect, test } from 'vitest';
import { pages, root } from './pages.js';

const blocks = pages.flatMap((page) =>
  [
    ...readFileSync(join(root, page), 'utf8').matchAll(/^```ts\b *(\w*)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm),
  ].map(([, only, code, output], index) => ({
    page,
    index,
    only,
    code,
    output,
    file: /^\/\/ file: (.*)/.exec(code)?.[1],
  })),
);

const folder = mkdtempSync(join(tmpdir(), 'annolens-docs-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
mkdirSync(join(folder, 'node_modules'));
symlinkSync(root, join(folder, 'node_modules/annolens'), 'junction');
for (const name of ['@nestjs', '@types', 'esbuild', 'reflect-metadata', 'zod'])
  symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');

describe.each(['legacy', 'standard'])('with %s decorators', (convention) => {
  const mine = blocks
    .filter(({ only }) => [convention, ''].includes(only))
    .map((block) => {
      const cwd = join(folder, convention, block.page.replace(/\W/g, '-'));
      const path = join(cwd, block.file ?? `block-${block.index}.ts`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, block.code);
      return { ...block, cwd, path };
    });

  const program = ts.createProgram(
    mine.map(({ path }) => path).filter((path) => path.endsWith('.ts')),
    {
      strict: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(folder, 'node_modules/@types')],
      experimentalDecorators: convention === 'legacy',
      emitDecoratorMetadata: convention === 'legacy',
    },
  );
  program.emit();

  test('the blocks type-check', () => {
    const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => folder, getNewLine: () => '\n' };
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
  });

  test.each(mine.filter(({ file }) => !file))('$page, block $index runs', async ({ cwd, path, output }) => {
    const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
    const { stdout } = await promisify(execFile)(process.execPath, [path.replace(/ts$/, 'js')], { cwd, env });
    expect(stdout).toBe(output ?? '');
  });
});

test('no block is passed over', () => {
  const opened = pages.flatMap(
    (page) => readFileSync(join(root, page), 'utf8').match(/^ *```(ts|typescript|js|javascript)\b/gm) ?? [],
  );
  expect(blocks.filter(({ only }) => ['', 'legacy', 'standard'].includes(only))).toHaveLength(opened.length);
});
