// Compares what is recorded for every class of a project with what TypeScript's checker says. None of its code runs.
import { getConstructor } from 'annolens';
import { getSignature } from 'annolens/signatures';
import { dirname, relative } from 'node:path';
import ts from 'typescript';
import { addSignatures } from '../../src/recording/index.js';
import { ancestryOf } from '../../src/signatures/ancestry.js';
import { identityOf } from '../../src/signatures/read-type.js';
import { recordOfClass } from '../../src/ownership/identity.js';
import { typeComparer } from './oracle-types.js';

const INSERTED = /\/\* istanbul ignore next \*\/ static .*?return \[(1, '(?:[^'\\]|\\.)*')(.*?), 'annolens:end'\]; }/g;

/** By where its body starts, an empty class with each recorded signature. A value is the name that was mentioned. */
function recordedClasses({ text, fileName }, spoil) {
  const { code } = addSignatures(text, fileName, { all: fileName, keepImports: true });
  const classes = new Map();
  let inserted = 0;
  for (const { 0: whole, 1: data, 2: values, index } of code.matchAll(INSERTED)) {
    const keys = JSON.stringify(values.split(', () => ').slice(1));
    const body = `return [${spoil(data)}, ...${keys}.map((name) => () => Object.assign(new String(name), { mention: name }))]`;
    // oxlint-disable-next-line typescript/no-implied-eval -- the method must be in the class's text
    classes.set(index - inserted, new Function(`return class { static ['annolens:signature']() { ${body} } }`)());
    inserted += whole.length;
  }
  return classes;
}

const has = (node, flag) => !!(ts.getCombinedModifierFlags(node) & flag);
const visibilityOf = (node) =>
  has(node, ts.ModifierFlags.Private) || (node.name && ts.isPrivateIdentifier(node.name))
    ? 'private'
    : has(node, ts.ModifierFlags.Protected)
      ? 'protected'
      : 'public';

