import { join } from 'node:path';
import annolens from 'annolens/plugin';
import * as esbuild from 'esbuild';
import { rolldown } from 'rolldown';
import { expect, onTestFinished, test } from 'vitest';
import { runNode } from '../io/helpers.js';
import { CONVENTION, project } from './helpers.js';

const exported = (root, name) =>
  runNode(root, '--input-type=module', '--eval', `console.log(JSON.stringify((await import('./out.js')).${name}))`);

const esbuildOptions = (root, more = {}) => ({
  absWorkingDir: root,
  entryPoints: ['main.ts'],
  outfile: 'out.js',
  bundle: true,
  format: 'esm',
  target: 'es2022',
  packages: 'external',
  logLevel: 'silent',
  plugins: [annolens.esbuild()],
  ...more,
});

test("esbuild's watch mode builds again when only a file of types changes", async () => {
  const { root, write } = project();
  let onEnd;
  const nextBuild = () => new Promise((resolve) => (onEnd = resolve));
  const listener = { name: 'listener', setup: (build) => build.onEnd(() => onEnd()) };
  const context = await esbuild.context(esbuildOptions(root, { plugins: [annolens.esbuild(), listener] }));
  onTestFinished(() => context.dispose());
  await Promise.all([nextBuild(), context.watch()]);
  expect(await exported(root, 'key')).toBe('string');
  write('types/key.ts', 'export type Key = number;');
  await nextBuild();
  expect(await exported(root, 'key')).toBe('number');
});

test("under esbuild, a file's loader and another plugin's namespace are respected", async () => {
  const { root } = project({
    'main.ts': "export { default as text } from 'text:view'; export * from './view.js';",
    'view.js': '@(() => {}) export class View { render = () => <b /> }',
  });
  const text = {
    name: 'text',
    setup(build) {
      build.onResolve({ filter: /^text:/ }, () => ({ path: join(root, 'view.js'), namespace: 'text' }));
      build.onLoad({ filter: /./, namespace: 'text' }, () => ({ contents: 'as text', loader: 'text' }));
    },
  };
  await esbuild.build(esbuildOptions(root, { loader: { '.js': 'jsx' }, plugins: [annolens.esbuild(), text] }));
  expect([await exported(root, 'text'), await exported(root, "View['annolens:signature'].length")]).toEqual([
    'as text',
    0,
  ]);
});

test('under esbuild, a class whose type names itself keeps its name', async () => {
  const { root } = project({ 'main.ts': 'export class Tree { parent?: Tree; children: Tree[] = [] }' });
  await esbuild.build(esbuildOptions(root, { plugins: [annolens.esbuild({ all: '.' })] }));
  expect(await exported(root, 'Tree.name')).toBe('Tree');
});

async function bundleByRolldown(root, plugins, more = {}) {
  const warnings = [];
  const onLog = (_level, { message }) => warnings.push(message);
  const bundle = await rolldown({ cwd: root, input: 'main.ts', external: /^annolens/, plugins, onLog, ...more });
  await bundle.write({ file: 'out.js' });
  return { warnings, watched: await bundle.watchFiles };
}

test('Rolldown gets standard decorators compiled, and the files to watch', async () => {
  const { root } = project();
  const { warnings, watched } = await bundleByRolldown(root, [annolens.rolldown()]);
  expect([warnings, await exported(root, 'key')]).toEqual([[], 'string']);
  expect(watched).toEqual(expect.arrayContaining([join(root, 'types/key.ts'), join(root, 'tsconfig.json')]));
});

test('a file that another plugin has compiled gets a warning, and no signature without its types', async () => {
  const { root } = project({ 'main.ts': 'export class Row { constructor(readonly key: string) {} }' });
  const compiler = { name: 'compiler', load: () => 'export class Row { constructor(key) { this.key = key } }' };
  const { warnings } = await bundleByRolldown(root, [annolens.rolldown({ all: '.' }), compiler]);
  expect(warnings).toEqual([expect.stringContaining('main.ts gets no signatures, since it was compiled before')]);
  expect(await exported(root, "Row.hasOwnProperty('annolens:signature')")).toBe(false);
});

test("the tsconfig that Rolldown is given picks the convention, and not the file's own", async () => {
  const { root } = project({
    'main.ts': CONVENTION,
    'tsconfig.build.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
  });
  await bundleByRolldown(root, [annolens.rolldown()], { tsconfig: 'tsconfig.build.json' });
  expect(await exported(root, 'isStandard')).toBe(false);
});

test('a script that the bundler takes as text stays as it is', async () => {
  const text = '@Mark class Sample {}';
  const { root } = project({ 'main.ts': "export { default as text } from './a.raw.js';", 'a.raw.js': text });
  await esbuild.build(esbuildOptions(root, { loader: { '.js': 'jsx', '.raw.js': 'text' } }));
  expect(await exported(root, 'text')).toBe(text);
  await bundleByRolldown(root, [annolens.rolldown()], { moduleTypes: { '.raw.js': 'text' } });
  expect(await exported(root, 'text')).toBe(text);
});
