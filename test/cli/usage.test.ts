import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, packageRoot } from '../io/helpers.js';
import { application, exec } from './helpers.js';

test('--help and --version succeed', async () => {
  const { run } = application();
  const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
  expect(await run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(await run('index', '--help')).toEqual({
    status: 0,
    stdout: expect.stringContaining('annolens explain <element> <type>'),
    stderr: '',
  });
});

test('the help fits 80 columns', async () => {
  const { stdout } = await application().run('--help');
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
});

test.each([
  ['', 2, 'Name a command'],
  ['lsit src', 2, "but is 'lsit'"],
  ['list', 2, 'needs a folder'],
  ['list src --jsno', 2, "Unknown option '--jsno'"],
  ['list src --check', 2, 'list has no option --check'],
  ['list src --annotated-with', 2, 'argument missing'],
  ['list src --annotated-with Route', 2, 'such as src/web.ts#Route'],
  ['list src --unknown skip', 2, 'one of throw, load'],
  ['list src --metadata roles', 2, 'needs --run or --unknown load'],
  ['list src --run --metadata=', 2, 'needs a key'],
  ['explain src/users.ts#Users src/web.ts#Route --run --metadata roles', 2, 'an element and a type'],
  ['index src', 2, 'needs --out'],
  ['index src --out classes.json', 2, 'names a module'],
  ['explain src/users.ts#Users', 2, 'an element and a type'],
  ['sign src', 2, 'one folder and --out'],
  ['sign src/web.ts --out build', 1, 'src/web.ts is no folder'],
  ['sign src --out package.json', 1, 'package.json is no folder'],
  ['list nowhere', 1, 'Nothing is at nowhere'],
  ['list src --annotated-with src/gone.ts#Route', 1, 'Cannot find src/gone.ts'],
  ['list src --annotated-with src/web.ts#Rout', 1, 'exports no annotation type Rout'],
  ['list src --annotated-with src/users.ts#Users', 1, 'exports no annotation type Users'],
  ['list src --annotated-with failing.ts#Own', 1, 'no database'],
  ['list src --annotated-with waiting.ts#Own', 1, 'never finishes'],
  ['index leaving.ts --run --out index.ts --check', 1, 'ended the process'],
  ['list src/users.ts --run', 1, 'users.ts ran'],
  ['explain src/gone.ts#Users src/web.ts#Route', 1, 'Cannot find the file src/gone.ts'],
  ['explain src/users.ts#User src/web.ts#Route', 1, 'Its classes are Crud, Users'],
  ['explain src/users.ts#Users.lst src/web.ts#Route', 1, 'Users has no member lst'],
  ['index src --out src', 1, 'Cannot read src'],
])('`annolens %s` ends with %i, in a line or two', async (line, expected, words) => {
  const own = "import { defineAnnotation } from 'annolens'; export const Own = defineAnnotation('Own');";
  const { run } = application({
    'failing.ts': `${own} throw new Error('no database');`,
    'leaving.ts': 'process.exit(0);',
    'waiting.ts': `${own} await new Promise(() => {});`,
  });
  const { status, stdout, stderr } = await run(...line.split(' ').filter(Boolean));
  expect({ status, stdout, stderr }).toEqual({ status: expected, stdout: '', stderr: expect.stringContaining(words) });
  expect(stderr).toMatch(/^annolens: .*\n(.*\n)?$/);
});

test('a missing peer is an error with the command that installs it', async () => {
  const cwd = folderWith({
    'node_modules/': '',
    'web.ts': "import { defineAnnotation } from 'annolens'; export const Own = defineAnnotation('Own');",
  });
  for (const path of ['dist', 'package.json'])
    cpSync(join(packageRoot, path), join(cwd, 'node_modules/annolens', path), { recursive: true });
  const install = (name) =>
    symlinkSync(join(packageRoot, 'node_modules', name), join(cwd, 'node_modules', name), 'junction');
  const run = (...args) => exec(cwd, process.execPath, 'node_modules/annolens/dist/cli.js', 'list', 'web.ts', ...args);
  install('fast-glob');
  expect(await run()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^annolens: .* npm install --save-dev oxc-parser oxc-resolver\n$/),
  });
  ['oxc-parser', 'oxc-resolver'].forEach(install);
  expect((await run()).status).toBe(0);
  expect(await run('--annotated-with', 'web.ts#Own')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^annolens: .* npm install --save-dev tsx\n$/),
  });
});
