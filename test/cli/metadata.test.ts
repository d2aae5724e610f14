// `--metadata`, on a Nest application that knows nothing of annolens.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { packageRoot } from '../io/helpers.js';
import { application } from './helpers.js';

const USERS = `import { Controller, Delete, Get, SetMetadata } from '@nestjs/common';
export function Roles(...roles: string[]) { return SetMetadata('roles', roles); }
@Controller('users') @Roles('user')
export class Users {
  @Get() list() {}
  @Delete(':id') @Roles('admin', 'owner') remove() {}
}`;

function nest() {
  const app = application({ 'nest/users.ts': USERS });
  symlinkSync(join(packageRoot, 'node_modules/@nestjs'), join(app.cwd, 'node_modules/@nestjs'), 'junction');
  const compilerOptions = { target: 'es2022', module: 'commonjs', experimentalDecorators: true };
  mkdirSync(join(app.cwd, 'dist'));
  writeFileSync(join(app.cwd, 'dist/package.json'), '{}');
  writeFileSync(join(app.cwd, 'dist/users.js'), ts.transpileModule(USERS, { compilerOptions }).outputText);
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
