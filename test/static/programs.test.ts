// Small programs, each of which the reader once misread with no error. They are read and also run.
// In programs.txt, `=== name` starts a program's main.ts, and `--- path` a further file. `(standard)` is its convention.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compareWithReal } from './compare.js';
import { projectOf, type Tree } from './helpers.js';

const TYPES = `import { attr, defineAnnotation } from 'annolens';
  export const Controller = defineAnnotation('Controller');
  export const Route = defineAnnotation('Route', { attributes: { value: attr.string() } });
  export const Roles = defineAnnotation('Roles', { attributes: { value: attr.string().array() } });
  export const Tag = defineAnnotation('Tag', { repeatable: true, attributes: { value: attr.string() } });
  export const Meta = defineAnnotation('Meta', { attributes: { value: attr.custom() } });`;
const HEAD = `import { Controller, Meta, Roles, Route, Tag } from './types.js';
  import { annotate, defineAnnotation, getMethod, Implements, withFactory } from 'annolens';\n`;

function treeOf(program: string): Tree {
  const tree: Tree = { 'types.ts': TYPES };
  for (const file of `main.ts\n${program}`.split(/^--- /m)) {
    const [path, ...lines] = file.split('\n') as [string, ...string[]];
    tree[path] = (path.endsWith('.ts') ? HEAD : '') + lines.join('\n');
  }
  return tree;
}

const programs = readFileSync(new URL('programs.txt', import.meta.url), 'utf8')
  .split(/^=== /m)
  .slice(1)
  .map((text) => [text.slice(0, text.indexOf('\n')), text.slice(text.indexOf('\n') + 1)] as const);

test.each(programs)('%s is right or loud', async (name, program) => {
  const project = projectOf(treeOf(program), name.endsWith('(standard)') ? 'standard' : 'legacy');
  const entries = await project.read();
  project.run('main.ts');
  const namesOf = (list) => list.map(({ qualifiedName }) => qualifiedName);
  expect(namesOf(entries)).toEqual(namesOf(await project.scan()));
  const { equal, unknown, wrong } = await compareWithReal(entries, project.types, {
    withNearMisses: false,
    withStatics: true,
  });
  expect(wrong.slice(0, 3)).toEqual([]);
  expect(equal + unknown).toBeGreaterThan(0);
});
