// What an editor shows, asked of TypeScript's language service against the built declarations.
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const library = `import { attr, defineAnnotation } from 'annolens';
const Route = defineAnnotation('Route', {
  targets: ['method', 'field', 'class'],
  attributes: { path: attr.string(), method: attr.enum(['GET', 'POST']).optional() },
});
const Column = defineAnnotation('Column', {
  targets: ['field'],
  attributes: { value: attr.string().optional(), nullable: attr.boolean().default(false) },
});
const Roles = defineAnnotation('Roles', { attributes: { value: attr.string().array() } });
const Level = defineAnnotation('Level', { attributes: { value: attr.enum(['low', 'high']) } });
const Marker = defineAnnotation('Marker');
const OnEvent = defineAnnotation('OnEvent', {
  attributes: { event: attr.string(), async: attr.boolean().default(false) },
  args: (event: string, options?: { async?: boolean }) => ({ event, ...options }),
});
`;

const onField = (use) => `class Subject { ${use} field = 1; }`;
const onMethod = (use) => `class Subject { ${use} run() {} }`;
const onClass = (use) => `${use} class Subject {}`;

// `|` is the cursor.
const completions = [
  [onMethod('@Route({ | })'), ['method', 'path']],
  [onField('@Route({ | })'), ['method', 'path']],
  [onClass('@Route({ | })'), ['method', 'path']],
  [onMethod('@Route({ pa| })'), ['method', 'path']],
  [onMethod(`@Route({ method: 'GET', | })`), ['path']],
  [onMethod(`@Route({ path: '/', | })`), ['method']],
  [onMethod(`@Route({ method: '|' })`), ['GET', 'POST']],
  [onField('@Column({ | })'), ['nullable', 'value']],
  [onField('@Column({ nul| })'), ['nullable', 'value']],
  [onMethod('@Roles({ | })'), ['value']],
  [onMethod(`@Level('|')`), ['high', 'low']],
  [onMethod(`@OnEvent('paid', { | })`), ['async']],
  [`defineAnnotation('Get', { meta: [Route({ | })] });`, ['method', 'path']],
];

const signatures = [
  [onMethod('@Route(|)'), /^attributes: .*path: string/],
  [onMethod('@Route({ | })'), /^attributes: .*path: string/],
  [onField(`@Route({ path: '/'| })`), /^attributes: .*path: string/],
  [onField('@Column(|)'), /^attributes\??: .*nullable\?: boolean/],
  [onMethod('@OnEvent(|)'), /^event: string$/],
  [onMethod(`@OnEvent('paid', |)`), /^options\?: { async\?: boolean/],
];

const mistakes = [
  [onField('@Column({ nulable: true })'), `'nulable' does not exist`],
  [onMethod(`@Route({ path: '/', mthod: 'GET' })`), `'mthod' does not exist`],
  [onClass(`@Route({ path: '/', mthod: 'GET' })`), `'mthod' does not exist`],
  [onField('@Route({})'), `Property 'path' is missing`],
  [onField('@Column({ nullable: 1 })'), `'number' is not assignable to type 'boolean`],
  [onMethod('@Route()'), /^Expected .* arguments, but got 0/],
  [onMethod('@Marker({ value: 1 })'), 'This annotation has no attributes'],
  [onMethod(`@Roles('a', 'b')`), 'takes one argument: write a list'],
  [onClass(`@Roles('a', 'b', 'c')`), 'takes one argument: write a list'],
  [onField(`@Roles('a', 'b', 'c', 'd')`), 'takes one argument: write a list'],
  [onMethod('@Column()'), 'cannot be used on a method'],
  [onMethod('@Roles'), 'has required attributes'],
  [onMethod('@OnEvent(1)'), `'number' is not assignable to parameter of type 'string'`],
  [onMethod(`@OnEvent('paid', { asink: true })`), `'asink' does not exist`],
  [`defineAnnotation('Odd', { args: (name: string) => ({ name }) });`, 'there is no attribute named name'],
];

describe.each([true, false])('with experimentalDecorators: %s', (experimentalDecorators) => {
  const file = join(import.meta.dirname, 'edited.ts').replaceAll('\\', '/');
  let text = '';
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({
      strict: true,
      experimentalDecorators,
      types: [],
      lib: ['lib.es2022.d.ts'],
      rootDir: import.meta.dirname,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? text : ''),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
    getCurrentDirectory: () => import.meta.dirname,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (name) => read(name) !== undefined,
    readFile: read,
  });

  /** Puts the code in the file, and returns the cursor's position. */
  function edit(code) {
    text = library + code.replace('|', '');
    return library.length + code.indexOf('|');
  }

  test.each(completions)('%s offers %j', (code, names) => {
    const { entries } = service.getCompletionsAtPosition(file, edit(code), {});
    expect(entries.map(({ name }) => name).toSorted()).toEqual(names);
  });

  test.each(signatures)('%s shows the parameter %s', (code, parameter) => {
    const { items, selectedItemIndex, argumentIndex } = service.getSignatureHelpItems(file, edit(code), {});
    const { displayParts } = items[selectedItemIndex].parameters[argumentIndex];
    expect(ts.displayPartsToString(displayParts).replace(/\s+/g, ' ')).toMatch(parameter);
  });

  test.each(mistakes)('%s has one message, which says %s', (code, part) => {
    edit(code);
    const messages = service
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
    expect(messages).toHaveLength(1);
    expect(messages[0]).toMatch(part);
    // A list of every overload's complaint would bury it.
    expect(messages[0]).not.toContain('Overload 1 of');
  });
});
