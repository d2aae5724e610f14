import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { application, CLI, exec, IMPORTS } from './helpers.js';

const ROUTES = ['list', 'src', '--annotated-with', 'src/web.ts#Route'];
const lines = (...each: string[]) => `${each.join('\n')}\n`;

describe('list', () => {
  test('prints an aligned table of merged attributes, and runs neither a class nor a barrel', async () => {
    expect(await application().run('list', 'src', '--annotated-with', 'src/index.ts#Route')).toEqual({
      status: 0,
      stderr: '',
      stdout: lines(
        'ELEMENT              path    method  FILE',
        "Crud.list            '/all'  'GET'   src/users.ts:2",
        "Users.list           '/all'  'GET'   src/users.ts:5",
        "static Users.create  '/new'  'POST'  src/users.ts:6",
      ),
    });
  });

  test('prints what the README shows', async () => {
    const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
    const [, types, classes] = /^(const Route = [^]*?)^(class Users [^]*?)^console/m.exec(readme);
    const [, command, stdout] = /^\$ npx annolens (.*)\n([^]*?)^```/m.exec(readme);
    const exported = (code) => code.replace(/^(?=const|class)/gm, 'export ');
    const { run } = application({
      'src/web.ts': `import { attr, defineAnnotation } from 'annolens';\n${exported(types)}`,
      'src/users.ts': `import { Get } from './web.js';\n${exported(classes)}`,
    });
    expect(await run(...command.split(' '))).toEqual({ status: 0, stderr: '', stdout });
  });

  test('prints JSON, for classes, fields and parameters and for several types', async () => {
    const { stdout } = await application().run(
      'list',
      'src',
      '--json',
      '--annotated-with',
      'src/web.ts#Controller',
      '--annotated-with=./src/web.ts#Inject',
    );
    const users = { qualifiedName: 'src/users.ts#Users', file: 'src/users.ts', class: 'Users' };
    const field = { ...users, kind: 'field', member: 'field', isStatic: false, type: 'Inject' };
    expect(JSON.parse(stdout)).toEqual([
      { ...users, kind: 'class', type: 'Controller', attributes: { value: '/users' } },
      { ...field, attributes: { value: 1 } },
      { ...field, attributes: { value: { $expression: '() => Users' } } },
      { ...field, kind: 'parameter', member: 'constructor', index: 0, attributes: { value: { $expression: 'Crud' } } },
    ]);
  });

  test('lists every class when it is given no type', async () => {
    const { run } = application();
    expect((await run('list', 'src/*.ts')).stdout).toBe(
      lines('CLASS  DECORATORS   FILE', 'Crud   -            src/users.ts:2', 'Users  @Controller  src/users.ts:3'),
    );
    expect(JSON.parse((await run('list', 'src', '--json')).stdout)[1].source).toMatchObject({ name: 'Users', line: 3 });
  });

  test("takes a package's type, and says so when nothing carries it", async () => {
    expect(await application().run('list', 'src', '--annotated-with', 'annolens#Order')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Nothing carries @Order, in 2 classes.\n',
    });
  });

  test('prints what it can, reports each unknown and broken file in a line, and fails', async () => {
    const { run } = application({
      'src/a.ts': `${IMPORTS}\nexport class A {\n  @Get(process.env.HOME ? '/a' : '/a') a() {}\n  @Get('/b') b() {}\n}\nconsole.log('noise'); setInterval(() => {}, 1000);`,
      'src/b.ts': 'class {',
    });
    const { status, stdout, stderr } = await run(...ROUTES);
    expect([status, stdout.includes('A.b'), stdout.includes('A.a')]).toEqual([1, true, false]);
    expect(stderr.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^annolens: src.b\.ts:1:\d+: .* --ignore\.$/),
      expect.stringMatching(/^annolens: src.a\.ts:3:3: .* pass --unknown load/),
    ]);
    // What a module prints stays out of the result, and what it leaves running does not keep the command alive.
    const loaded = await run(...ROUTES, '--unknown', 'load', '--ignore', 'src/b.ts', '--json');
    expect([loaded.status, loaded.stderr, JSON.parse(loaded.stdout)[0].attributes.path]).toEqual([0, 'noise\n', '/a']);
  });

  test("prints a class's own members though its superclass is unknown", async () => {
    const { status, stdout } = await application({
      'src/a.ts': `${IMPORTS} export class A extends mixin() { @Get('/a') a() {} }`,
    }).run(...ROUTES);
    expect([status, /^A\.a +'\/a'/m.test(stdout)]).toEqual([1, true]);
  });

  test('has no column of decorators with --run, which cannot see them', async () => {
    const { run } = application({ 'src/users.ts': `${IMPORTS} @Controller('/') export class Users {}` });
    expect((await run('list', 'src/users.ts', '--run')).stdout).toBe(lines('CLASS  FILE', 'Users  src/users.ts:1'));
  });

  test('keeps text from the source as text, and aligns wide characters', async () => {
    const text = '\u001B[2J\u009B\u202E\n';
    const { run } = application({
      'src/users.ts': `${IMPORTS} export class 利用者 { @Get(${JSON.stringify(text)}) ${JSON.stringify(text)}() {} @Get('😀') é() {} }`,
    });
    const [{ stdout }, json] = await Promise.all([run(...ROUTES), run(...ROUTES, '--json')]);
    expect(stdout).toBe(
      lines(
        'ELEMENT                             path                       method',
        String.raw`利用者.\u001b[2J\u009b\u202e\u000a  '\u001b[2J\u009b\u202e\n'  'GET'`,
        '  src/users.ts:1',
        "利用者.é                            '😀'                       'GET'",
        '  src/users.ts:1',
      ),
    );
    expect([JSON.parse(json.stdout)[0].attributes.path, json.stdout.includes('\u009B')]).toEqual([text, false]);
  });

  test.runIf(process.platform === 'linux')(
    "shows progress on a terminal's standard error alone, and stops quietly for a closed pipe",
    async () => {
      const { cwd } = application({
        'src/many.ts': Array.from({ length: 3000 }, (_, i) => `export class Class${i} {}`).join('\n'),
      });
      const command = `"${process.execPath}" "${CLI}" list src`;
      expect(await exec(cwd, 'sh', '-c', `${command} --json | head -n 1`)).toEqual({
        status: 0,
        stdout: '[\n',
        stderr: '',
      });
      // Standard error is told that it is a terminal.
      const { stdout, stderr } = await exec(
        cwd,
        process.execPath,
        '--import',
        'data:text/javascript,process.stderr.isTTY=true',
        CLI,
        'list',
        'src',
      );
      expect([
        stderr.includes('Reading 1 of 4 files'),
        stderr.endsWith('\r\u001B[K'),
        stdout.includes('Reading'),
      ]).toEqual([true, true, false]);
    },
  );
});

describe('explain', () => {
  test("prints explainAnnotation's tree", async () => {
    const { status, stdout } = await application().run('explain', 'src/users.ts#Users.list', 'src/web.ts#Route');
    expect([status, ...stdout.split('\n').slice(0, 3)]).toEqual([
      0,
      '@Route on method Users.list',
      '├─ found @Get > @Route on method Crud.list',
      expect.stringContaining("path = '/all'"),
    ]);
  });

  test.each([
    ['Users', 'Route', '@Route on class Users: not found'],
    ['Users.create', 'Route', '@Route on static method Users.create\n'],
    ['Users.constructor[0]', 'Inject', '@Inject on parameter 0 of the constructor of Users\n'],
    ['Vault.#code', 'Inject', '@Inject on field Vault.#code\n'],
    ['Vault.Inner', 'Route', '@Route on class Inner: not found'],
  ])('finds %s', async (element, type, start) => {
    const { run } = application({
      'src/all.ts': `${IMPORTS} export * from './users.js'; export default class Vault { @Inject(1) #code; static Inner = class {} }`,
    });
    expect((await run('explain', `src/all.ts#${element}`, `src/web.ts#${type}`)).stdout.slice(0, start.length)).toBe(
      start,
    );
  });

  test('prints JSON', async () => {
    const { stdout } = await application().run('explain', 'src/users.ts#Users.list', 'src/web.ts#Route', '--json');
    expect(JSON.parse(stdout)).toMatchObject({
      element: 'Users.list',
      winner: { source: 'Crud.list', metaTypes: ['Get', 'Route'], attributes: { path: '/all', method: 'GET' } },
      attributes: [{ name: 'path', from: { type: 'Get', attribute: 'value' } }, { name: 'method' }],
      searched: ['Users.list', 'Crud.list'],
    });
  });
});
