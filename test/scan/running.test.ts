// What only the runtime's own loader shows, so each scan has a process of its own.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '../io/helpers.js';
import { projectWith, runNode, type Tree } from './helpers.js';

const PRELUDE = `import { forName, scanClasses } from 'annolens/scan';
  import { basename } from 'node:path';
  globalThis.ran = [];
  const failed = [];
  const onError = ({ file, code, cause }) => failed.push([basename(file), code, cause?.message ?? cause]);
  const names = (found) => found.map((entry) => entry.exportName);
  const print = (value) => console.log(JSON.stringify(value));\n`;

const run = (tree: Tree, main: string, ...flags: string[]) =>
  runNode(projectWith({ ...tree, 'main.mjs': PRELUDE + main }), ...flags, 'main.mjs');
const SLEEP = 'await new Promise((resolve) => setTimeout(resolve, 20));';

describe.each(['undefined', '(url) => import(url)'])('with the loader %s', (load) => {
  const scan = (options = '') => `scanClasses('s', { load: ${load}, ${options} })`;

  it('runs modules in file order, whatever their size, format or top-level await', async () => {
    const names = Array.from({ length: 70 }, (_, id) => `${100 + id}.${id % 3 ? 'mjs' : 'cjs'}`);
    const starts: Record<string, string> = {
      '101.mjs': '// padding\n'.repeat(50_000),
      '104.mjs': SLEEP,
      '140.mjs': "import '../slow.mjs';",
    };
    const tree = Object.fromEntries(names.map((name) => [`s/${name}`, `${starts[name] ?? ''} ran.push('${name}');`]));
    expect(await run({ ...tree, 'slow.mjs': SLEEP }, `await ${scan()}; print(ran);`)).toEqual(names);
  });

  it('loads a cycle that loads in file order', async () => {
    const tree = {
      's/a.mjs': `${'// padding\n'.repeat(50_000)} import { B } from './b.mjs'; export class A extends B {}`,
      's/b.mjs': "import './a.mjs'; export class B {}",
    };
    expect(await run(tree, `print(names(await ${scan()}));`)).toEqual(['A', 'B']);
  });

  it.each(['', 'export class {'])('lets CommonJS require earlier and later ES modules, beside %j', async (other) => {
    const tree = {
      's/a.mjs': 'export class A {}',
      's/b.cjs': "require('./a.mjs'); exports.B = class extends require('./c.mjs').C {};",
      's/c.mjs': "import { A } from './a.mjs'; export class C extends A {}",
      's/d.mjs': other,
    };
    expect(await run(tree, `print(names(await ${scan('onError')}));`)).toEqual(['A', 'B', 'C']);
  });

  it.each(['throw new Error()', 'class {', 'exports.then = () => {};'])(
    'runs CommonJS files once each and in order, around %s',
    async (source) => {
      const file = (name: string) => `ran.push('${name}'); exports.${name} = class {};`;
      const tree = { 'package.json': '{}', 's/a.js': file('A'), 's/b.js': source, 's/c.js': file('C') };
      expect(await run(tree, `print([names(await ${scan('onError')}), ran, failed.map(([file]) => file)]);`)).toEqual([
        ['A', 'C'],
        ['A', 'C'],
        source.includes('then') && load === 'undefined' ? [] : ['b.js'],
      ]);
    },
  );

  it('does not fail CommonJS for a later module that shares its imports and does not link', async () => {
    const tree = {
      's/a.cjs': "exports.A = class extends require('../base.mjs').Base {};",
      's/b.mjs': "import '../base.mjs'; import './missing.mjs';",
      'base.mjs': 'export class Base {}',
    };
    expect(await run(tree, `print([names(await ${scan('onError')}), failed.map(([file]) => file)]);`)).toEqual([
      ['A'],
      ['b.mjs'],
    ]);
  });

  it('gives the error of a CommonJS file that an earlier one required', async () => {
    const tree = {
      's/a.cjs': "require('./b.cjs');",
      's/b.cjs': "throw new Error('bad');",
      's/c.mjs': "import './b.cjs';",
    };
    expect(await run(tree, `await ${scan('onError')}; print(failed);`)).toEqual(
      ['a.cjs', 'b.cjs', 'c.mjs'].map((file) => [file, 'LOAD_FAILED', 'bad']),
    );
  });

  it('loads a CommonJS file that an earlier one has taken out of the cache', async () => {
    const tree = { 's/a.cjs': "delete require.cache[require.resolve('./b.cjs')];", 's/b.cjs': 'exports.B = class {};' };
    expect(await run(tree, `print(names(await ${scan()}));`)).toEqual(['B']);
  });

  it('blames the CommonJS file that threw, not the export that it never made', async () => {
    const importer = "import { C } from '../c.cjs'; export class A extends C {}";
    const tree = { 's/a.mjs': importer, 's/b.mjs': importer, 'c.cjs': "exports.C = class {}; throw new Error('bad');" };
    expect(await run(tree, `await ${scan('onError')}; print(failed.map(([, , cause]) => cause));`)).toEqual([
      'bad',
      'bad',
    ]);
  });

  it('stops between CommonJS files at a failure or an abort', async () => {
    const tree = {
      's/a.cjs': "ran.push('a'); globalThis.stop?.abort();",
      's/b.cjs': "throw ran.push('b');",
      's/c.cjs': "ran.push('c')",
    };
    const main = (options: string) => `await ${scan(options)}.catch(() => {}); ${SLEEP} print(ran);`;
    expect(await run(tree, main(''))).toEqual(['a', 'b']);
    expect(await run(tree, main('signal: (globalThis.stop = new AbortController()).signal'))).toEqual(['a']);
  });

  it.each(['throw new Error()', 'export class {', 'stop.abort()'])('runs nothing after %s', async (source) => {
    const tree = { 's/a.mjs': "ran.push('a')", 's/b.mjs': source, 's/c.mjs': "ran.push('c')" };
    const main = `globalThis.stop = new AbortController(); await ${scan('signal: stop.signal')}.catch(() => {}); ${SLEEP} print(ran);`;
    expect(await run(tree, main)).toEqual(['a']);
  });

  it.each(['', 'const alive = setInterval(() => {}, 100);'])(
    'names a module that waits for the scan, after %j',
    async (start) => {
      const tree = {
        's/a.mjs': "import '../config.mjs';",
        'config.mjs': "export * from './main.mjs';",
        's/b.mjs': 'export class B {}',
      };
      const main = `${start} const boot = async () => { return await ${scan('onError')}; }; print([names(await boot()), failed]); process.exit();`;
      expect(await run(tree, main)).toEqual([
        ['B'],
        [['a.mjs', 'LOAD_FAILED', expect.stringMatching(/imports .*main\.mjs/)]],
      ]);
    },
  );

  it('waits for a slow module that imports the entry, if the entry does not wait for the scan', async () => {
    const tree = {
      's/a.mjs': "import '../main.mjs'; await new Promise((go) => setTimeout(go, 2300)); export class A {}",
    };
    expect(await run(tree, `(async () => print(names(await ${scan()})))();`)).toEqual(['A']);
  });

  it('names each module that awaits what never comes', async () => {
    const tree = { 's/a.mjs': 'await new Promise(() => {});', 's/b.mjs': 'await new Promise(() => {});' };
    const main = `await ${scan('onError')}; print([failed.map(([file]) => file), process.listenerCount('beforeExit')]);`;
    expect(await run(tree, main)).toEqual([['a.mjs', 'b.mjs'], 0]);
  });

  it.each(["new Error('bad')", "'bad'"])(
    'fails each importer of a CommonJS file that throws %s, on every scan',
    async (error) => {
      const importer = "import './c.cjs'; export class A {}";
      const tree = {
        's/a.mjs': importer,
        's/b.mjs': importer,
        's/c.cjs': `throw ${error};`,
        's/d.mjs': importer,
        's/e.mjs': 'export class E {}',
      };
      const failures = ['a.mjs', 'b.mjs', 'c.cjs', 'd.mjs'].map((file) => [file, 'LOAD_FAILED', 'bad']);
      const main = `await ${scan('onError')}; print([names(await ${scan('onError')}), failed]);`;
      expect(await run(tree, main)).toEqual([['E'], [...failures, ...failures]]);
    },
  );
});

