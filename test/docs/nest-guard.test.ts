// The guards of the README and the migration page, in a running Nest application, beside one that uses `Reflector`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from './pages.js';
import { compileProject } from './snippets.js';

const filesOn = (page) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(/\/\/ file: (\S+)\n[^]*?(?=^```)/gm)].map(([code, name]) => ({
    path: `app/${name}`,
    code,
  }));

const application = `
  import { type CanActivate, Controller, type ExecutionContext, Get, Module, SetMetadata } from '@nestjs/common';
  import { NestFactory, Reflector } from '@nestjs/core';
  import { BothGuard } from './both-guard.js';
  import { Admin, Users } from './controllers.js';
  import { differences } from './differences.js';
  import { FallbackGuard } from './fallback-guard.js';
  import { NearestGuard } from './nearest-guard.js';
  import { RolesGuard } from './roles-guard.js';

  class NestGuard implements CanActivate {
    canActivate(context: ExecutionContext) {
      const roles = new Reflector().getAllAndOverride('roles', [context.getHandler(), context.getClass()]);
      return !roles || roles.includes(context.switchToHttp().getRequest().user.role);
    }
  }

  const Only = (role: string) => SetMetadata('roles', [role]);
  class Base {
    @Only('admin') overridden() {}
  }
  @Controller()
  class Reports extends Base {
    constructor() {
      super();
      this.bound = this.bound.bind(this);
    }
    @Get('open') open() {}
    @Get('overridden') override overridden() {}
    @Get('bound') @Only('admin') bound() {}
  }
  class Removals {
    @Get('inherited') @Only('admin') inherited() {}
  }
  @Controller('members') @Only('member')
  class Members extends Removals {
    constructor() {
      super();
      this.untraceable = function wrapper() {};
      this.marked = function wrapper() {};
      Reflect.defineMetadata('roles', ['admin'], this.marked);
    }
    @Get() all() {}
    @Get('untraceable') untraceable() {}
    @Get('marked') marked() {}
  }
  @Module({ controllers: [Users, Admin, Reports, Members] })
  class App {}

  const paths = ['open', 'overridden', 'bound', 'users', 'admin', 'members', 'members/inherited', 'members/untraceable', 'members/marked'];
  const app = await NestFactory.create(App, { logger: false });
  app.use((request: any, _: unknown, next: () => void) => {
    request.user = { role: request.headers.role };
    next();
  });
  let guard: CanActivate;
  await app.useGlobalGuards({ canActivate: (context) => guard.canActivate(context) }).listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const admitted: any = {};
  for (const Guard of [NestGuard, RolesGuard, NearestGuard, BothGuard, FallbackGuard]) {
    guard = new Guard();
    for (const path of paths) {
      const who = new Set();
      for (const role of ['guest', 'member', 'admin']) {
        const { status } = await fetch(url + '/' + path, { method: 'HEAD', headers: { role } });
        if (status !== 403) who.add(status === 200 ? role : status);
      }
      (admitted[Guard.name] ??= {})[path] = [...who].join();
    }
  }
  console.log(JSON.stringify({ admitted, differences: [...differences(app)].map(({ route }) => route) }));
  await app.close();`;

const files = filesOn('docs/coming-from-reflect-metadata.md');
const project = compileProject('legacy', [...files, { path: 'app/main.ts', code: application }]);
let admitted, differences;
beforeAll(async () => {
  ({ admitted, differences } = JSON.parse(await project.outputOf('app/main.ts')));
});

const nest = {
  open: 'guest,member,admin',
  overridden: 'guest,member,admin',
  bound: 'guest,member,admin',
  users: 'guest',
  admin: 'admin',
  members: 'member',
  'members/inherited': 'admin',
  'members/untraceable': 'member',
  'members/marked': 'admin',
};
const closed = { overridden: 'admin', bound: 'admin' };
const untraced = { 'members/untraceable': '500', 'members/marked': '500' };

test.each([
  ['NestGuard', {}],
  ['RolesGuard', { ...closed, ...untraced, admin: 'guest' }],
  ['NearestGuard', { ...closed, ...untraced }],
  ['BothGuard', { ...closed, ...untraced, admin: '', 'members/inherited': '' }],
  ['FallbackGuard', { ...closed, admin: 'guest' }],
])("%s admits whom Nest's does, but for %o", (name, changes) => {
  expect(admitted[name]).toEqual({ ...nest, ...changes });
});

test('the list of differences has exactly the routes that the first guard treats otherwise', () => {
  expect(differences.toSorted()).toEqual([
    'Admin.list',
    'Members.marked',
    'Members.untraceable',
    'Reports.bound',
    'Reports.overridden',
  ]);
});

test('the README has that same guard', () => {
  const isGuard = ({ path }) => path === 'app/roles-guard.ts';
  expect(filesOn('README.md').find(isGuard)).toEqual(files.find(isGuard)!);
});
