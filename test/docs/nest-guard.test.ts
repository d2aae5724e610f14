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
  import { type CanActivate, Controller, type ExecutionContext, Get, Inject, Module, SetMetadata } from '@nestjs/common';
  import { NestFactory, Reflector, REQUEST } from '@nestjs/core';
  import { defineAnnotation } from 'annolens';
  import { mock } from 'node:test';
  import { BothGuard } from './both-guard.js';
  import { Admin, Users } from './controllers.js';
  import { differences } from './differences.js';
  import { FallbackGuard } from './fallback-guard.js';
  import { NearestGuard } from './nearest-guard.js';
  import { Roles, RolesGuard } from './roles-guard.js';

  class NestGuard implements CanActivate {
    canActivate(context: ExecutionContext) {
      const roles = new Reflector().getAllAndOverride('roles', [context.getHandler(), context.getClass()]);
      return !roles || roles.includes(context.switchToHttp().getRequest().user.role);
    }
  }

  const Only = (role: string) => SetMetadata('roles', [role]);
  const meta = [Roles({ value: ['admin'] })];
  const Unseen = defineAnnotation('Unseen', { meta });
  const AdminOnly = defineAnnotation('AdminOnly', { meta, decorators: { legacy: () => [Only('admin')] } });
  class Base {
    @Only('admin') overridden() {}
    @Only('admin') unset() {}
    @Only('admin') cleared() {}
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
    @Get('unset') @SetMetadata('roles', undefined) override unset() {}
    @Get('cleared') @SetMetadata('roles', null) override cleared() {}
    @Get('twice') @Only('admin') @Reflect.metadata('roles', ['guest']) twice() {}
    @Get('unseen') @Unseen unseen() {}
    @Get('composed') @AdminOnly composed() {}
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
      this.mocked = mock.fn();
      Reflect.defineMetadata('roles', null, this.mocked);
    }
    @Get() all() {}
    @Get('untraceable') untraceable() {}
    @Get('marked') marked() {}
    @Get('mocked') mocked() {}
    @Get('null') @SetMetadata('roles', null) anyone() {}
  }
  @Controller('scoped')
  class Scoped {
    readonly role: string;
    constructor(@Inject(REQUEST) request: any) {
      this.role = request.headers.role;
      this.wrapped = function traced() {};
      this.bound = this.bound.bind(this);
    }
    @Get() @Only('admin') plain() {}
    @Get('wrapped') wrapped() {}
    @Get('bound') @Only('admin') bound() {}
  }
  @Module({ controllers: [Users, Admin, Reports, Members, Scoped] })
  class App {}

  const paths = ['open', 'overridden', 'bound', 'users', 'admin', 'members', 'members/inherited', 'members/untraceable', 'members/marked',
    'unset', 'cleared', 'twice', 'unseen', 'composed', 'members/mocked', 'members/null', 'scoped', 'scoped/wrapped', 'scoped/bound'];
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
  const routes = [];
  for await (const { route } of differences(app)) routes.push(route);
  console.log(JSON.stringify({ admitted, differences: routes }));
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
  'members/mocked': 'guest,member,admin',
  'members/null': 'guest,member,admin',
  unset: 'guest,member,admin',
  cleared: 'guest,member,admin',
  twice: 'admin',
  unseen: 'guest,member,admin',
  composed: 'admin',
  scoped: 'admin',
  'scoped/wrapped': 'guest,member,admin',
  'scoped/bound': 'guest,member,admin',
};
const closed = { overridden: 'admin', bound: 'admin', 'scoped/bound': 'admin', unset: 'admin', unseen: 'admin' };
// Two decorators disagree, and each library reads another place first.
const twice = { twice: 'guest' };
const untraced = {
  'members/untraceable': '500',
  'members/marked': '500',
  'members/mocked': '500',
  'scoped/wrapped': '500',
};

test.each([
  ['NestGuard', {}],
  ['RolesGuard', { ...closed, ...twice, ...untraced, admin: 'guest' }],
  ['NearestGuard', { ...closed, ...twice, ...untraced }],
  ['BothGuard', { ...closed, ...twice, ...untraced, admin: '', 'members/inherited': '', 'members/null': 'member' }],
  ['FallbackGuard', { ...closed, ...twice, admin: 'guest' }],
])("%s admits whom Nest's does, but for %o", (name, changes) => {
  expect(admitted[name]).toEqual({ ...nest, ...changes });
});

test('the list of differences has exactly the routes that the first guard treats otherwise', () => {
  expect(differences.toSorted()).toEqual([
    'Admin.list',
    'Members.marked',
    'Members.mocked',
    'Members.untraceable',
    'Reports.bound',
    'Reports.overridden',
    'Reports.twice',
    'Reports.unseen',
    'Reports.unset',
    'Scoped.bound',
    'Scoped.wrapped',
  ]);
});

test('the README has that same guard', () => {
  const isGuard = ({ path }) => path === 'app/roles-guard.ts';
  expect(filesOn('README.md').find(isGuard)).toEqual(files.find(isGuard)!);
});
