// The `load` that the manual gives for a faster scan, and each limit that it lists.
import { expect, it } from 'vitest';
import { projectWith, runNode, SHAPE_FILES, SHAPE_NAMES, type Tree } from './helpers.js';

const PRELUDE = `import { createRequire, register } from 'node:module';
  import { fileURLToPath } from 'node:url';
  import { scanClasses } from 'annolens/scan';
  const require = createRequire(import.meta.url);
  const load = (url) => require(fileURLToPath(url));
  const names = (found) => found.map((entry) => entry.qualifiedName);
  const print = (value) => console.log(JSON.stringify(value));\n`;

const run = (tree: Tree, main: string) => runNode(projectWith({ ...tree, 'main.mjs': PRELUDE + main }), 'main.mjs');

it('gives the very classes that import gives', async () => {
  const tree = { ...SHAPE_FILES, 'h #%.mjs': 'export function then() {}; export class Odd {}' };
  const main = `const required = await scanClasses('.', { ignore: 'main.mjs', load });
    const imported = await scanClasses('.', { ignore: 'main.mjs' });
    print([names(required), required.every(({ value }, index) => value === imported[index].value)]);`;
  expect(await run(tree, main)).toEqual([[...SHAPE_NAMES, 'h #%.mjs#Odd'], true]);
});

it.each([
  ['has a top-level await', 'await 0;'],
  ['imports one that has', "import '../slow.mjs';"],
  ['imports the module that awaits the scan', "import '../main.mjs';"],
])('fails on a module that %s, and says why', async (_name, source) => {
  const main = `await scanClasses('s', { load }).catch(({ code, message }) => print([code, message]));`;
  expect(await run({ 's/a.mjs': source, 'slow.mjs': 'await 0;' }, main)).toEqual([
    'LOAD_FAILED',
    expect.stringMatching(/a\.mjs.*If "load" calls require, leave that option out/s),
  ]);
});

it('takes an export named "module.exports" for the whole module, as require does', async () => {
  const tree = { 's/a.mjs': 'export class Named {}; class Whole {}; export { Whole as "module.exports" };' };
  expect(await run(tree, `print(names(await scanClasses('s', { load })));`)).toEqual(['s/a.mjs#default']);
});

it('passes by the hooks of module.register, as require does', async () => {
  const tree = {
    'imported/a.mjs': 'export class Plain {}',
    'required/a.mjs': 'export class Plain {}',
    'hooks.mjs': `export const load = (url, context, next) =>
      url.endsWith('/a.mjs') ? { format: 'module', source: 'export class Hooked {}', shortCircuit: true } : next(url, context);`,
  };
  const main = `register('./hooks.mjs', import.meta.url);
    print(names([...(await scanClasses('imported')), ...(await scanClasses('required', { load }))]));`;
  expect(await run(tree, main)).toEqual(['imported/a.mjs#Hooked', 'required/a.mjs#Plain']);
});
