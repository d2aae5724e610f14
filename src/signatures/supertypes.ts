import { cacheOfClass } from '../cache/caches.js';
import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { inherits, isObject, NONE } from '../model/objects.js';
import { brief } from '../model/print.js';
import { describeNode } from '../store/describe.js';
import type { ClassRecord } from '../store/records.js';
import { type Ancestry, ancestryOf } from './ancestry.js';
import { isBuiltIn } from './built-in.js';
import { argumentsOf, isSameDeclaration, isSameNamedType, some, type Verdict, whyUnknown } from './compare.js';
import { isProtocol, mayBeAnyType } from './global-interfaces.js';
import { type Identity, identityOf, isPlatform, selfType } from './read-type.js';
import { failUnknown, failUnrecorded, recordedOf } from './recorded.js';
import type { Type } from './type.js';

const isType = (value: unknown): value is Type =>
  isObject(value) && typeof (value as Type).kind === 'string' && typeof (value as Type).text === 'string';

function requireType(value: unknown, expected: string): Type {
  if (isType(value) && (!('name' in value) || /primitive|variable/.test(value.kind) || identityOf(value))) return value;
  const hint = value === undefined ? '; a member with no written type has none' : '';
  throw invalidArgument(`Expected ${expected} from a signature, but got ${brief(value)}${hint}.`);
}

const prototypeOfClass = (cls: object | undefined): object | undefined => (cls as ClassLike | undefined)?.prototype;

/** Whether a prototype is that of a class, or of a subclass. */
function descends(prototype: object | undefined, cls: object | undefined): boolean {
  const wanted = prototypeOfClass(cls);
  return !!wanted && !!prototype && (prototype === wanted || inherits(wanted, prototype));
}

/** Whether a class is another by identity: it is that class, extends it, or has it through `@Implements`. */
function isByIdentity(record: ClassRecord, cls: object | undefined): boolean {
  if (!cls) return false;
  return (
    descends(record.prototype, cls) || cacheOfClass(record.value).lineage.some((each) => descends(each.prototype, cls))
  );
}

/** The classes that `@Implements` or `declareInterfaces` adds, but for those that an `implements` names too. */
function addedInterfaces(record: ClassRecord, { supertypes }: Ancestry): ClassRecord[] {
  const isNamed = (added: ClassRecord): boolean =>
    supertypes.some((type) => {
      const identity = identityOf(type);
      if (!identity) return false;
      return (
        prototypeOfClass(identity.find()) === added.prototype ||
        isSameDeclaration(identityOfClass(added), identity) === true
      );
    });
  // They may be added at any time, so the ancestry, which is cached, does not hold them.
  return cacheOfClass(record.value).chain.flatMap(({ interfaces }) => interfaces.filter((each) => !isNamed(each)));
}

/** Whether a supertype may have the wanted one behind it. Globals and Node's types were not followed at build time. */
function mayHide(supertype: Type, wanted: Identity): Verdict {
  const identity = identityOf(supertype);
  if (!identity) return whyUnknown(supertype);
  if (!isPlatform(identity)) return false;
  if (mayBeAnyType(identity))
    return `it implements ${supertype.text}, a global type that the build does not follow. Name a class or an interface that the module declares or imports in its place`;
  if (!isPlatform(wanted)) return false;
  const value = identity.find();
  const isOpen =
    value && wanted.declaration[0] !== 'interface'
      ? descends(prototypeOfClass(value), wanted.find())
      : !isProtocol(identity);
  return isOpen && `what ${supertype.text} extends was not recorded`;
}

/** A no must wait until nothing is unknown of what the class is. */
function confirmAbsence(ancestry: Ancestry, record: ClassRecord, wanted: Identity): Verdict {
  const { links, unrecorded, implemented } = ancestry;
  if (unrecorded || !links.length) failUnrecorded(unrecorded ?? record, record);
  return some(implemented, (each) => mayHide(each, wanted));
}

function fitsNamed(type: Type, wanted: Identity, record: ClassRecord): Verdict {
  const value = wanted.find();
  const isGeneric = argumentsOf(type).length > 0;
  if (!isGeneric && isByIdentity(record, value)) return true;
  const ancestry = ancestryOf(record);
  const { supertypes, implemented, unrecorded } = ancestry;
  const verdict = some(supertypes, (each) =>
    !isGeneric && isPlatform(wanted) && descends(prototypeOfClass(identityOf(each)?.find()), value)
      ? true
      : isSameNamedType(type, each),
  );
  if (verdict === true) return true;
  // A class extends a class in one way only, so other arguments there settle it. It may implement an interface in several.
  const isExtended = (each: Type): boolean =>
    !implemented.includes(each) && !!identityOf(each) && isSameDeclaration(wanted, identityOf(each)!) === true;
  if (!verdict && supertypes.some(isExtended)) return false;
  if (!descends(record.prototype, value)) {
    const added = some(addedInterfaces(record, ancestry), (each) => fitsNamed(type, wanted, each));
    return added === true || confirmAbsence(ancestry, record, wanted) || verdict || added;
  }
  if (unrecorded) failUnrecorded(unrecorded, record);
  return verdict || 'its type arguments were not recorded';
}

