import { existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { application } from './helpers.js';

const SIGN = ['sign', 'src', '--out', 'build/src'];
const MARK = 'annolens:signature';

function project(more = {}) {
  const { cwd, run } = application(more);
  return { cwd, run, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('sign copies every file, and keeps each line at its number', async () => {
  const { run, read } = project({ 'src/mail/.note.txt': 'as it is', 'src/broken.ts': '@Mark class {' });
  expect(await run(...SIGN)).toEqual({
    status: 0,
    stderr: '',
    stdout: 'Wrote build/src, with signatures in 1 file.\n',
  });
  for (const name of ['mail/.note.txt', 'broken.ts', 'web.ts'])
    expect(read(`build/src/${name}`)).toBe(read(`src/${name}`));
  const unsigned = (name) => read(name).split('\n');
  const signed = unsigned('build/src/users.ts');
  expect(signed.join()).toContain(MARK);
  expect(signed.map((line, index) => (line.includes(MARK) ? unsigned('src/users.ts')[index] : line))).toEqual(
    unsigned('src/users.ts'),
  );
});

test('a later run follows the sources, and leaves an unchanged copy alone', async () => {
  const { cwd, run } = project({ 'src/old.ts': '' });
  await run(...SIGN);
  const { ino } = statSync(join(cwd, 'build/src'));
  expect((await run(...SIGN)).stdout).toContain('is up to date');
  expect(statSync(join(cwd, 'build/src')).ino).toBe(ino);
  rmSync(join(cwd, 'build/src/web.ts'));
  expect((await run(...SIGN)).stdout).toContain('Wrote');
  rmSync(join(cwd, 'src/old.ts'));
  await run(...SIGN);
  expect(readdirSync(join(cwd, 'build/src')).sort()).toEqual(['.annolens-sign', 'index.ts', 'users.ts', 'web.ts']);
  expect(readdirSync(join(cwd, 'build'))).toEqual(['src']);
});

test('--all and --keep-imports are the options of the plugin', async () => {
  const { run, read } = project({
    'src/dto/money.ts': 'export class Money {}',
    'src/dto/order.ts': "import { Money } from './money.js'; export class Order { total!: Money }",
  });
  expect((await run(...SIGN, '--all', 'src/dto/**')).stdout).toContain('3 files');
  const withoutImports = read('build/src/dto/order.ts');
  await run(...SIGN, '--all', 'src/dto/**', '--keep-imports');
  expect(read('build/src/dto/order.ts')).not.toBe(withoutImports);
});

test.each(['src', 'src/out', '.', 'alias/out'])('--out %s overlaps the sources', async (out) => {
  const { cwd, run } = project({ alias: '-> src' });
  expect(await run('sign', 'src', '--out', out)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('overlaps the sources'),
  });
  expect(existsSync(join(cwd, 'src/out'))).toBe(false);
});

test.each(['added.ts', 'users.ts'])('it does not replace a copy with a %s of somebody else', async (name) => {
  const { cwd, run, read } = project();
  await run(...SIGN);
  writeFileSync(join(cwd, 'build/src', name), 'mine');
  expect(await run(...SIGN)).toMatchObject({ status: 1, stderr: expect.stringContaining(`${name} is not as`) });
  expect(read(`build/src/${name}`)).toBe('mine');
});

test('a failure leaves the last copy whole', async () => {
  const { cwd, run, read } = project();
  await run(...SIGN);
  const before = read('build/src/web.ts');
  writeFileSync(join(cwd, 'src/web.ts'), '');
  symlinkSync(join(cwd, 'gone'), join(cwd, 'src/z'), 'junction');
  expect((await run(...SIGN)).status).toBe(1);
  expect([read('build/src/web.ts'), readdirSync(join(cwd, 'build'))]).toEqual([before, ['src']]);
});
