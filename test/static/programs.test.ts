// Small programs, each aimed at an answer that is wrong with no error. They are read and also run.
// In their files, `=== name` starts a program's main.ts, and `--- path` a further file. `(standard)` is its convention.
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

const programsIn = (file: string) =>
  readFileSync(new URL(file, import.meta.url), 'utf8')
    .split(/^=== /m)
    .slice(1)
    .map((text) => [text.slice(0, text.indexOf('\n')), text.slice(text.indexOf('\n') + 1)] as const);

async function differencesIn(name: string, program: string): Promise<string[]> {
  const project = projectOf(treeOf(program), name.endsWith('(standard)') ? 'standard' : 'legacy');
  const entries = await project.read();
  project.run('main.ts');
  const [read, run] = [entries, await project.scan()].map((list) => list.map((each) => each.qualifiedName).join());
  if (read !== run) return [`it lists ${read}, not ${run}`];
  expect(entries.length).toBeGreaterThan(0);
  const options = { withNearMisses: false, withStatics: true };
  return (await compareWithReal(entries, project.types, options)).wrong.slice(0, 3);
}

test.each(programsIn('programs.txt'))('%s is right or loud', async (name, program) => {
  expect(await differencesIn(name, program)).toEqual([]);
});

// Known faults, each of which docs/static.md names.
test.fails.each(programsIn('programs-misread.txt'))('%s is right or loud', async (name, program) => {
  expect(await differencesIn(name, program)).toEqual([]);
});
