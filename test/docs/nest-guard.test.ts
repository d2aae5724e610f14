// The guard that the README and the migration page open with, in a running Nest application.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from './pages.js';
import { compileProject } from './snippets.js';

const application = `
  import { Controller, Get, Module, SetMetadata } from '@nestjs/common';
  import { NestFactory } from '@nestjs/core';
  import { RolesGuard } from './roles-guard.js';

  const AdminOnly = SetMetadata('roles', ['admin']);
  class Base {
    @AdminOnly overridden() {}
  }
  @Controller()
  class Reports extends Base {
    constructor() {
      super();
      this.bound = this.bound.bind(this);
      this.untraceable = function wrapper() {};
    }
    @Get('open') open() {}
    @Get('overridden') override overridden() {}
    @Get('bound') @AdminOnly bound() {}
    @Get('untraceable') @AdminOnly untraceable() {}
  }
  @Controller('settings') @AdminOnly
  class Settings {
    @Get() all() {}
  }
  @Module({ controllers: [Reports, Settings] })
  class App {}

  const app = await NestFactory.create(App, { logger: false });
  app.use((request: any, _: unknown, next: () => void) => {
    if (request.headers.role) request.user = { role: request.headers.role };
    next();
  });
  await app.useGlobalGuards(new RolesGuard()).listen(0, '127.0.0.1');
  const url = await app.getUrl();
  for (const path of ['open', 'overridden', 'bound', 'untraceable', 'settings']) {
    const ask = async (role: string) => (await fetch(url + '/' + path, { method: 'HEAD', headers: { role } })).status;
    console.log(path, await ask(''), await ask('member'), await ask('admin'));
  }
  await app.close();`;

describe.each(['README.md', 'docs/coming-from-reflect-metadata.md'])('the guard in %s', (page) => {
  const [guard] = /\/\/ file: roles-guard\.ts[^`]*/.exec(readFileSync(join(root, page), 'utf8'));
  const project = compileProject('legacy', [
    { path: 'app/roles-guard.ts', code: guard },
    { path: 'app/main.ts', code: application },
  ]);

  test('admits only admins, and nobody to a handler that it cannot trace', async () => {
    expect((await project.outputOf('app/main.ts')).trim().split('\n')).toEqual([
      'open 200 200 200',
      'overridden 403 403 200',
      'bound 403 403 200',
      'untraceable 500 500 500',
      'settings 403 403 200',
    ]);
  });
});