describe('a scan has the result of importing one by one', () => {
  const ONE_BY_ONE = `for (const name of (await import('node:fs')).readdirSync('s').sort())
    await import('./s/' + name).catch((cause) => onError({ file: name, code: 'LOAD_FAILED', cause }));`;
  // Node raises the error of a CommonJS file a second time, which would end the plain imports.
  const outcome = (tree: Tree, main: string) =>
    run(
      tree,
      `process.on('unhandledRejection', () => {}); ${main}
      print([ran, failed.map(([file, code, message]) => [file, code, message.replaceAll(basename(process.cwd()), '')])]);`,
    );

  const trees: Record<string, Tree> = {
    'a CommonJS file asks for its parent': {
      's/a.cjs': "require('./b.cjs');",
      's/b.cjs': "ran.push(module.parent ? 'library' : 'script');",
    },
    'an earlier module patches a built-in': {
      's/a.mjs': "import '../trace.cjs';",
      's/b.mjs': "import { get } from 'node:https'; ran.push(get.name);",
      'trace.cjs': "require('node:https').get = function traced() {};",
    },
    'a dependency has left the cache of require': {
      's/a.mjs': "import '../fresh.cjs';",
      's/b.mjs': "import config from '../config.cjs'; ran.push(config.port);",
      'fresh.cjs': "delete require.cache[require.resolve('./config.cjs')]; require('./config.cjs');",
      'config.cjs': 'exports.port = 1;',
    },
    'an optional dependency has thrown': {
      's/a.mjs': "import '../try.cjs';",
      's/b.mjs': "import '../addon.cjs';",
      'try.cjs': "try { require('./addon.cjs'); } catch {}",
      'addon.cjs': "throw new Error('no addon');",
    },
    'ES modules and CommonJS form a cycle': {
      's/a.mjs': "import './c.cjs';",
      's/b.mjs': "import './a.mjs'; import './c.cjs';",
      's/c.cjs': "require('./b.mjs');",
    },
    'a cycle imports a missing package': {
      's/a.mjs': "import './b.mjs';",
      's/b.mjs': "import './a.mjs'; import 'missing-package';",
    },
    'a cycle imports a file that does not parse': {
      's/a.mjs': "import './b.mjs';",
      's/b.mjs': "import './a.mjs'; import './c.mjs';",
      's/c.mjs': 'let = = ;',
    },
    'an earlier module writes a later one': {
      's/a.mjs': "import { writeFileSync } from 'node:fs'; writeFileSync('s/b.mjs', 'ran.push(2);');",
      's/b.mjs': 'ran.push(1);',
    },
  };

  // A file that has the word is imported through another module.
  describe.each(['', '// then'])('with files that end in %j', (end) => {
    it.each(Object.entries(trees))('when %s', async (_name, files) => {
      const tree = Object.fromEntries(Object.entries(files).map(([file, source]) => [file, `${source}${end}`]));
      expect(await outcome(tree, "await scanClasses('s', { onError });")).toEqual(await outcome(tree, ONE_BY_ONE));
    });
  });
});