function fits(type: Type, record: ClassRecord): Verdict {
  switch (type.kind) {
    case 'class':
    case 'interface':
      return fitsNamed(type, identityOf(type)!, record);
    case 'union':
      // A yes by identity needs no signature, whichever member it is for.
      return (
        type.members.some((each) => !argumentsOf(each).length && isByIdentity(record, identityOf(each)?.find())) ||
        some(type.members, (member) => fits(member, record))
      );
    case 'other':
    case 'variable':
      return whyUnknown(type);
    case 'array':
      return descends(record.prototype, Array) && 'an array type names no class';
    default:
      return type.kind === 'primitive' && /^(any|unknown|object)$/.test(type.name) && `${type.name} names no class`;
  }
}

/**
 * Whether a class is, extends or implements a class or interface, with equal type arguments. It goes by what is
 * declared, `@Implements` included, and never by structure. For a union, it is whether the class fits a member. As a
 * type argument, `any` equals every type, and `readonly T[]` equals `T[]`.
 * @throws ReflectionError `UNKNOWN_TYPE` if the answer depends on an `other` or an unbound variable, and `NO_SIGNATURE`
 * if it depends on a class that has none. A class that simply extends the type's `value` needs none.
 * @category Signatures
 */
export function isAssignableType(type: Type, cls: ClassLike): boolean {
  const { record } = cacheOfClass(cls);
  const verdict = fits(requireType(type, 'a type'), record);
  if (typeof verdict === 'boolean') return verdict;
  return failUnknown(`Cannot tell whether ${describeNode(record.node)} is a ${type.text}: ${verdict}.`);
}

/** A class that is asked for by value. With no signature it has no declaration, and is known by its value alone. */
function identityOfClass(target: ClassRecord): Identity {
  const recorded = recordedOf(target);
  if (recorded) return identityOf(selfType(recorded))!;
  return { declaration: ['class', '', isBuiltIn(target) ? ':' : '?', '?', 0, '', 0], find: () => target.value };
}

function findArguments(record: ClassRecord, wanted: Identity): readonly Type[] | Verdict {
  const ancestry = ancestryOf(record);
  const { links, supertypes, implemented, unrecorded } = ancestry;
  if (!links[0]?.recorded) failUnrecorded(links[0]?.record ?? record);
  const value = wanted.find();
  const prototype = prototypeOfClass(value);
  const link = links.find((each) => each.record.prototype === prototype);
  if (link?.arguments) return link.arguments;

  let doubt: Verdict = false;
  for (const type of supertypes) {
    const identity = identityOf(type);
    if (!identity) continue;
    const own = prototypeOfClass(identity.find());
    const isNameless = !wanted.declaration[1] && !isPlatform(wanted);
    const verdict =
      (own && own === prototype) ||
      (isNameless && !own && type.kind === 'class' && implemented.includes(type)
        ? `it implements the class ${type.text}, which its module does not import at run time`
        : isSameDeclaration(wanted, identity));
    if (verdict === true) return argumentsOf(type);
    doubt ||= verdict;
  }
  if (prototype === Object.prototype) return NONE;
  for (const added of addedInterfaces(record, ancestry)) {
    const found = findArguments(added, wanted);
    if (typeof found === 'object') return found;
    doubt ||= found;
  }
  if (!descends(record.prototype, value)) return confirmAbsence(ancestry, record, wanted) || doubt;
  if (unrecorded) failUnrecorded(unrecorded, record);
  return 'no signature on the way there gives them';
}

/**
 * The type arguments that a class gives to one of its supertypes, at any depth: `[Order]` for
 * `Orders extends Repository<Order>`. The supertype is a class, or a type whose own arguments are ignored. Absent if it
 * is none of the class's supertypes. If it is one in several ways, these are the arguments of the nearest and first.
 * @throws ReflectionError `NO_SIGNATURE` or `UNKNOWN_TYPE` where that cannot be told.
 * @category Signatures
 */
export function resolveTypeArguments(cls: ClassLike, supertype: ClassLike | Type): readonly Type[] | undefined {
  const { record } = cacheOfClass(cls);
  let found: readonly Type[] | Verdict;
  let shown: string;
  if (typeof supertype === 'function') {
    const target = cacheOfClass(supertype).record;
    [found, shown] = [findArguments(record, identityOfClass(target)), describeNode(target.node)];
  } else {
    const identity = identityOf(requireType(supertype, 'a class, or a type'));
    found = identity ? findArguments(record, identity) : supertype.kind !== 'union' && fits(supertype, record);
    shown = supertype.text;
  }
  if (typeof found !== 'string') return typeof found === 'boolean' ? undefined : found;
  return failUnknown(`Cannot tell the type arguments that ${describeNode(record.node)} gives to ${shown}: ${found}.`);
}