/** Why a type is `other`, by its text. */
function causeOf(text) {
  const causes = [
    [/^{/, 'an object type'],
    [/^(new )?[(<].*=>/s, 'a function type'],
    [/^(readonly )?\[/, 'a tuple'],
    [/^this$/, 'this'],
    [/^(keyof|typeof) /, 'keyof or typeof'],
    [/^Record</, 'Record'],
    [/^(Partial|Pick|Omit|Required|Readonly|ReturnType|Exclude|Extract|NonNullable|Awaited)</, 'a utility type'],
    [/&/, 'an intersection'],
    [/^[\w.]+\(/, 'a call'],
    [/]$/, 'an indexed access'],
    [/^[\w.]+</, 'a generic name of one of those, or of a global'],
  ] as const;
  return causes.find(([pattern]) => pattern.test(text))?.[1] ?? 'a name of one of those, or of a global';
}

/** The differences, and how many types were compared. `spoil` changes the recorded text, to show that they are found. */
export function compareWithChecker(tsconfig: string, { only = /./, spoil = (data: string) => data } = {}) {
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, ts.sys as never)!;
  const files = fileNames.filter((file) => only.test(file) && !file.endsWith('.d.ts'));
  const program = ts.createProgram([...files, ...fileNames.filter((file) => file.endsWith('.d.ts'))], options);
  const checker = program.getTypeChecker();
  const agrees = typeComparer(program);
  const result = { classes: 0, types: 0, untyped: 0, others: [] as string[], differences: [] as string[], causes: {} };
  let place;

  const differ = (what, ours, theirs) =>
    result.differences.push(`${place} ${what}: recorded ${ours}, checker ${theirs}`);
  const same = (what, ours, theirs) => String(ours) === String(theirs) || differ(what, ours, theirs);

  function compareType(what, ours, theirs, at, bindings?) {
    result[ours ? 'types' : 'untyped']++;
    if (!ours) return;
    if (ours.kind === 'other') {
      result.others.push(ours.text);
      result.causes[causeOf(ours.text)] = (result.causes[causeOf(ours.text)] ?? 0) + 1;
    } else if (!agrees(ours, theirs, at, bindings))
      differ(what, `${ours.kind} ${ours.text}`, checker.typeToString(theirs));
  }

  function compareDeclared(what, ours, node, written) {
    if (written && !ours) return differ(what, 'no type', written.getText());
    // Inferring is slow, and needless where nothing was recorded.
    return compareType(
      what,
      ours,
      ours && (written ? checker.getTypeFromTypeNode(written) : checker.getTypeAtLocation(node)),
      node,
    );
  }

  function compareCallable(what, ours, node) {
    const signature = checker.getSignatureFromDeclaration(node)!;
    const parameters = signature.parameters.map(({ valueDeclaration }) => valueDeclaration as ts.ParameterDeclaration);
    const shown = ({ name, isOptional, isRest }) => `${isRest ? '...' : ''}${name}${isOptional ? '?' : ''}`;
    const theirs = parameters.map((each) => ({
      name: ts.isIdentifier(each.name) ? each.name.text : undefined,
      isOptional: each.questionToken ?? each.initializer,
      isRest: each.dotDotDotToken,
    }));
    if (same(what, ours.parameters.map(shown), theirs.map(shown)) !== true) return;
    for (const [i, each] of parameters.entries())
      compareDeclared(`${what}(${theirs[i]!.name})`, ours.parameters[i].type, each, each.type);
    if (node.type) compareType(`${what}()`, ours.returnType, checker.getReturnTypeOfSignature(signature), node);
  }

  function compareMembers(cls, node, type) {
    const symbols = [type, checker.getTypeOfSymbol(type.symbol)].flatMap((each) => checker.getPropertiesOfType(each));
    const isOwn = (each) => (ts.isParameter(each) ? each.parent.parent : each.parent) === node;
    const members = symbols
      .map((symbol) => ({ symbol, own: symbol.declarations?.filter(isOwn) ?? [] }))
      .filter(
        ({ symbol, own }) =>
          own.length && (symbol.name[0] !== '#' || own.some((each) => ts.getDecorators(each as never))),
      )
      .sort((a, b) => a.own[0]!.pos - b.own[0]!.pos);
    const signature = getSignature(cls);
    for (const list of ['fields', 'methods']) {
      const theirs = members.filter(({ own }) => ts.isMethodDeclaration(own[0]!) === (list === 'methods'));
      // A computed key needs the real value.
      if (
        node.members.some(
          (each) =>
            each.name?.kind === ts.SyntaxKind.ComputedPropertyName &&
            ts.isMethodDeclaration(each) === (list === 'methods'),
        )
      )
        continue;
      const names = signature[list].map(({ name }) => name);
      if (
        same(
          list,
          names,
          theirs.map(({ symbol }) => symbol.name),
        ) !== true
      )
        continue;
      for (const [i, { symbol, own }] of theirs.entries()) {
        const ours = signature[list][i];
        const main: any = own.find(ts.isGetAccessor) ?? own.find((each: any) => each.body) ?? own[0];
        const modifiers = [
          visibilityOf(main),
          has(main, ts.ModifierFlags.Static),
          has(main, ts.ModifierFlags.Abstract),
        ];
        same(`${symbol.name}'s modifiers`, [ours.visibility, ours.isStatic, ours.isAbstract], modifiers);
        if (list === 'methods') {
          if (main.body || own.length === 1) compareCallable(symbol.name, ours, main);
          continue;
        }
        const isReadonly = ts.isAccessor(main) ? !own.some(ts.isSetAccessor) : has(main, ts.ModifierFlags.Readonly);
        same(`${symbol.name}'s flags`, [ours.isReadonly, ours.isOptional], [isReadonly, !!main.questionToken]);
        compareDeclared(symbol.name, ours.type, main, main.type ?? own.find(ts.isSetAccessor)?.parameters[0]!.type);
      }
    }
    const constructor = node.members.find((each) => ts.isConstructorDeclaration(each) && each.body);
    if (constructor) compareCallable('constructor', getSignature(getConstructor(cls)), constructor);
  }

  /** Every supertype that is declared in a module, with what its heritage's type parameters stand for. */
  function supertypesOf(symbol, bindings, found: any[] = []) {
    for (const { types } of symbol.declarations.flatMap((each) => each.heritageClauses ?? []))
      for (const each of types) {
        const type: any = checker.getTypeAtLocation(each);
        const parent = type.symbol;
        const isNamed =
          parent?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeLiteral) &&
          !ts.isCallExpression(each.expression);
        if (!isNamed || !ts.isExternalModule(parent.declarations[0].getSourceFile())) continue;
        found.push([type, bindings]);
        const given = type.target?.typeParameters ? checker.getTypeArguments(type) : [];
        const parameters = type.target?.typeParameters ?? [];
        supertypesOf(parent, new Map(parameters.map((parameter, i) => [parameter, [given[i], bindings]])), found);
      }
    return found;
  }

  function compareSupertypes(cls, node, type) {
    const { superclass, interfaces, typeParameters, isAbstract } = getSignature(cls);
    same(
      'class',
      [isAbstract, typeParameters],
      [has(node, ts.ModifierFlags.Abstract), node.typeParameters?.map(({ name }) => name.text)],
    );
    const written = (token) => node.heritageClauses?.find((each) => each.token === token)?.types ?? [];
    const theirs = [...written(ts.SyntaxKind.ExtendsKeyword), ...written(ts.SyntaxKind.ImplementsKeyword)];
    const ours = [superclass ?? [], interfaces].flat();
    if (same('supertypes', ours.length, theirs.length) !== true) return;
    for (const [i, each] of theirs.entries()) compareType('supertype', ours[i], checker.getTypeAtLocation(each), node);

    const all = ancestryOf(recordOfClass(cls)).supertypes.slice(1);
    const expected = supertypesOf(type.symbol, undefined);
    const matches = (each, [supertype, bindings]) => each.kind !== 'other' && agrees(each, supertype, node, bindings);
    const isOpen =
      all.some(({ kind }) => kind === 'other') || JSON.parse(cls['annolens:signature']()[1])[3].at(-1)?.[0] === 'other';
    for (const each of expected)
      if (!isOpen && !all.some((one) => matches(one, each)))
        differ('supertypes', 'none such', checker.typeToString(each[0]));
    for (const each of all) {
      const { 0: kind, 2: home } = identityOf(each)?.declaration ?? [];
      if (kind && !home!.includes(':') && !expected.some((one) => matches(each, one)))
        differ('supertypes', each.text, 'none such');
    }
  }

  for (const file of files) {
    const source = program.getSourceFile(file)!;
    const classes = recordedClasses(source, spoil);
    const visit = (node) => {
      if (ts.isClassLike(node) && !(node.flags & (ts.NodeFlags as any).Ambient)) {
        place = `${relative(dirname(tsconfig), file)} ${node.name?.text}`;
        const cls = classes.get(node.members.pos);
        if (!cls) return void differ('class', 'nothing', 'a class');
        const type = checker.getDeclaredTypeOfSymbol((node as any).symbol);
        result.classes++;
        compareSupertypes(cls, node, type);
        compareMembers(cls, node, type);
      }
      ts.forEachChild(node, visit);
    };
    visit(source);
  }
  return result;
}
