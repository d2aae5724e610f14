// On the examples and the compatibility fixture, a stand-in answers as the real class does, or throws NOT_STATIC.
import { readClasses } from 'annolens/static';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { examples } from '../../docs/examples/catalogue.js';
import { compareWithReal } from './compare.js';
import { folderWith, runnerFor } from './helpers.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test.each([...examples].flatMap(([name, conventions]) => conventions.map((convention) => [name, convention])))(
  'the example %s, with %s decorators',
  async (name, convention) => {
    const runner = runnerFor(pathOf(`../../docs/examples/${name}`), convention);
    const entries = await readClasses('.', { cwd: runner.cwd, load: runner.load });
    const ran = runner.ran();
    const { equal, wrong } = await compareWithReal(entries, runner.types);
    expect(wrong).toEqual([]);
    expect(equal).toBeGreaterThan(50);
    // What ran defines annotation types, or is imported by such a module.
    const again = runnerFor(runner.cwd, convention);
    for (const file of ran)
      if (/\b(defineAnnotation|fromMetadata)\b/.test(readFileSync(join(runner.cwd, file), 'utf8'))) again.run(file);
    expect(ran).toEqual(again.ran());
  },
);

test('a container that is given classes leaves them known', async () => {
  const runner = runnerFor(pathOf('../../docs/examples/container'));
  const entries = await readClasses('.', { cwd: runner.cwd, load: runner.load });
  expect(await compareWithReal(entries, runner.types)).toMatchObject({ unknown: 0, wrong: [] });
});

const FIXTURE = pathOf('../compat/fixture');
const fixture = Object.fromEntries(
  readdirSync(FIXTURE)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name, readFileSync(join(FIXTURE, name), 'utf8')]),
);

/**
 * The fixture's classes are not exported, and most are inside functions. This makes a module of each block that has
 * some, which exports them. Its annotation types go to a module of their own, so that the classes need not run.
 */
function modulesOf(name) {
  const tree = ts.createSourceFile(name, fixture[name], ts.ScriptTarget.Latest, true);
  const textOf = (statements) => statements.map((each) => each.getText()).join('\n');
  const namesIn = (statements) =>
    statements.flatMap(
      (each) => each.name?.text ?? each.declarationList?.declarations.map((one) => one.name.getText()) ?? [],
    );
  const top = tree.statements.filter((each) => !namesIn([each]).includes('questions'));
  const types = top.filter((each) => ts.isVariableStatement(each) && each.getText().includes('defineAnnotation('));
  const typeNames = namesIn(types).join();
  const blocks: ts.Statement[][] = [[]];
  const visit = (node) => {
    if (ts.isBlock(node) && node.statements.some(ts.isClassDeclaration))
      blocks.push(node.statements.filter((each) => !ts.isReturnStatement(each)));
    ts.forEachChild(node, visit);
  };
  visit(tree);
  const modules = blocks.map((block) => {
    const hidden = new Set(namesIn(block));
    const outer = top.filter((each) => !types.includes(each) && !namesIn([each]).some((one) => hidden.has(one)));
    const classes = [...outer, ...block].filter(
      (each) => ts.isClassDeclaration(each) && !/^export/m.test(each.getText()),
    );
    return `import { ${typeNames} } from './own-types.js';\n${textOf([...outer, ...block])}\nexport { ${namesIn(classes).join()} };`;
  });
  return { modules, types: `${textOf([...top.filter(ts.isImportDeclaration), ...types])}\nexport { ${typeNames} };` };
}

describe.each(['legacy', 'standard'])('the fixture, with %s decorators', (convention) => {
  let compared = 0;

  test.each(Object.keys(fixture).filter((name) => name !== 'tags.ts'))('%s', async (name) => {
    const { modules, types } = modulesOf(name);
    const cwd = folderWith({
      ...fixture,
      'own-types.ts': types,
      ...Object.fromEntries(modules.map((text, i) => [`case-${i}.ts`, text])),
    });
    for (const file of modules.map((_, i) => `case-${i}.ts`)) {
      // A block may need its function's arguments, be for the other convention, or be there to fail.
      if (!runs(cwd, convention, file)) continue;
      const runner = runnerFor(cwd, convention);
      const entries = await readClasses(file, { cwd, load: runner.load });
      expect(runner.ran().map((each) => basename(each))).not.toContain(file);
      const { equal, wrong } = await compareWithReal(entries, runner.types);
      expect(wrong.slice(0, 4), readFileSync(join(cwd, file), 'utf8').slice(-1200)).toEqual([]);
      compared += equal;
    }
  });

  test('was compared at length', () => expect(compared).toBeGreaterThan(3000));
});

/** The errors "Decorators are not valid here" and "cannot be applied to multiple get/set accessors". */
const MISPLACED = [1206, 1207];

function runs(cwd, convention, file) {
  const options = {
    noResolve: true,
    noLib: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    experimentalDecorators: convention === 'legacy',
  };
  if (
    ts
      .createProgram([join(cwd, file)], options)
      .getSemanticDiagnostics()
      .some(({ code }) => MISPLACED.includes(code))
  )
    return false;
  try {
    return !!runnerFor(cwd, convention).run(file);
  } catch {
    return false;
  }
}
