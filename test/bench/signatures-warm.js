// Prints the time and the heap of a warm `getSignature`, over the classes that a bundle exports.
import 'reflect-metadata';
import { pathToFileURL } from 'node:url';
import { getConstructor } from 'annolens';
import { getSignature } from 'annolens/signatures';
import { allocated, contender, mapValues, race } from './timing.js';

const classes = Object.values(await import(pathToFileURL(process.argv[2]).href));
for (const cls of classes) {
  const types = getSignature(getConstructor(cls)).parameters.map(({ type }) => type.value);
  Reflect.defineMetadata('design:paramtypes', types, cls);
}

const over = (read) =>
  contender(
    read,
    classes.map((cls) => [cls, undefined, read(cls)]),
  );
const contenders = {
  'getSignature(Class)': await over((cls) => getSignature(cls)),
  'getSignature(getConstructor(Class)).parameters': await over((cls) => getSignature(getConstructor(cls)).parameters),
};
const { peer, ...ours } = race({
  ...contenders,
  peer: await over((cls) => Reflect.getMetadata('design:paramtypes', cls)),
});
console.log(JSON.stringify({ ours, peer, bytes: mapValues(contenders, allocated) }));