it("leaves the program's own unhandled rejection fatal", async () => {
  const cwd = projectWith({
    's/a.mjs': 'throw 1',
    's/b.mjs': "Promise.reject(new Error('my own'));",
    'main.mjs': `${PRELUDE} await scanClasses('s', { onError });`,
  });
  await expect(promisify(execFile)(process.execPath, ['main.mjs'], { cwd })).rejects.toThrow(/my own/);
});

describe('a module that exports then', () => {
  const tree = {
    's/a.mjs': "export function then() { ran.push('then'); } export class A {}",
    's/b.cjs': "exports.then = () => ran.push('then'); exports.B = class {};",
    's/c.mjs': "export { then } from './a.mjs'; export class C {}",
    's/d.mjs': 'export class D {}',
  };

  it('is scanned and found by name, and its then is not called', async () => {
    const main = "print([names(await scanClasses('s')), (await forName('./s/a.mjs#A')).name, ran]);";
    expect(await run(tree, main)).toEqual([['A', 'B', 'C', 'D'], 'A', []]);
  });

  it('is scanned however it comes by the export', async () => {
    const sources = [
      ['mjs', "export * from '../s/a.mjs';"],
      ['mjs', "export /* all */ * from '../s/a.mjs';"],
      ['mjs', "export const th\\u0065n = () => ran.push('called');"],
      ['cjs', "module.exports = require('../s/b.cjs');"],
      ['cjs', "module.exports = { ...require('../s/b.cjs') };"],
      [
        'cjs',
        "const __exportStar = (from, to) => Object.assign(to, from);\n__exportStar(require('../s/b.cjs'), exports);",
      ],
      [
        'cjs',
        `var _b = require('../s/b.cjs');
        Object.keys(_b).forEach(function (key) {
          if (key === 'default' || key === '__esModule') return;
          exports[key] = _b[key];
        });`,
      ],
    ];
    const files = Object.fromEntries(sources.map(([ending, source = ''], id) => [`t/${id} #%.${ending}`, source]));
    const main = "print([names(await scanClasses('t', { onError })), failed, ran]);";
    expect(await run({ ...tree, ...files }, main)).toEqual([['A', 'B'], [], []]);
  });

  it('is scanned by a loader that calls require', async () => {
    const main = `const require = (await import('node:module')).createRequire(import.meta.url);
      print(names(await scanClasses('s/*.cjs', { load: (url) => require(new URL(url).pathname) })));`;
    expect(await run(tree, main)).toEqual(['B']);
  });

  it('is named if a loader waits for it', async () => {
    const main = `setInterval(() => {}, 100); await scanClasses('s/a.mjs', { onError, load: (url) => import(url) }); print(failed); process.exit();`;
    expect(await run(tree, main)).toEqual([['a.mjs', 'LOAD_FAILED', expect.stringContaining('exports "then"')]]);
  });
});

