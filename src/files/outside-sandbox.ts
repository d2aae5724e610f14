import Module, { createRequire } from 'node:module';

/** Loads one of this package's dependencies in Jest's sandbox, which has no `import()`, and no `require` of ES modules. */
export function requireOutsideSandbox(name: string): unknown {
  return new Module('').require(createRequire(import.meta.url).resolve(name));
}
