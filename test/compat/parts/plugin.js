// One application through each host of the packed plugin, and through both ends of oxc-parser's range.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import typescript from '@rollup/plugin-typescript';
import { rollup, watch } from 'rollup';
import rollupEsbuild from 'rollup-plugin-esbuild';
import { check, inParallel } from '../harness/checks.js';
import { exec, tryExec } from '../harness/exec.js';
import { here, read, write } from '../harness/files.js';
import { packedProject, pinned, projectWith } from '../harness/workspace.js';
import { byRegister, byStandIns, HOSTS, pluginIn } from '../plugin/hosts.js';

const SIGNATURES = {
  fields: [
    'public id: union(primitive string, primitive number)',
    'protected created: Date<>',
    'public status: enum {"Open":"open"}',
    'public parts: Order<>[]',
    'private orders: interface Store<Order<>>',
  ],
  parameters: [
    'orders: interface Store<Order<>>',
    '..._labels: interface Store<primitive string>[]',
    'count: primitive number',
    'note?: primitive string',
  ],
  returns: 'Promise<Order<>>',
  fits: [true, false],
};
const REPORT = { ...SIGNATURES, line: '17' };

const OTHER_PEERS = ['oxc-resolver', 'magic-string', 'unplugin', 'esbuild', 'tsx'];

function application(project, convention) {
  const dir = mkdtempSync(join(project, 'signed-'));
  cpSync(here('consumer/signed'), join(dir, 'src'), { recursive: true });
  write(join(dir, 'package.json'), { name: 'shop', type: 'module' });
  const compilerOptions = { target: 'es2022', module: 'preserve', strict: true, sourceMap: true, types: [] };
  write(join(dir, 'tsconfig.json'), {
    compilerOptions: { ...compilerOptions, rootDir: 'src', experimentalDecorators: convention === 'legacy' },
    include: ['src'],
  });
  return dir;
}

async function warnsOfRollupsTypeScript(dir) {
  const warnings = [];
  const plugins = [
    (await pluginIn(dir)).rollup(),
    typescript({ tsconfig: join(dir, 'tsconfig.json'), filterRoot: dir }),
  ];
  const onwarn = ({ plugin, message }) => plugin === 'annolens' && warnings.push(message);
  await (await rollup({ input: join(dir, 'src/main.ts'), external: [/^annolens/, 'tslib'], plugins, onwarn })).close();
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /compiled before annolens saw it.*annolens sign/);
}

async function rollupFollowsRenames(dir) {
  const [types, draft, out] = ['key.ts', 'key.draft', 'out.js'].map((name) => join(dir, name));
  write(join(dir, 'row.ts'), "import type { Key } from './key.js'; export class Row { @Mark key!: Key }");
  write(types, 'export type Key = string;');
  write(out, '');
  const plugins = [(await pluginIn(dir)).rollup(), rollupEsbuild({ target: 'es2022' })];
  const watcher = watch({ input: join(dir, 'row.ts'), plugins, output: { file: out } });
  try {
    for (const type of ['number', 'boolean', 'bigint']) {
      // Saved until it is seen, since nothing says when the watcher is ready.
      for (let tries = 0; !read(out).includes(`"${type}"`); tries++) {
        assert.ok(tries < 60, `The change to ${type} was not seen.`);
        write(draft, `export type Key = ${type};`);
        renameSync(draft, types);
        await sleep(1000);
      }
    }
  } finally {
    await watcher.close();
  }
}

async function readsWithNoPeer(dir) {
  await HOSTS.esbuild(dir);
  const bare = await packedProject();
  const program = write(join(bare, 'signed.mjs'), read(join(dir, 'out/main.mjs')));
  assert.deepEqual(JSON.parse(await exec([process.execPath, program], { cwd: bare })), SIGNATURES);
}

async function namesMissingPeers(dir) {
  const program = (code) => tryExec([process.execPath, '--eval', code], { cwd: dir });
  const sign = "addSignatures('@Bean class A {}', 'a.ts')";
  for (const call of ['vite()', sign])
    assert.match((await program(`require('annolens/plugin').${call}`)).output, /npm install --save-dev .*unplugin/);
}

async function worksWithParser(version) {
  const project = await projectWith(`oxc-parser@${version}`, ...OTHER_PEERS.map(pinned));
  await exec(['npm', 'ls', 'oxc-parser'], { cwd: project });
  const dir = application(project, 'legacy');
  assert.deepEqual([await byRegister(dir), await byStandIns(dir)], [REPORT, SIGNATURES]);
}

export async function run() {
  const project = await projectWith(...['oxc-parser', ...OTHER_PEERS].map(pinned));
  const range = JSON.parse(read(here('../../package.json'))).peerDependencies['oxc-parser'];
  const checks = ['legacy', 'standard'].flatMap((convention) => [
    ...Object.entries(HOSTS).map(([host, reportOf]) => [
      `${host}, ${convention} decorators`,
      async () => assert.deepEqual(await reportOf(application(project, convention), convention), REPORT),
    ]),
    [
      `stand-ins, ${convention} decorators`,
      async () => assert.deepEqual(await byStandIns(application(project, convention)), SIGNATURES),
    ],
  ]);
  checks.push(
    ["Rollup's own TypeScript plugin gets a warning", () => warnsOfRollupsTypeScript(application(project, 'legacy'))],
    [
      "Rollup's watch mode follows a file that is saved by renaming",
      () => rollupFollowsRenames(application(project, 'standard')),
    ],
    [
      'a built program reads signatures with no peer installed',
      () => readsWithNoPeer(application(project, 'standard')),
    ],
    ['a missing peer is named, with the install command', async () => namesMissingPeers(await packedProject())],
    [`the oldest oxc-parser of ${range}`, () => worksWithParser(/^>=(\S+) <\S+$/.exec(range)[1])],
    [`the newest oxc-parser of ${range}`, () => worksWithParser(range)],
  );
  await inParallel(checks, ([name, body]) => check(name, body));
}
