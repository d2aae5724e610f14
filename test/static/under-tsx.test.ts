// The built package in a process of its own, where a module that ran twice would give two types of one name.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI } from '../cli/helpers.js';
import { packageRoot, projectWith, runNode } from '../io/helpers.js';

const projectOf = (type) =>
  projectWith({
    'node_modules/tsx': `-> ${join(packageRoot, 'node_modules/tsx')}`,
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "paths": { "@/*": ["./src/*"] } } }',
    'src/base.ts':
      "import { defineAnnotation } from 'annolens'; export const Component = defineAnnotation('Component');",
    'src/web.ts':
      "import { defineAnnotation } from 'annolens'; import { Component } from '@/base'; export default defineAnnotation('Controller', { meta: [Component()] });",
    'src/a.ts':
      "import Controller from '@/web'; import { Component } from './base'; @Controller export class A {} @Component export class B {}",
    'main.ts': `import { annotatedWith } from 'annolens/scan'; import { readClasses } from 'annolens/static';
      import { Component } from './src/base'; import { A } from './src/a';
      readClasses('src', { include: annotatedWith(Component) }).then(async (entries) =>
        console.log(JSON.stringify([entries.map(({ exportName }) => exportName), (await entries[0].load()) === A])));`,
  });

describe.each(['commonjs', 'module'])('in a TypeScript project of type %s', (type) => {
  test("a reading has the application's own types and classes", async () => {
    expect(await runNode(projectOf(type), '--import', 'tsx', 'main.ts')).toEqual([['A', 'B'], true]);
  });

  test('the command runs each module of types once', async () => {
    const rows = await runNode(
      projectOf(type),
      CLI,
      'list',
      'src',
      '--annotated-with',
      'src/base.ts#Component',
      '--json',
    );
    expect(rows).toMatchObject([{ class: 'A' }, { class: 'B' }]);
  });
});
