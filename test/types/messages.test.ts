import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const library = `import { attr, defineAnnotation, findMergedAnnotation, Params } from 'annolens';
export const Route = defineAnnotation('Route', { targets: ['method'], attributes: { path: attr.string(), verb: attr.enum(['GET', 'POST']).optional() } });
export const Routes = defineAnnotation('Routes', { attributes: { value: attr.annotation(Route).array(), type: attr.class().optional() } });
export const shared = { path: attr.string().default('').aliasFor(Route) };
export const Get = defineAnnotation('Get', { meta: [Route({ path: '' })], attributes: shared });
export const use = Get();
export const params = Params(use);
export const found = findMergedAnnotation(class {}, Routes);
`;

const mistakes = [
  ['a misspelt attribute', `Route({ path: '', vreb: 'GET' });`, `'vreb' does not exist`],
  ['a missing attribute', `Route({});`, `Property 'path' is missing`],
  ['a wrong kind', `Route({ path: 1 });`, `'number' is not assignable to type 'string'`],
  [
    'a wrong enum member',
    `Route({ path: '', verb: 'PUT' });`,
    `'"PUT"' is not assignable to type '"GET" | "POST" | undefined'`,
  ],
  ['a wrong target', `class A { @Route({ path: '' }) field = 1; }`, 'This annotation cannot be used on a field'],
  ['a bare use that needs attributes', `class B { @Route run() {} }`, 'This annotation has required attributes'],
  [
    'an alias for a missing attribute',
    `attr.string().aliasFor(Route, 'pth');`,
    `'"pth"' is not assignable to parameter of type '"path" | "verb"'`,
  ],
  [
    'an unnamed alias for one',
    `defineAnnotation('C', { attributes: { pth: attr.string().aliasFor(Route) } });`,
    'the meta-annotation has no attribute named pth',
  ],
];

describe.each([true, false])(
  'against the built declarations, with experimentalDecorators: %s',
  (experimentalDecorators) => {
    const file = join(import.meta.dirname, 'library.ts');
    const options = {
      strict: true,
      declaration: true,
      experimentalDecorators,
      types: [],
      rootDir: import.meta.dirname,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
    };
    const host = ts.createCompilerHost(options);
    const text = library + mistakes.map(([, code]) => code).join('\n');
    const program = ts.createProgram([file], options, {
      ...host,
      getSourceFile: (name, version) =>
        join(name) === file ? ts.createSourceFile(name, text, version) : host.getSourceFile(name, version),
    });
    const errors = ts.getPreEmitDiagnostics(program).map((error) => ({
      index:
        error.file && join(error.file.fileName) === file
          ? error.file.getLineAndCharacterOfPosition(error.start).line - library.split('\n').length + 1
          : -1,
      message: ts.flattenDiagnosticMessageText(error.messageText, '\n'),
    }));

    test('a library that exports its annotation types compiles with declarations', () => {
      expect(errors.filter(({ index }) => index < 0)).toEqual([]);
    });

    test.each(mistakes.map(([name, , message], index) => ({ name, message, index })))(
      '$name is explained',
      ({ message, index }) => {
        expect(errors.filter((error) => error.index === index).map((error) => error.message)).toEqual([
          expect.stringContaining(message),
        ]);
      },
    );
  },
);
