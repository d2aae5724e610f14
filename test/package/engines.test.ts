import { readFileSync } from 'node:fs';
import semver from 'semver';
import { expect, test } from 'vitest';

const read = (name: string) => JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8'));
const { engines, dependencies, peerDependencies } = read('package.json');
const { packages } = read('package-lock.json');

/** The place in the lock file of what `require(name)` finds from another place. */
function placeOf(name: string, from: string): string | undefined {
  const place = `${from}/node_modules/${name}`.replace(/^\//, '');
  if (place in packages) return place;
  return from ? placeOf(name, from.slice(0, Math.max(from.lastIndexOf('/node_modules/'), 0))) : undefined;
}

// Yarn 1 refuses to install a package on a Node that its `engines` leaves out. An optional dependency it only skips.
test('each Node that "engines" admits suits every dependency and peer, at any depth', () => {
  const placesOf = (names: object, from: string) => Object.keys(names).flatMap((name) => placeOf(name, from) ?? []);
  const places = new Set(placesOf({ ...dependencies, ...peerDependencies }, ''));
  for (const place of places) for (const next of placesOf(packages[place].dependencies ?? {}, place)) places.add(next);

  expect([...places]).toEqual(expect.arrayContaining(['node_modules/@exodus/bytes', 'node_modules/picomatch']));
  const ranges = [...places].map((place) => [place, packages[place].engines?.node ?? '*']);
  expect(ranges.filter(([, range]) => !semver.subset(engines.node, range))).toEqual([]);
});
