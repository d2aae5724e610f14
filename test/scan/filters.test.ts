import { Reflector } from '@nestjs/core';
import { SetMetadata } from '@nestjs/common';
import { defineAnnotation, Implements } from 'annolens';
import { fromMetadata } from 'annolens/metadata';
import { annotatedWith, assignableTo, nameMatches, type ScanOptions } from 'annolens/scan';
import { expect, it } from 'vitest';
import { folderWith, scan } from './helpers.js';

const Component = defineAnnotation('Component');
const Service = defineAnnotation('Service', { meta: [Component()] });
const Audited = defineAnnotation('Audited', { inherited: true });

abstract class Port {}
@Service
@Audited
class UserService {}
class CachedUsers extends UserService {}
@Implements(Port)
class Adapter {}

const exported = { Adapter, CachedUsers, Component, Port, default: UserService, use: Component() };
const kept = async (options: ScanOptions) =>
  (await scan(folderWith({ 'app/all.js': '' }), '.', { load: () => exported, ...options })).map(({ value }) => value);

it('keeps every class by default, and no annotation type or use', async () => {
  expect(await kept({})).toEqual([Adapter, CachedUsers, Port, UserService]);
});

it('annotatedWith sees meta-annotations, and those of a superclass only if they are inherited', async () => {
  expect(await kept({ include: annotatedWith(Component) })).toEqual([UserService]);
  expect(await kept({ include: annotatedWith(Audited) })).toEqual([CachedUsers, UserService]);
});

it('annotatedWith takes another strategy', async () => {
  expect(await kept({ include: annotatedWith(Component, 'hierarchy') })).toEqual([CachedUsers, UserService]);
  expect(await kept({ include: annotatedWith(Audited, 'direct') })).toEqual([UserService]);
});

it("annotatedWith matches what Nest's Reflector inherits only with 'hierarchy'", async () => {
  class Base {}
  class Child extends Base {}
  class Other {}
  SetMetadata('job', 'nightly')(Base);
  const [Job, load] = [fromMetadata('job'), () => ({ Base, Child, Other })];
  const inNest = Object.values(load()).filter((cls) => new Reflector().get('job', cls));

  expect(inNest).toEqual([Base, Child]);
  expect(await kept({ load, include: annotatedWith(Job, 'hierarchy') })).toEqual(inNest);
  expect(await kept({ load, include: annotatedWith(Job) })).toEqual([Base]);
});

it('assignableTo keeps the class, its subclasses and what implements it', async () => {
  expect(await kept({ include: assignableTo(UserService) })).toEqual([CachedUsers, UserService]);
  expect(await kept({ include: assignableTo(Port) })).toEqual([Adapter, Port]);
});

it('nameMatches tests the name of the class and its qualified name, keeping no state', async () => {
  expect(await kept({ include: nameMatches(/^User/) })).toEqual([UserService]);
  expect(await kept({ include: nameMatches(/^app\//g) })).toHaveLength(4);
});

it('keeps what any include accepts and no exclude does', async () => {
  const include = [annotatedWith(Audited), assignableTo(Port)];
  expect(await kept({ include, exclude: [nameMatches(/Cached/), ({ value }) => value === Port] })).toEqual([
    Adapter,
    UserService,
  ]);
  expect(await kept({ include: [] })).toEqual([]);
});

it.each([Service, Service(), Port, async () => false])('refuses %o as a filter', async (include) => {
  await expect(kept({ include: include as never })).rejects.toThrow(/"include".*annotatedWith/);
});

it('refuses a wrong argument when the filter is made', () => {
  expect(() => annotatedWith(Service() as never)).toThrow(/annotatedWith takes an annotation type/);
  expect(() => annotatedWith(Service, 'all' as never)).toThrow(/hierarchy/);
  expect(() => assignableTo(undefined as never)).toThrow(TypeError);
  expect(() => nameMatches('User' as never)).toThrow(/regular expression/);
});