it('names the entry module when it scans its own folder', async () => {
  expect(await run({}, "await scanClasses('.', { onError }); print(failed.map(([file]) => file));")).toEqual([
    'main.mjs',
  ]);
});

describe('while a timer keeps the process alive', () => {
  const main = (call: string) =>
    `setInterval(() => {}, 100); await ${call}; print(failed.map(([file]) => file)); process.exit();`;
  const scan = main("scanClasses('s', { onError })");

  it.each(["/* a */ import {\n  // it's (not) needed\n} from '../main.mjs';", "await import(\n  '../main.mjs');"])(
    'names a module that waits for the scan by %j',
    async (source) => {
      expect(await run({ 's/a.mjs': source }, scan)).toEqual(['a.mjs']);
    },
  );

  it.each([
    ['#main', { imports: { '#main': { types: './none.d.ts', import: './main.mjs' } } }],
    ['#app/main', { imports: { '#*': './none/*', '#app/*': [{ node: { import: './*.mjs' } }] } }],
    ['app', { name: 'app', exports: { import: './main.mjs' } }],
    ['@scope/shared/main', {}],
  ])('names a module that waits for the scan by an import of %s', async (specifier, manifest) => {
    const tree = {
      's/a.mjs': `import '${specifier}';`,
      'package.json': JSON.stringify(manifest),
      'shared/package.json': JSON.stringify({ exports: { './main': { import: './index.mjs' } } }),
      'shared/index.mjs': "import '../main.mjs';",
      'node_modules/@scope/shared': '-> ../../shared',
    };
    expect(await run(tree, scan)).toEqual(['a.mjs']);
  });

  it('waits for a slow module whose import of the entry is a comment, or of types', async () => {
    const tree = {
      's/a.mts': `/*\nimport '../main.mjs';\n*/\nimport { type A, type B } from '../main.mjs';
        await new Promise((go) => setTimeout(go, 2300));`,
      'node_modules/tsx': `-> ${join(packageRoot, 'node_modules/tsx')}`,
    };
    expect(await run(tree, scan, '--import', 'tsx')).toEqual([]);
  });

  it.each([
    [50, "scanClasses('s', { onError })"],
    [2500, "scanClasses('s', { onError, signal: new AbortController().signal })"],
    [50, "forName('./s/a.mjs#A').catch(onError)"],
  ])('names a module that waits for an entry which only after %i ms awaits %s', async (ms, call) => {
    const start = `const ready = ${call}; await new Promise((go) => setTimeout(go, ${ms}));`;
    expect(await run({ 's/a.mjs': "import '../main.mjs';" }, start + main('ready'))).toEqual(['a.mjs']);
  });

  it('waits for a module that imports an entry which awaits something else', async () => {
    const source = `scanClasses('s').then((found) => print(names(found))).finally(() => process.exit());
      setInterval(() => {}, 100); await new Promise((go) => setTimeout(go, 2500));`;
    expect(await run({ 's/a.mjs': "import '../main.mjs'; export class A {}" }, source)).toEqual(['A']);
  });

  it('names a module that waits for forName', async () => {
    expect(await run({ 'a.mjs': "import './main.mjs';" }, main("forName('./a.mjs#A').catch(onError)"))).toEqual([
      'a.mjs',
    ]);
  });
});

it('does not ask for a loader when TypeScript that runs throws a SyntaxError', async () => {
  const tree = {
    's/a.mts': "JSON.parse('{' as string);",
    's/b.cts': "throw new SyntaxError('mine');",
    's/c.mts': "new RegExp('(' + '');",
    's/d.mts': "import { Script } from 'node:vm'; new Script('{');",
    'node_modules/tsx': `-> ${join(packageRoot, 'node_modules/tsx')}`,
  };
  const main = "await scanClasses('s', { onError }); print(failed.map(([, code]) => code));";
  expect(await run(tree, main, '--import', 'tsx')).toEqual(Array.from({ length: 4 }, () => 'LOAD_FAILED'));
});
