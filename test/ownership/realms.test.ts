// A copy in a vm context, as under Jest or in a plugin host, has a store of its own. It is the built package.
import * as host from 'annolens';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { limit } from './limit.js';

const dist = join(import.meta.dirname, '../../dist');

function newRealm() {
  const [context, modules] = [createContext({}), new Map()];
  const load = (file) => {
    if (!modules.has(file)) {
      const module = { exports: {} };
      modules.set(file, module);
      const run = runInContext(`(function (module, exports, require) {${readFileSync(file, 'utf8')}\n})`, context);
      run(module, module.exports, (path) => load(resolve(dirname(file), path)));
    }
    return modules.get(file).exports;
  };
  return load(join(dist, 'index.cjs'));
}

function outcome(ask) {
  try {
    return ask();
  } catch (error) {
    return error.code ?? error;
  }
}

const text = ({ attr }) => ({ attributes: { value: attr.string().default('') } });

const LOOKUPS = {
  hasAnnotation: (copy, element, type) => copy.hasAnnotation(element, type),
  isAnnotated: (copy, element, type) => copy.isAnnotated(element, type),
  findMergedAnnotation: (copy, element, type) => !!copy.findMergedAnnotation(element, type),
  getAnnotation: (copy, element, type) => !!copy.getAnnotation(element, type),
  findLayeredAnnotation: (copy, element, type) => !!copy.findLayeredAnnotation(element, type),
  findAllMergedAnnotations: (copy, element, type) => copy.findAllMergedAnnotations(element, type).length > 0,
  findNearestAnnotations: (copy, element, type) => copy.findNearestAnnotations(element, type).length > 0,
  getMergedRepeatableAnnotations: (copy, element, type) =>
    copy.getMergedRepeatableAnnotations(element, type).length > 0,
  findMergedAnnotationAttributes: (copy, element, type) => !!copy.findMergedAnnotationAttributes(element, type),
  explainAnnotation: (copy, element, type) => !!copy.explainAnnotation(element, type).winner,
  selectMethods: (copy, element, type) => copy.selectMethods(element.declaringClass, type).length > 0,
};

describe.each(Object.entries(LOOKUPS))('%s', (_, finds) => {
  test('tells apart the types of two realms that have the same number', () => {
    const [a, b] = [newRealm(), newRealm()];
    const [Public, Cached] = [a, b].map((copy, i) =>
      copy.defineAnnotation(`T${i}`, { repeatable: true, ...text(copy) }),
    );
    class Users {
      list() {}
    }
    class Orders {
      list() {}
    }
    const [list, orders] = [Users, Orders].map((cls) => a.getMethod(cls, 'list'));
    a.annotate(list, Cached());
    a.annotate(orders, Public());
    for (let round = 0; round < 2; round++) {
      expect([Cached, Public].map((type) => finds(a, list, type))).toEqual([true, false]);
      expect([Public, Cached].map((type) => outcome(() => finds(a, orders, type)))).toEqual([true, 'OTHER_REALM']);
    }
  });

  test("throws for what another realm's decorator recorded, and for its handles", () => {
    const plugin = newRealm();
    const Cached = plugin.defineAnnotation('Cached', { repeatable: true, ...text(plugin) });
    const Local = host.defineAnnotation('Local', { repeatable: true, ...text(host) });
    class Users {
      @Cached @Local list() {}
    }
    expect(outcome(() => finds(host, host.getMethod(Users, 'list'), Cached))).toBe('OTHER_REALM');
    expect([true, 'OTHER_REALM']).toContain(outcome(() => finds(host, plugin.getMethod(Users, 'list'), Local)));
    expect(finds(plugin, plugin.getMethod(Users, 'list'), Cached)).toBe(true);
  });
});

test("a type may have another realm's among its meta-annotations", () => {
  const plugin = newRealm();
  const Role = plugin.defineAnnotation('Role', text(plugin));
  const Admin = host.defineAnnotation('Admin', { meta: [Role('admin')] });
  @Admin
  class Users {}
  expect(host.findMergedAnnotation(Users, Role).value).toBe('admin');
});

for (const [name, right, ask] of [
  ['a type of this realm is found', true, (copy, cls, Role) => copy.hasAnnotation(cls, Role)],
  ['annotations are listed', 2, (copy, cls) => copy.mergedAnnotations(cls).length],
] as const)
  limit(`${name} through another realm's decorator`, {
    right,
    waysRound: { "this realm's annotate": 'annotate', "that realm's copy": 'copy' },
    ask(way) {
      const plugin = newRealm();
      const Role = host.defineAnnotation('Role', text(host));
      const Admin = plugin.defineAnnotation('Admin', { meta: [Role('admin')] });
      @(way === 'annotate' ? (cls) => host.annotate(cls, Admin()) : Admin)
      class Users {}
      return ask(way === 'copy' ? plugin : host, Users, Role);
    },
  });

test("another realm's handle is not annotated, nor asked through a class", () => {
  const plugin = newRealm();
  const Local = host.defineAnnotation('Local');
  class Users {
    list(_page) {}
  }
  const foreign = plugin.getMethod(Users, 'list');
  for (const ask of [
    () => host.annotate(foreign, Local()),
    () => host.memberOrClass(Users, foreign),
    () => host.hasAnnotation(plugin.memberOrClass(Users, 'list'), Local),
    () => host.selectParameters(foreign, Local),
    () => host.getOrder(foreign),
  ])
    expect(outcome(ask), String(ask)).toBe('OTHER_REALM');
});

test('a class of another realm is a class like any other', () => {
  const Local = host.defineAnnotation('Local');
  const Users = runInContext('class Base { list() {} }; (class Users extends Base {})', createContext({}));
  host.annotate(host.getMethod(Users, 'list'), Local());
  expect(host.selectMethods(new Users(), Local).map(([{ name }]) => name)).toEqual(['list']);
  expect(host.getClassHierarchy(Users)).toHaveLength(2);
});

test('every CommonJS file is strict', () => {
  const files = readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.cjs'));
  expect(files).toContain('index.cjs');
  const isStrict = (file) => /^(#!.*\n)?["'`]use strict["'`]/.test(readFileSync(join(dist, file), 'utf8'));
  expect(files.filter((file) => !isStrict(file))).toEqual([]);
});
