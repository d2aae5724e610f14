import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot, projectWith, type Tree } from '../io/helpers.js';

export const CLI = join(packageRoot, 'dist/cli.js');

export function exec(cwd: string, program: string, ...args: string[]) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, TERM: 'xterm' },
    });
    const text = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const)
      child[name].setEncoding('utf8').on('data', (chunk) => (text[name] += chunk));
    child.on('error', reject).on('close', (status) => resolve({ status, ...text }));
  });
}

const WEB = `import { attr, defineAnnotation } from 'annolens';
export const Controller = defineAnnotation('Controller', { attributes: { value: attr.string() } });
export const Route = defineAnnotation('Route', { attributes: { path: attr.string(), method: attr.string() } });
export const Get = defineAnnotation('Get', { meta: [Route({ path: '', method: 'GET' })], attributes: { value: attr.string().aliasFor(Route, 'path') } });
export const Inject = defineAnnotation('Inject', { repeatable: true, attributes: { value: attr.custom() } });
export const count: number = 1;`;

export const IMPORTS = "import { Controller, Get, Inject, Route } from './web.js';";

/** A project whose classes' modules throw if they run, and the command in it. */
export function application(more: Tree = {}) {
  const cwd = projectWith({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'src/web.ts': WEB,
    'src/index.ts': "export * from './web.js'; export * from './users.js';",
    'src/users.ts': `${IMPORTS}
      export abstract class Crud { @Get('/all') list() {} }
      @Controller('/users') export class Users extends Crud {
        constructor(@Inject(Crud) store) { super(); }
        list() {}
        @Route({ path: '/new', method: 'POST' }) static create() {}
        @Inject(1) @Inject(() => Users) field;
      }
      throw new Error('users.ts ran');`,
    ...more,
  });
  return { cwd, run: (...args: string[]) => exec(cwd, process.execPath, CLI, ...args) };
}
