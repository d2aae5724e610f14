// Whether two types are one. Each answer is true, false, or a sentence that says why it is not known.
import { withoutSuffix } from './format.js';
import { type Identity, identityOf, isPlatform, lostImportOf } from './read-type.js';
import type { Type } from './type.js';

/** A string is the reason why it is not known. */
export type Verdict = boolean | string;

/** One `decisive` verdict settles it, whatever is unknown of the rest. */
function combine<T>(decisive: boolean, items: readonly T[], judge: (item: T, index: number) => Verdict): Verdict {
  let verdict: Verdict = !decisive;
  for (let i = 0; i < items.length; i++) {
    const next = judge(items[i]!, i);
    if (next === decisive) return decisive;
    if (typeof verdict === 'boolean') verdict = next;
  }
  return verdict;
}

/** Whether it holds for some item. */
export const some = <T>(items: readonly T[], judge: (item: T) => Verdict): Verdict => combine(true, items, judge);

/** Whether it holds for each item. */
export const every = <T>(items: readonly T[], judge: (item: T, index: number) => Verdict): Verdict =>
  combine(false, items, judge);

/** Why an `other` or a variable answers nothing. */
export function whyUnknown(type: Type): string {
  const { kind, text } = type;
  if (kind === 'variable') return `nothing binds the type parameter ${text}`;
  const specifier = lostImportOf(type);
  return specifier
    ? `the build found no declaration of ${text} through the import of '${specifier}'. If that is a bundler's alias, add it to "paths" in tsconfig.json; if a package, install its types`
    : `the type ${text} would take a type checker, or does not resolve`;
}

/** By value, where both have one. A proxy or wrapper shares its class's prototype. */
function haveSameValue(a: Identity, b: Identity): boolean | undefined {
  const [first, second] = [a.find(), b.find()] as ({ prototype?: object } | undefined)[];
  return first && second && (first.prototype ?? first) === (second.prototype ?? second);
}

/** Whether two names lead to one declaration. */
export function isSameDeclaration(a: Identity, b: Identity): Verdict {
  const [kind, name, packageName, file, namesakes, outline] = a.declaration;
  const [otherKind, otherName, otherPackage, otherFile, otherNamesakes, otherOutline] = b.declaration;
  if (packageName !== otherPackage) return isPlatform(a) && isPlatform(b) && !!haveSameValue(a, b);
  if (file === otherFile) return name === otherName || (isPlatform(a) && !!haveSameValue(a, b));
  if (kind !== otherKind || !(namesakes || otherNamesakes)) return false;
  // A declaration file does not say which source file a name is from.
  if (withoutSuffix(name) !== withoutSuffix(otherName)) return false;
  const isOnlyOne = namesakes < 2 && otherNamesakes < 2 && outline === otherOutline;
  if (isOnlyOne && name.replace(/\$\d+$/, '') === otherName.replace(/\$\d+$/, '')) return true;
  return (
    haveSameValue(a, b) ??
    `${packageName} declares more than one ${withoutSuffix(name)}, so that of ${file} may or may not be that of ${otherFile}`
  );
}

/** A union's members at any depth, with `boolean` as its two values; any other type alone. */
function alternativesOf(type: Type): readonly Type[] {
  if (type.kind === 'union') return type.members.flatMap(alternativesOf);
  if (type.kind !== 'primitive' || type.name !== 'boolean') return [type];
  return [true, false].map((value) => ({ kind: 'literal', text: String(value), value }));
}

const isAny = (type: Type): boolean => type.kind === 'primitive' && type.name === 'any';

/** Whether two type arguments are equal. `any` equals every type, as it does for the compiler. */
function isSameType(a: Type, b: Type): Verdict {
  if (isAny(a) || isAny(b)) return true;
  if (a.kind === 'union' || b.kind === 'union') {
    const sides = [alternativesOf(a), alternativesOf(b)];
    return every(sides, (side, i) => every(side, (member) => some(sides[1 - i]!, (each) => isSameType(member, each))));
  }
  // Two variables of one name may be those of two classes.
  const open = [a, b].find(({ kind }) => kind === 'other' || kind === 'variable');
  if (open) return whyUnknown(open);
  if (a.kind === 'array') return b.kind === 'array' && isSameType(a.element, b.element);
  if (a.kind === 'literal') return b.kind === 'literal' && a.value === b.value;
  if (a.kind === 'primitive') return b.kind === 'primitive' && a.name === b.name;
  return isSameNamedType(a, b);
}

/** A type's arguments; none for an enum. */
export const argumentsOf = (type: Type): readonly Type[] => ('arguments' in type ? type.arguments : []);

/** Whether two types have one declaration and equal arguments. */
export function isSameNamedType(a: Type, b: Type): Verdict {
  const [first, second] = [identityOf(a), identityOf(b)];
  const isSame = !!first && !!second && isSameDeclaration(first, second);
  if (!isSame) return false;
  const [ours, theirs] = [argumentsOf(a), argumentsOf(b)];
  const haveSameArguments =
    ours.length === theirs.length
      ? every(ours, (each, i) => isSameType(each, theirs[i]!))
      : `${a.text} and ${b.text} differ in how many type arguments they have`;
  return haveSameArguments === true ? isSame : haveSameArguments;
}
