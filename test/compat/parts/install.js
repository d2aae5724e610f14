// The package as a user gets it: from `npm pack`, and from a git URL.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { check, inParallel } from '../harness/checks.js';
import { exec } from '../harness/exec.js';
import { here, read, write } from '../harness/files.js';
import { node, script, tsc, TYPESCRIPTS, versionOf } from '../harness/tools.js';
import { gitProject, packedProject, projectWithParser } from '../harness/workspace.js';
import { decoratorOptions } from '../matrix/build.js';
import { NODES } from '../matrix/runtimes.js';

const MODULE_OF = { nodenext: 'nodenext', node16: 'node16', bundler: 'preserve' };
const STRICT = { target: 'es2022', lib: ['es2022'], module: 'nodenext', strict: true, skipLibCheck: false, types: [] };

/** A fresh copy of a folder of test/compat/consumer, inside the project. */
function place(project, folder) {
  const dir = mkdtempSync(join(project, `${folder}-`));
  cpSync(here('consumer', folder), dir, { recursive: true });
  return dir;
}

function compile(typescript, dir, files, compilerOptions, ...flags) {
  write(join(dir, 'tsconfig.json'), { compilerOptions, files });
  return exec([...tsc(typescript), '--pretty', 'false', ...flags], { cwd: dir });
}

async function call(project, runtime, file, env) {
  assert.equal(await exec(runtime.command(file), { cwd: place(project, 'calls'), env }), 'done\n');
}

async function jest(project, env) {
  const rootDir = place(project, 'calls');
  const config = { rootDir, testRegex: 'by-jest', transform: {}, cacheDirectory: join(rootDir, 'cache') };
  const output = await exec([...script('jest/bin/jest.js'), '--json', '--config', JSON.stringify(config)], {
    cwd: rootDir,
    env,
  });
  assert.equal(JSON.parse(output).numPassedTests, 1);
}

/** Each file as an ES module and as CommonJS, which take different declarations. */
function typeCheck(project, typescript, names, options) {
  const dir = place(project, 'types');
  const files = names.flatMap((name) =>
    ['mts', 'cts'].map((extension) => write(join(dir, `${name}.${extension}`), read(join(dir, `${name}.ts`)))),
  );
  return compile(typescript, dir, files, { ...STRICT, noEmit: true, ...options }, '--listFiles');
}

async function typesResolve(project, typescript, moduleResolution) {
  const nodeTypes = { types: ['node'], typeRoots: [here('node_modules/@types')] };
  const options = { module: MODULE_OF[moduleResolution], moduleResolution, ...nodeTypes };
  await typeCheck(project, typescript, ['main', 'node'], options);
}

async function typesNeedNoNode(project, typescript) {
  assert.doesNotMatch(await typeCheck(project, typescript, ['main'], {}), /@types\/node/);
}

async function libraryEmits(project, typescript, type, convention) {
  const dir = place(project, 'library');
  write(join(dir, 'package.json'), { type });
  const options = { ...STRICT, ...decoratorOptions(convention) };
  await compile(typescript, dir, ['annotations.ts'], { ...options, declaration: true, rootDir: '.', outDir: 'out' });
  const declarations = read(join(dir, 'out/annotations.d.ts'));
  assert.doesNotMatch(declarations, /node_modules|annolens\/dist|\bany\b/);
  cpSync(join(dir, 'user.ts'), join(dir, 'out/user.ts'));
  await compile(typescript, join(dir, 'out'), ['user.ts'], { ...options, noEmit: true });
}

async function nestOptionsWork(project, typescript) {
  const dir = place(project, 'nest');
  await compile(typescript, dir, ['app.ts'], {
    module: 'commonjs',
    target: 'es2021',
    declaration: true,
    ...decoratorOptions('legacy'),
    skipLibCheck: true,
    strict: false,
    types: [],
  });
  const answers = await exec([node(20), '--print', "JSON.stringify(require('./app.js').answers)"], { cwd: dir });
  assert.deepEqual(JSON.parse(answers), { roles: ['admin'], field: 'auto', parameter: 'store', types: ['Store'] });
}

const onEachTsc = (checksOf) =>
  TYPESCRIPTS.flatMap((typescript) =>
    checksOf(typescript).map(([name, body]) => [`tsc ${versionOf(typescript)}, ${name}`, body]),
  );

const everyWayToLoad = (project, env) => [
  ...NODES.flatMap((runtime) =>
    [
      ['import', 'by-import.mjs'],
      ['require', 'by-require.cjs'],
      ['both at once', 'by-both.mjs'],
    ].map(([way, file]) => [`all entry points by ${way}, on ${runtime.id}`, () => call(project, runtime, file, env)]),
  ),
  [`all entry points under Jest ${versionOf('jest')}, CommonJS`, () => jest(project, env)],
];

const everyInstall = (project) => [
  ...everyWayToLoad(project),
  ...onEachTsc((typescript) => [
    ...Object.keys(MODULE_OF).map((kind) => [`${kind} resolution`, () => typesResolve(project, typescript, kind)]),
    ['no @types/node', () => typesNeedNoNode(project, typescript)],
  ]),
];

const consumers = (project) =>
  onEachTsc((typescript) => [
    ['an ESM library emits declarations', () => libraryEmits(project, typescript, 'module', 'standard')],
    ['a CommonJS library emits declarations', () => libraryEmits(project, typescript, 'commonjs', 'legacy')],
    ["Nest's loose options", () => nestOptionsWork(project, typescript)],
  ]);

const runAll = (source, checks) => inParallel(checks, ([name, body]) => check(`${source}: ${name}`, body));

export async function run() {
  const packed = await packedProject();
  // A git install is mostly waiting for npm, so it runs beside the checks of the tarball.
  const installing = check('git URL: installs and builds', async () =>
    assert.ok(existsSync(join(await gitProject(), 'node_modules/annolens/dist/index.js')), 'It has no dist.'),
  );
  await runAll('tarball', [...everyInstall(packed), ...consumers(packed)]);
  await runAll('tarball with the parser', everyWayToLoad(await projectWithParser(), { HAS_PEERS: 'yes' }));
  await installing;
  await runAll('git URL', everyInstall(await gitProject()));
}
