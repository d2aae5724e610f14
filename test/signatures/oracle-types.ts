// Whether a recorded type is the one that TypeScript's checker has.
import ts from 'typescript';
import { identityOf } from '../../src/signatures/read-type.js';

const { TypeFlags, SymbolFlags } = ts;

const KEYWORDS = {
  string: TypeFlags.String,
  number: TypeFlags.Number,
  bigint: TypeFlags.BigInt,
  symbol: TypeFlags.ESSymbol,
  object: TypeFlags.NonPrimitive,
  void: TypeFlags.Void,
  never: TypeFlags.Never,
  unknown: TypeFlags.Unknown,
  any: TypeFlags.Any,
};

const alternativesOf = (type) =>
  type.kind === 'union'
    ? type.members.flatMap(alternativesOf)
    : type.kind === 'primitive' && type.name === 'boolean'
      ? [true, false].map((value) => ({ kind: 'literal', value }))
      : [type];

export function typeComparer(program: ts.Program) {
  const checker = program.getTypeChecker();
  const { strict, strictNullChecks = strict ?? true } = program.getCompilerOptions();

  /** The symbol that a name means as a value, where the class is written. */
  function valueAt(mention, at) {
    const [root, ...members] = mention.split('.');
    const real = (symbol) => (symbol?.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    const scope = ts.findAncestor(at, ts.isClassLike);
    return members.reduce(
      (symbol, key) => symbol && real(checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), key)),
      real(checker.resolveName(root, scope, SymbolFlags.Value | SymbolFlags.Alias, false)),
    );
  }

  /** Of a class, interface or enum, or of the alias that names an object type. */
  function symbolOf(type) {
    const { symbol } = type;
    const parent = symbol?.declarations?.[0]?.parent;
    if (symbol?.flags & SymbolFlags.EnumMember) return checker.getSymbolAtLocation(parent.name);
    return symbol?.flags & SymbolFlags.TypeLiteral && ts.isTypeAliasDeclaration(parent)
      ? checker.getSymbolAtLocation(parent.name)
      : symbol;
  }

  function isDeclaredAs(ours, symbol, at) {
    const { declaration, find } = identityOf(ours)!;
    const [kind, , home, file] = declaration;
    const name = symbol?.declarations?.[0]?.name?.text ?? symbol?.name;
    const sources = symbol?.declarations?.map((each) => each.getSourceFile()) ?? [];
    if (name?.replace(/\$\d+$/, '') !== ours.name && name !== '__class') return false;
    // The platform's classes are declared as an interface and a variable, in scripts.
    if (home.includes(':'))
      return sources.some((each) => !ts.isExternalModule(each) || each.fileName.includes('@types/node'));
    const mention = (find() as any)?.mention;
    const theirs = symbol.flags & SymbolFlags.Class ? 'class' : symbol.flags & SymbolFlags.Enum ? 'enum' : 'interface';
    return (
      kind === theirs &&
      sources.some(({ fileName }) => fileName.endsWith(`/${file}`)) &&
      (!mention || valueAt(mention, at)?.declarations[0] === symbol.declarations[0])
    );
  }

  function hasArguments(ours, type, symbol, at, bindings) {
    if (!ours.arguments?.length) return true;
    const parameters = (checker.getDeclaredTypeOfSymbol(symbol) as any).aliasTypeArguments;
    // The checker keeps the arguments of an alias only under the outermost alias's name.
    if (parameters && type.aliasSymbol !== symbol) return true;
    const given = parameters
      ? type.aliasTypeArguments
      : checker.getTypeArguments(type).slice(type.target.outerTypeParameters?.length);
    const isPlatform = identityOf(ours)!.declaration[2].includes(':');
    const count = (parameters ?? type.target.localTypeParameters).length;
    return (
      (isPlatform || count === ours.arguments.length) &&
      ours.arguments.every((each, i) => agrees(each, given[i], at, bindings))
    );
  }

  /** Neither is a union. */
  function isSame(ours, [type, bindings], at) {
    switch (ours.kind) {
      case 'other':
        return true;
      case 'primitive':
        return !!(type.flags & KEYWORDS[ours.name]) && type.intrinsicName !== 'error';
      case 'literal':
        if (type.flags & TypeFlags.EnumLiteral) return false;
        return type.isStringLiteral()
          ? type.value === ours.value
          : typeof ours.value !== 'string' && checker.typeToString(type).replace(/(\d)n$/, '$1') === String(ours.value);
      case 'variable':
        return !!(type.flags & TypeFlags.TypeParameter) && type.symbol.name === ours.name;
      case 'array':
        return checker.isArrayType(type) && agrees(ours.element, checker.getTypeArguments(type)[0], at, bindings);
      default: {
        const symbol = [symbolOf(type), type.aliasSymbol].find((each) => isDeclaredAs(ours, each, at));
        return !!symbol && hasArguments(ours, type, symbol, at, bindings);
      }
    }
  }

  const membersOf = (type, bindings) =>
    bindings?.has(type)
      ? membersOf(...(bindings.get(type) as [any, any]))
      : type.isUnion()
        ? type.types.flatMap((each) => membersOf(each, bindings))
        : [[type, bindings]];

  /** The checker drops from a union what another member includes. */
  function isAbsorbed(ours, members) {
    if (members.some(([{ flags }]) => flags & (TypeFlags.Any | TypeFlags.Unknown)) || ours.name === 'never')
      return true;
    if (ours.kind === 'enum') return members.some(([{ flags }]) => flags & (TypeFlags.String | TypeFlags.Number));
    if (ours.kind !== 'literal') return false;
    if (ours.value == null) return !strictNullChecks || members.some(([{ flags }]) => flags & TypeFlags.Void);
    return members.some(([{ flags }]) => flags & KEYWORDS[typeof ours.value]);
  }

  /** An `other` agrees with anything. */
  function agrees(recorded, type, at, bindings?) {
    if (recorded.kind === 'other') return true;
    const [ours, theirs] = [alternativesOf(recorded), membersOf(type, bindings)];
    return (
      theirs.every((member) => ours.some((each) => isSame(each, member, at))) &&
      ours.every(
        (each) => theirs.some((member) => isSame(each, member, at)) || (ours.length > 1 && isAbsorbed(each, theirs)),
      )
    );
  }

  return agrees;
}
