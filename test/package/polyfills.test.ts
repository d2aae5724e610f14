import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const cwd = join(import.meta.dirname, '../..');

/** Runs a module against the built package in a process of its own, since a polyfill cannot be unloaded. */
async function run(body) {
  const head = `const print = (value) => console.log(JSON.stringify(value));`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', head + body], { cwd });
  return JSON.parse(stdout);
}

const load = {
  ours: `await import('annolens/design-types'); await import('annolens/metadata');`,
  required: `for (const name of ['annolens/design-types', 'annolens/metadata'])
    (await import('node:module')).createRequire(process.cwd() + '/')(name);`,
  small: `await import('@abraham/reflection');`,
  full: `await import('reflect-metadata');`,
};

test.each([
  ['ours'],
  ['small, ours'],
  ['small, required'],
  ['ours, small'],
  ['full, ours'],
  ['ours, full'],
  ['full, small, ours'],
])('with %s loaded in this order, all that was written since is read', async (order) => {
  const steps = order.split(', ').map((name) => `${load[name]} write();`);
  const result = await run(`
    const classes = [];
    function write() {
      class Users { list() {} }
      Reflect.metadata('design:paramtypes', [Date])(Users);
      Reflect.defineMetadata('roles', 'class', Users);
      Reflect.defineMetadata('roles', 0, Users.prototype.list);
      class Admins extends Users {}
      Reflect.defineMetadata('roles', 'redeclared', Admins.prototype, 'list');
      classes.push([Users, Admins]);
    }
    ${steps.join('\n')}
    const { findMergedAnnotation, getConstructor, getMethod, memberOrClass, selectMethods } = await import('annolens');
    const { getParameterTypes } = await import('annolens/design-types');
    const { fromMetadata, getOwnMetadata } = await import('annolens/metadata');
    const Roles = fromMetadata('roles');
    const [Last] = classes.at(-1);
    const traced = Last.prototype.list.bind(null);
    Object.defineProperty(traced, 'name', { value: 'list' });
    Reflect.defineMetadata('roles', 'wrapper', traced);
    print({
      application: Reflect.getMetadata('roles', Last),
      wrapper: findMergedAnnotation(memberOrClass(Last, traced), Roles)?.value,
      ours: classes.slice(${order.startsWith('full, small') ? 1 : 0}).map(([Users, Admins]) => [
        getParameterTypes(getConstructor(Users))[0].name,
        getOwnMetadata(getMethod(Users, 'list'), 'roles'),
        findMergedAnnotation(Admins, Roles).value,
        selectMethods(Admins, Roles)[0][1].value,
      ].join()),
    });`);
  expect({ ...result, ours: [...new Set(result.ours)] }).toEqual({
    application: 'class',
    wrapper: 'wrapper',
    ours: ['Date,0,class,redeclared'],
  });
});

test("the application's polyfill is left as it is", async () => {
  const result = await run(`${load.small}
    const functions = () => Object.getOwnPropertyNames(Reflect).map((name) => Reflect[name]);
    const before = functions();
    ${load.ours}
    print(functions().filter((each) => !before.includes(each)).length);`);
  expect(result).toBe(0);
});

test('with no polyfill, Reflect gets every function of reflect-metadata, and they can be wrapped', async () => {
  const names = `print(Object.getOwnPropertyNames(Reflect).sort());`;
  const wrapped = `const { metadata } = Reflect;
    Reflect.metadata = (...args) => metadata(...args);
    if (Reflect.getMetadata('a', Reflect.decorate([Reflect.metadata('a', 1)], class {})) !== 1) process.exit(1);`;
  expect(await run(load.ours + wrapped + names)).toEqual(await run(load.full + names));
});

test('a polyfill that cannot read own metadata is refused at the first read', async () => {
  const result = await run(`${load.small} delete Reflect.getOwnMetadata;
    const { getOwnMetadata } = await import('annolens/metadata');
    try { getOwnMetadata(class {}, 'roles'); } catch ({ code }) { print(code); }`);
  expect(result).toBe('UNSUPPORTED_POLYFILL');
});
