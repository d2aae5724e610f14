// Every `@example` in the source is type-checked against the built package, in both conventions.
//
// - The package's exports are in scope, and so are the names in `GIVEN`.
// - One with lines such as `console.log(x); // text` is also run, and must print those texts. It cannot use `GIVEN`.
// - ```ts legacy and ```ts standard are for one convention only.
import fastGlob from 'fast-glob';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from './pages.js';
import { compileProject, CONVENTIONS } from './snippets.js';

/** What an example may take for granted, with its type. */
const GIVEN = {
  context: `import('@nestjs/common').ExecutionContext`,
  Controller: `import('annolens').AnnotationType`,
  createReadStream: `typeof import('node:fs').createReadStream`,
  header: 'Uint8Array',
  output: `import('node:stream').Writable`,
  pipeline: `typeof import('node:stream/promises').pipeline`,
  response: `import('node:http').ServerResponse`,
  Route: `import('annolens').AnnotationType`,
  Service: `import('annolens').AnnotationType`,
  writeFile: `typeof import('node:fs/promises').writeFile`,
};

const FOR_NEWCOMERS = `
  defineAnnotation attr describeAnnotationType synthesizeAnnotation
  annotate Params Implements linkClass declareField declareMethod copyAnnotations
  findMergedAnnotation getMergedAnnotation hasAnnotation memberOrClass explainAnnotation mergedAnnotations
  findAllMergedAnnotations findNearestAnnotations findLayeredAnnotation sortByOrder
  getMethod requireField resolveMethod getUserClass setField invokeMethod
  selectMethods selectFields selectParameters doWithFields doWithMethods
  addAnnotationSource fromMetadata getOwnMetadata getParameterTypes
  scanClasses readClasses forName copy copyToString copyRecursively`;

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = await Promise.all(
  Object.keys(exports)
    .filter((path) => !['./package.json', './register'].includes(path))
    .map((path) => `annolens${path.slice(1)}`)
    .map(async (entry) => ({ entry, names: Object.keys(await import(entry)) })),
);

function withImports(code) {
  const words = new Set(code.match(/\w+/g));
  const imports = entries.flatMap(({ entry, names }) =>
    names.filter((name) => words.has(name) && name !== 'default').map((name) => `import { ${name} } from '${entry}';`),
  );
  // At the end, so that an error's line is the example's.
  return [code, ...imports, 'export {};'].join('\n');
}

const sources = fastGlob
  .sync('src/**/*.ts', { cwd: root })
  .map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }));

const examples = sources.flatMap(({ file, text }) =>
  [...text.matchAll(/\/\*\*([^]*?)\*\/\s*(?:export (?:async )?\w+ (\w+))?/g)].flatMap(([, comment, name], index) =>
    comment
      .replace(/^ *\* ?/gm, '')
      .split(/^(?=@(?:example|param|typeParam|returns|throws|category|see)\b)/m)
      .filter((section) => section.startsWith('@example'))
      .map((section, nth) => {
        const [, only = '', code = section.slice('@example'.length)] = /```ts *(\w*)\n([^]*?)```/.exec(section) ?? [];
        const output = [...code.matchAll(/console\.log\(.*;\s*\/\/ (.*\n)/g)].map(([, line]) => line).join('');
        return { name, only, output, code: withImports(code), path: `${file}-${name ?? index}-${nth}.ts` };
      }),
  ),
);

const given = Object.entries(GIVEN).map(([name, type]) => `declare const ${name}: ${type};`);

describe.each(CONVENTIONS)('with %s decorators', (convention) => {
  const mine = examples.filter(({ only }) => [convention, ''].includes(only));
  const project = compileProject(convention, [...mine, { path: 'given.d.ts', code: given.join('\n') }]);

  test('the examples type-check', () => {
    expect(project.typeErrors()).toBe('');
  });

  test.each(mine.filter(({ output }) => output))('that of $name prints what it says', async ({ path, output }) => {
    expect(await project.outputOf(path)).toBe(output);
  });
});

test('no example is passed over', () => {
  const tags = sources.flatMap(({ text }) => text.match(/@example\b/g) ?? []);
  expect(examples.filter(({ only }) => ['', ...CONVENTIONS].includes(only))).toHaveLength(tags.length);
});

test('each function that a newcomer reaches for has an example', () => {
  expect(FOR_NEWCOMERS.match(/\w+/g).filter((name) => !examples.some((each) => each.name === name))).toEqual([]);
});
