import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { EXAMPLES } from './load.js';

const script = fileURLToPath(new URL('run.js', EXAMPLES));
const run = (...args: string[]) =>
  spawnSync(process.execPath, [script, ...args], { encoding: 'utf8', timeout: 100_000 });

/** A line from near the end of each example's output. */
const PRINTS = {
  aspects: 'threw RangeError: A price cannot be negative',
  container: 'Dependency cycle: billing -> shipping -> billing',
  'field-injection': '[Sessions] expire after 30 minutes',
  'json-mapping': '"total_cents":4250',
  'nest-audit': 'maxLength(60); lost isEmail',
  nestjs: '/reports/untraceable        200 / 200     403 / 403     403 / 403',
  'route-table': 'DELETE  /orders/:id     admin',
  'typed-container': "Several beans fit the parameter 'channel' of Checkout",
  'typed-json': '$.approved is no field of Order',
  validation: 'email is required',
  'web-routes': 'GET /orders/1 -> 200 {"id":"1","item":"lamp","status":"cancelled"}',
};

test.each(Object.entries(PRINTS))('%s prints what it shows, and exits', (name, line) => {
  const { status, stdout, stderr } = run(name);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain(line);
});

test('takes a convention', () => {
  expect(run('container', 'legacy').stdout).toContain(PRINTS.container);
});

test.each([{ args: [] }, { args: ['unknown'] }, { args: ['nestjs', 'standard'] }])(
  'lists the examples and fails, given $args',
  ({ args }) => {
    const { status, stderr } = run(...args);
    expect(status).toBe(1);
    expect(stderr.match(/(?<=^ {2})\S+/gm)).toEqual(Object.keys(PRINTS));
  },
);

test('the index links every example', () => {
  const folders = readdirSync(EXAMPLES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const index = readFileSync(new URL('README.md', EXAMPLES), 'utf8');
  expect(folders.map(({ name }) => name).filter((name) => !index.includes(`](${name}/main.ts)`))).toEqual([]);
});
