import { join } from 'node:path';
import annolens from 'annolens/plugin';
import { transform } from 'esbuild';
import { createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CONVENTION, project } from './helpers.js';

async function serve(files = {}, { plugins = [annolens.vite()], ...config } = {}) {
  const { root, write } = project(files);
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false },
    ssr: { external: ['annolens'] },
    optimizeDeps: { noDiscovery: true },
    plugins,
    ...config,
  });
  onTestFinished(() => server.close());
  return { root, write, load: (name = 'main.ts') => server.ssrLoadModule(`/${name}`) };
}

test('it compiles standard decorators, keeps names, and follows a change to a file of types', async () => {
  const { write, load } = await serve();
  const { key, Row } = await load();
  expect([key, Row.name]).toEqual(['string', 'Row']);
  await vi.waitFor(
    async () => {
      write('types/key.ts', 'export type Key = number;');
      expect((await load()).key).toBe('number');
    },
    { timeout: 60_000, interval: 200 },
  );
});

test("each file's own tsconfig picks the convention", async () => {
  const { load } = await serve({
    'a.ts': CONVENTION,
    'a.js': CONVENTION,
    'legacy/tsconfig.json': '{ "extends": "./base.json" }',
    'legacy/base.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'legacy/a.ts': CONVENTION,
  });
  const modules = await Promise.all(['a.ts', 'a.js', 'legacy/a.ts'].map(load));
  expect(modules.map(({ isStandard }) => isStandard)).toEqual([true, true, false]);
});

test("so does Vite's own option", async () => {
  const { load } = await serve({ 'a.ts': CONVENTION }, { oxc: { decorator: { legacy: true } } });
  expect((await load('a.ts')).isStandard).toBe(false);
});

test("so does a plugin that takes the place of Vite's compiler", async () => {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const compiler = {
    name: 'compiler',
    transform: (code) => transform(code, { loader: 'ts', tsconfigRaw }).then(({ code }) => code),
  };
  const { load } = await serve({ 'a.ts': CONVENTION }, { oxc: false, plugins: [annolens.vite(), compiler] });
  expect((await load('a.ts')).isStandard).toBe(false);
});

test("a comment still picks a file's JSX factory", async () => {
  const { load } = await serve({
    'view.tsx': `/** @jsxRuntime classic */
      /** @jsx h */
      const h = (tag) => tag;
      @(() => {}) export class View { render() { return <b />; } }`,
  });
  expect(new (await load('view.tsx')).View().render()).toBe('b');
});

test('under verbatimModuleSyntax, an import of nothing but types still runs its module', async () => {
  const { load } = await serve({
    'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
    'shape.ts': "throw new Error('It ran.'); export interface Shape {}",
    'a.ts': "import { type Shape } from './shape.js'; @(() => {}) export class A { shape?: Shape }",
  });
  await expect(load('a.ts')).rejects.toThrow('It ran.');
});

test('JSX and the erasing of imports stay as they are without the plugin', async () => {
  const { load } = await serve(
    {
      'h.ts': 'export const h = (tag) => `<${tag}>`;',
      'erased.ts': "throw new Error('It ran.'); export class Erased {} export interface Shape {}",
      'view.tsx': `import { h } from './h.js'; import { Erased, Shape } from './erased.js';
        import { type Shape as Again } from './erased.js';
        @(() => {}) export class View { a?: Erased; b?: Shape; c?: Again; render() { return <b />; } }`,
    },
    { oxc: { jsx: { runtime: 'classic', pragma: 'h' } } },
  );
  expect(new (await load('view.tsx')).View().render()).toBe('<b>');
});

test('a file that is wanted as text stays as it is', async () => {
  const { load } = await serve({ 'a.ts': CONVENTION });
  expect((await load('a.ts?raw')).default).toBe(CONVENTION);
});

test("a syntax error is Vite's to report", async () => {
  const { load } = await serve({ 'a.ts': '@Mark class {{' });
  await expect(load('a.ts')).rejects.toMatchObject({ plugin: 'vite:oxc' });
});

test('`all` starts from the root', async () => {
  const files = { 'dto/a.ts': 'export class A {}', 'b.ts': 'export class B {}' };
  const { root, load } = await serve(files, { plugins: [annolens.vite({ all: 'dto' })] });
  const [{ A }, { B }] = await Promise.all([load('dto/a.ts'), load(`@fs/${join(root, 'b.ts')}`)]);
  expect([A, B].map((cls) => 'annolens:signature' in cls)).toEqual([true, false]);
});

test('a wrong option is refused at once', () => {
  expect(() => annolens.vite({ keepImport: true })).toThrow('annolens.vite has no option "keepImport"');
});
