import type { INestApplication, Type } from '@nestjs/common';
import { afterAll, describe, expect, test } from 'vitest';
import { loaderFor } from './load.js';

// The types are written out, since importing them would bring legacy decorators into a program with standard ones.
const load = loaderFor('nestjs', 'legacy');
const { start } = await load<{ start: (guard: Type) => Promise<INestApplication> }>('app.ts');
const { ReflectorGuard } = await load<{ ReflectorGuard: Type }>('reflector-guard.ts');
const { MetadataGuard, RolesGuard } = await load<{ MetadataGuard: Type; RolesGuard: Type }>('roles-guard.ts');

const [usual, onMetadata, ours] = [await start(ReflectorGuard), await start(MetadataGuard), await start(RolesGuard)];
afterAll(() => Promise.all([usual.close(), onMetadata.close(), ours.close()]));

/** The body, or the status of a refusal. */
async function get(app: INestApplication, path: string, role?: string): Promise<string | number> {
  const response = await fetch((await app.getUrl()) + path, { headers: role ? { 'x-role': role } : {} });
  const body = await response.text();
  return response.ok ? body : response.status;
}

test('listens on loopback', async () => {
  expect(new URL(await ours.getUrl()).hostname).toBe('127.0.0.1');
});

describe.each([
  ["Nest's Reflector, through the option `decorators`,", usual],
  ['our guard on metadata', onMetadata],
  ['our guard', ours],
])('%s', (_, app) => {
  test('leaves a route without roles open', async () => {
    expect(await get(app, '/reports/open')).toBe('open report');
  });

  test('reads a composed annotation', async () => {
    expect(await get(app, '/reports/composed')).toBe(403);
    expect(await get(app, '/reports/composed', 'member')).toBe(403);
    expect(await get(app, '/reports/composed', 'admin')).toBe('composed report');
  });

  test('falls back to the class, and prefers the method', async () => {
    expect(await get(app, '/settings', 'member')).toBe(403);
    expect(await get(app, '/settings', 'admin')).toBe('all settings');
    expect(await get(app, '/settings/theme', 'member')).toBe('theme settings');
    expect(await get(app, '/settings/theme')).toBe(403);
  });
});

describe.each(['overridden', 'wrapped', 'bound'])('a handler for admins that is %s', (name) => {
  test("is open to anyone under Nest's Reflector, which has lost the metadata", async () => {
    expect(await get(usual, `/reports/${name}`)).toBe(`${name} report`);
  });

  test('stays for admins under our guard', async () => {
    expect(await get(ours, `/reports/${name}`)).toBe(403);
    expect(await get(ours, `/reports/${name}`, 'member')).toBe(403);
    expect(await get(ours, `/reports/${name}`, 'admin')).toBe(`${name} report`);
  });
});

test.each(['overridden', 'bound'])('the guard on metadata holds on a handler that is %s', async (name) => {
  expect(await get(onMetadata, `/reports/${name}`, 'member')).toBe(403);
  expect(await get(onMetadata, `/reports/${name}`, 'admin')).toBe(`${name} report`);
});

test('metadata on a function that a wrapper dropped is out of reach, for the guard on metadata too', async () => {
  expect(await get(onMetadata, '/reports/wrapped')).toBe('wrapped report');
});

test('a handler that cannot be resolved is denied to everyone, where the Reflector lets anyone in', async () => {
  expect(await get(ours, '/reports/untraceable', 'admin')).toBe(403);
  expect(await get(onMetadata, '/reports/untraceable', 'admin')).toBe(403);
  expect(await get(usual, '/reports/untraceable')).toBe('untraceable report');
});
