import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot, projectWith, type Tree } from '../io/helpers.js';

/** `main.ts` exports `key`, the name of a field's type. That type is behind a barrel, which no bundler loads. */
export function project(more: Tree = {}) {
  const root = projectWith({
    'package.json': '{ "name": "shop", "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "target": "es2022" } }',
    'types/key.ts': 'export type Key = string;',
    'types/index.ts': "export type { Key } from './key.js';",
    'main.ts': `import { getAllFieldSignatures } from 'annolens/signatures';
      import type { Key } from './types/index.js';
      const Mark = (..._: unknown[]) => {};
      export class Row { @Mark key!: Key; static create() { return new Row(); } }
      export const key = getAllFieldSignatures(Row)[0].type.name;`,
    ...more,
  });
  symlinkSync(join(packageRoot, 'node_modules/tsx'), join(root, 'node_modules/tsx'), 'junction');
  return { root, write: (name: string, text: string) => writeFileSync(join(root, name), text) };
}

/** A module that says how its decorators were compiled. */
export const CONVENTION = `let isStandard;
  const Mark = (_, context) => { isStandard = typeof context === 'object'; };
  class A { @Mark a() {} }
  export { isStandard };`;
