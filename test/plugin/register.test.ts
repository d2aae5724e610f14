import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { project } from './helpers.js';

const FILES = {
  'money.ts': 'export class Money {}',
  'order.ts': "import { Money } from './money.js'; export class Order { total!: Money }",
  'print.ts': "import { key } from './main.js'; console.log(key);",
  'print-value.ts': `import { getAllFieldSignatures } from 'annolens/signatures'; import { Order } from './order.js';
    console.log(getAllFieldSignatures(Order)[0].type.value.name);`,
};

function run(file, env = {}, order = ['annolens/register', 'tsx']) {
  const args = [...order.flatMap((each) => ['--import', each]), file];
  return spawnSync(process.execPath, args, {
    cwd: project(FILES).root,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

test('it records signatures in front of tsx', () => {
  expect(run('print.ts')).toMatchObject({ status: 0, stdout: 'string\n', stderr: '' });
});

test('behind tsx, it says to change the order', () => {
  expect(run('print.ts', {}, ['tsx', 'annolens/register']).stderr).toContain('annolens/register before --import tsx');
});

test('its options are environment variables', () => {
  const all = { ANNOLENS_ALL: 'order.ts' };
  expect(run('print-value.ts', all).stderr).toContain('keepImports');
  expect(run('print-value.ts', { ...all, ANNOLENS_KEEP_IMPORTS: 'true' }).stdout).toBe('Money\n');
  expect(run('print.ts', { ANNOLENS_KEEP_IMPORTS: 'please' }).stderr).toContain('must be true or false');
});
