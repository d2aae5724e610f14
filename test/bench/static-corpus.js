// node test/bench/static-corpus.js FOLDER
// Holds `source` against TypeScript's own parser, on a code base that is read and never run.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { readClasses } from 'annolens/static';
import ts from 'typescript';

const cwd = resolve(process.argv[2] ?? '.');
const files = [];
const start = performance.now();
const entries = await readClasses('.', {
  cwd,
  load: (url) => Promise.reject(new Error(`${url} was about to run.`)),
  onProgress: ({ file }) => files.push(file),
});
const ms = performance.now() - start;

const lineOf = (node) => node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
const calleeOf = ({ expression }) => (ts.isCallExpression(expression) ? expression.expression : expression);

/** A class's decorators as `place: name(argument count)`, each under the name that it was imported by. */
function expectedOf(cls, renamed) {
  const on = (place, node) =>
    (node.modifiers ?? []).filter(ts.isDecorator).map((decorator) => {
      const written = calleeOf(decorator).getText();
      return `${place}: ${renamed.get(written) ?? written}(${decorator.expression.arguments?.length ?? 0})`;
    });
  return [
    ...on('class', cls),
    ...cls.members.flatMap((member) => {
      const name = `line ${lineOf(member.name ?? member)}`;
      return [
        ...on(name, member),
        ...(member.parameters ?? []).flatMap((each, index) => on(`${name}[${index}]`, each)),
      ];
    }),
  ];
}

function foundIn({ decorators, members }) {
  const on = (place, list) => list.map(({ name, args }) => `${place}: ${name}(${args.length})`);
  return [
    ...on('class', decorators),
    ...members.flatMap(({ line, decorators: own, parameters }) => [
      ...on(`line ${line}`, own),
      ...parameters.flatMap((each, index) => on(`line ${line}[${index}]`, each.decorators)),
    ]),
  ];
}

const byPlace = new Map();
for (const { source } of entries) {
  const key = `${source.name}:${source.line}:${source.column}`;
  byPlace.set(key, [...(byPlace.get(key) ?? []), foundIn(source).join('\n')]);
}

let [classes, decorators, wrong] = [0, 0, 0];
for (const file of files) {
  const tree = ts.createSourceFile(
    file,
    readFileSync(file, 'utf8').replace(/^\uFEFF/, ''),
    ts.ScriptTarget.Latest,
    true,
  );
  const named = (test, part) => tree.statements.filter(test).flatMap((each) => part(each)?.elements ?? []);
  const renamed = new Map(
    named(ts.isImportDeclaration, (each) => each.importClause?.namedBindings).map((each) => [
      each.name.text,
      each.propertyName?.text,
    ]),
  );
  const exported = new Set([
    ...named(ts.isExportDeclaration, (each) => each.exportClause).map((each) => (each.propertyName ?? each.name).text),
    ...tree.statements.filter(ts.isExportAssignment).map(({ expression }) => expression.getText()),
  ]);
  for (const cls of tree.statements.filter(ts.isClassDeclaration)) {
    const flags = ts.getCombinedModifierFlags(cls);
    if (flags & ts.ModifierFlags.Ambient || !(flags & ts.ModifierFlags.Export || exported.has(cls.name.text))) continue;
    const { line, character } = tree.getLineAndCharacterOfPosition((cls.name ?? cls).getStart());
    const expected = expectedOf(cls, renamed);
    const found = byPlace.get(`${cls.name?.text ?? 'default'}:${line + 1}:${character + 1}`) ?? [];
    classes++;
    decorators += expected.length;
    if (found.includes(expected.join('\n'))) continue;
    wrong++;
    const missing = expected.filter((each) => !found.join('\n').includes(each));
    console.log(`${file}:${line + 1}: ${found.length ? `lacks ${missing.join(', ')}` : 'is not listed'}`);
  }
}
console.log(`${files.length} files read in ${ms.toFixed(0)} ms, with ${entries.length} entries.`);
console.log(`TypeScript finds ${classes} exported classes with ${decorators} decorators; ${wrong} classes differ.`);
process.exitCode = wrong || !classes ? 1 : 0;
