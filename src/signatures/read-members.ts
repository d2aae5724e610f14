// Turns stored members into the objects that users see.
import { handleOf } from '../members/handles.js';
import { parameterCount } from '../members/parameters.js';
import type { ConstructorHandle, ParameterHandle } from '../model/handle.js';
import { describeNode } from '../store/describe.js';
import { type ClassRecord, constructorNode, type ElementNode, memberNode, parameterNode } from '../store/records.js';
import type { Link } from './ancestry.js';
import { type ComputedKey, Flag, type StoredMember, type StoredParameter, type StoredType } from './format.js';
import { otherType, readType } from './read-type.js';
import { failUnknown, type Recorded } from './recorded.js';
import type { ConstructorSignature, FieldSignature, MethodSignature, ParameterSignature } from './signature.js';
import type { Type } from './type.js';

/** The signature of a field, method or constructor. */
export type AnyMember = FieldSignature | MethodSignature | ConstructorSignature;

/** A member, or the text of its key if that was not recorded. */
export interface Entry {
  readonly kind: StoredMember[0];
  readonly isStatic: boolean;
  readonly member: AnyMember | string;
}

type TypeReader = (type: StoredType | null) => Type | undefined;

function readParameter(node: ElementNode, [name, flags, type]: StoredParameter, read: TypeReader): ParameterSignature {
  return Object.freeze({
    name: name ?? undefined,
    handle: handleOf<ParameterHandle>(node),
    type: read(type),
    isOptional: !!(flags & Flag.optional),
    isRest: !!(flags & Flag.rest),
  });
}

function readMember(
  node: ElementNode,
  [kind, , flags, type, parameters = []]: StoredMember,
  read: TypeReader,
): AnyMember {
  const member = {
    name: node.name,
    handle: handleOf(node),
    ...(kind === 'field'
      ? { type: read(type), isReadonly: !!(flags & Flag.readonly), isOptional: !!(flags & Flag.optional) }
      : {
          parameters: Object.freeze(parameters.map((each, i) => readParameter(parameterNode(node, i), each, read))),
          returnType: read(type),
        }),
    visibility: flags & Flag.private ? 'private' : flags & Flag.protected ? 'protected' : 'public',
    isStatic: node.isStatic,
    isAbstract: !!(flags & Flag.abstract),
  };
  // The node's kind is the stored one, so the handle fits the rest.
  return Object.freeze(member) as AnyMember;
}

function computedKey({ stored }: Recorded, [, place]: ComputedKey): string | symbol | undefined {
  try {
    const value = place && (stored[place] as () => unknown)();
    if (typeof value === 'string' || typeof value === 'symbol') return value;
    return place && typeof value === 'number' ? String(value) : undefined;
  } catch {
    // The key of a `declare` field may itself be only declared.
    return undefined;
  }
}

function readEntries(recorded: Recorded, bound: readonly Type[] | undefined): Entry[] {
  const read: TypeReader = (type) => (type === null ? undefined : readType(recorded, type, bound));
  return recorded.data[6].map((stored) => {
    const [kind, key, flags] = stored;
    const isStatic = !!(flags & Flag.static);
    const name = typeof key === 'string' ? key : computedKey(recorded, key);
    if (name === undefined) return { kind, isStatic, member: (key as ComputedKey)[0] };
    const node = memberNode(recorded.record, kind, name, isStatic, !!(flags & Flag.hashPrivate));
    return { kind, isStatic, member: readMember(node, stored, read) };
  });
}

// Cache. Key and lifetime: a link, or the data of a class whose type parameters are not bound. Never invalidated.
const entries = /* @__PURE__ */ new WeakMap<Link | Recorded, readonly Entry[]>();

/** A class's members in source order. With a `link`, its type parameters are those that a subclass binds. */
export function entriesOf(recorded: Recorded, link?: Link): readonly Entry[] {
  const typeParameters = recorded.data[2];
  const key = (typeParameters.length && link) || recorded;
  let list = entries.get(key);
  if (!list)
    entries.set(key, (list = readEntries(recorded, link && (link.arguments ?? typeParameters.map(otherType)))));
  return list;
}

/** Throws for a member whose key was not recorded. */
export function requireKey({ kind, member }: Entry, record: ClassRecord): AnyMember {
  if (typeof member !== 'string') return member;
  return failUnknown(
    `Cannot list the ${kind}s of ${describeNode(record.node)}: the key [${member}] was not recorded. Put it in a constant, which the module uses as a value, and write that constant's name in the brackets.`,
  );
}

/** That of a class which neither declares nor inherits one. */
export function defaultConstructor(record: ClassRecord): AnyMember {
  return readMember(constructorNode(record), ['constructor', 'constructor', 0, null], () => undefined);
}

/**
 * A superclass's constructor, as `heirs` inherit it, nearest first. Its handles are those of the first heir that
 * annotates a parameter. They are looked up when read, since an annotation may come after the signature is cached.
 */
export function inheritedConstructor(declared: ConstructorSignature, heirs: readonly ClassRecord[]): AnyMember {
  const nodes = heirs.map(constructorNode);
  const annotated = (): ElementNode | undefined => nodes.find(parameterCount);
  const parameters = declared.parameters.map((parameter, i) =>
    Object.freeze({
      ...parameter,
      get handle(): ParameterHandle {
        const node = annotated();
        return node ? handleOf(parameterNode(node, i)) : parameter.handle;
      },
    }),
  );
  return Object.freeze({
    ...declared,
    parameters: Object.freeze(parameters),
    get handle(): ConstructorHandle {
      const node = annotated();
      return node ? handleOf(node) : declared.handle;
    },
  });
}
