// `--metadata`, on a Nest application that knows nothing of annolens.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { packageRoot } from '../io/helpers.js';
import { application, exec } from './helpers.js';

const USERS = `import { Controller, Delete, Get, SetMetadata } from '@nestjs/common';
export function Roles(...roles: string[]) { return SetMetadata('roles', roles); }
@Controller('users') @Roles('user')
export class Users {
  @Get() list() {}
  @Delete(':id') @Roles('admin', 'owner') remove() {}
}`;

const ORDERS = `import { Controller, Get, SetMetadata } from '@nestjs/common';
@SetMetadata('roles', ['user']) class Base { @Get() list() {} }
@Controller('orders') export class Orders extends Base {}
@Controller('staff') @SetMetadata('roles', ['admin']) export class Staff extends Base {}
@Controller('health') export class Health { @Get() check() {} }`;

function nest(source = USERS) {
  const app = application({ 'nest/users.ts': source });
  symlinkSync(join(packageRoot, 'node_modules/@nestjs'), join(app.cwd, 'node_modules/@nestjs'), 'junction');
  const compilerOptions = { target: 'es2022', module: 'commonjs', experimentalDecorators: true };
  mkdirSync(join(app.cwd, 'dist'));
  writeFileSync(join(app.cwd, 'dist/package.json'), '{}');
  writeFileSync(join(app.cwd, 'dist/users.js'), ts.transpileModule(source, { compilerOptions }).outputText);
  return app;
}

test.each(['dist --run', 'nest --run', 'nest --unknown load'])('list %s gives the roles', async (line) => {
  const { status, stdout, stderr } = await nest().run('list', ...line.split(' '), '--metadata', 'roles', '--json');
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout).map((row) => [row.class, row.member, row.type, row.attributes.value])).toEqual([
    ['Users', undefined, 'roles', ['user']],
    ['Users', 'remove', 'roles', ['admin', 'owner']],
  ]);
});

test('it stands for the type of explain', async () => {
  const { status, stdout } = await nest().run('explain', 'dist/users.js#Users.remove', '--metadata=roles', '--run');
  expect([status, stdout]).toEqual([0, expect.stringContaining("value = ['admin', 'owner']")]);
});

/** What the real `Reflector` gives for each of these expressions, in which `app` is the built module. */
async function reflected(cwd: string, ...targets: string[]): Promise<unknown[]> {
  const script = `import { Reflector } from '@nestjs/core';
    import app from './dist/users.js';
    console.log(JSON.stringify([${targets.join()}].map((each) => new Reflector().getAllAndOverride('roles', each))));`;
  return JSON.parse((await exec(cwd, process.execPath, '--input-type=module', '-e', script)).stdout);
}

test.each(['dist --run', 'nest --unknown load'])('in list %s, a class inherits as for Reflector', async (line) => {
  const { cwd, run } = nest(ORDERS);
  const { status, stdout } = await run('list', ...line.split(' '), '--metadata', 'roles', '--json');
  const [orders, staff] = await reflected(cwd, '[app.Orders]', '[app.Staff]');
  expect([status, orders, staff]).toEqual([0, ['user'], ['admin']]);
  expect(JSON.parse(stdout).map((row) => [row.class, row.attributes.value])).toEqual([
    ['Orders', orders],
    ['Staff', staff],
  ]);
});

test('--strategy still decides, and a type beside the key keeps its own default', async () => {
  const { run } = nest(`${ORDERS}
    import { Controller as Marked } from '../src/web.js';
    @Marked('/') export class Parent {}
    export class Child extends Parent {}`);
  const listed = async (...more: string[]) =>
    JSON.parse((await run('list', 'nest', '--run', '--metadata=roles', '--json', ...more)).stdout).map(
      (row) => row.class,
    );
  expect(await listed('--strategy=direct')).toEqual(['Staff']);
  expect(await listed('--annotated-with=src/web.ts#Controller')).toEqual(['Orders', 'Parent', 'Staff']);
});

test.each([
  ['Orders', 'list', 'Base'],
  ['Staff', 'list', 'Staff'],
  ['Health', 'check', undefined],
])('explain %s.%s goes on to the class that was named, as a guard does', async (cls, method, source) => {
  const { cwd, run } = nest(ORDERS);
  const args = ['explain', `dist/users.js#${cls}.${method}`, '--run', '--metadata=roles'];
  const [roles] = await reflected(cwd, `[app.${cls}.prototype.${method}, app.${cls}]`);
  const { winner } = JSON.parse((await run(...args, '--json')).stdout);
  expect([winner?.source, winner?.attributes.value ?? null]).toEqual([source, roles]);
  expect((await run(...args)).stdout).toContain(source ? `found @roles on class ${source}` : 'not found');
});
