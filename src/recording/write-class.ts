// The stored form of one class.
import { Flag, type StoredClass, type StoredType } from '../signatures/format.js';
import type { Subject } from './mentions.js';
import { type Name, type Part, type Path, type Scope, variableScope } from './scopes.js';
import type { FoundClass } from './survey.js';
import { writeMembers } from './write-members.js';
import { boundScope, TypeWriter } from './write-type.js';

/** The declaration that a type names, with its arguments. Absent for a global, one of Node's and an `other`. */
function declarationOf({ names }: TypeWriter, type: StoredType): [Name, readonly StoredType[]] | undefined {
  if (typeof type === 'string' || type[0] !== 'declared') return undefined;
  const name = names[type[2]]!;
  return typeof name === 'string' ? undefined : [name, type[3]];
}

function superclassOf(writer: TypeWriter, { superclass }: Part, scope: Scope): StoredType | undefined {
  const node = superclass?.superClass;
  const isNull = node?.type === 'Literal' && node.value === null;
  return node && !isNull ? writer.writeName(node, superclass.superTypeArguments, scope, 'value') : undefined;
}

function interfacesOf(writer: TypeWriter, { interfaces = [] }: Part, scope: Scope): StoredType[] {
  return interfaces.map(({ expression, typeArguments }) =>
    writer.writeName(expression, typeArguments, scope, 'interface'),
  );
}

/** A class may be one interface in several ways, as `Handler<A>` and `Handler<B>`. Past this many, the rest is `other`. */
const MAX_WAYS = 50;

/** Follows `extends` and `implements` as far as they go. A type that is reached twice is followed once. */
function writeSupertypes(writer: TypeWriter, own: Part, variables: readonly StoredType[]): StoredType[][] {
  const { name } = writer.found;
  const interfaces = interfacesOf(writer, own, boundScope(own, variables));
  const superclasses: StoredType[] = [];
  const inherited: StoredType[] = [];
  /** The arguments that each declaration has been followed with. */
  const seen = new Map<Name, Set<string>>();
  /** Ends a circle of supertypes. */
  const open = new Set<Name>();
  const visit = (declared: Name, args: readonly StoredType[], isInChain: boolean): void => {
    open.add(declared);
    for (const part of declared.parts) {
      const superclass = superclassOf(writer, part, boundScope(part, args));
      if (superclass) add(superclass, isInChain);
    }
    for (const part of declared.parts)
      if (part !== own) for (const type of interfacesOf(writer, part, boundScope(part, args))) add(type, false);
    open.delete(declared);
  };
  const add = (type: StoredType, isInChain: boolean, isListed = false): void => {
    const list = isListed ? [] : isInChain ? superclasses : inherited;
    const [declared, args] = declarationOf(writer, type) ?? [];
    if (!declared) return void list.push(type);
    const ways = seen.get(declared) ?? new Set();
    const way = JSON.stringify(args);
    if (open.has(declared) || ways.has(way) || ways.size > MAX_WAYS) return;
    seen.set(declared, ways.add(way));
    if (ways.size > MAX_WAYS) return void inherited.push(['other', declared.id]);
    list.push(type);
    visit(declared, args!, isInChain);
  };
  visit(name, variables, true);
  for (const type of interfaces) add(type, false, true);
  return [superclasses, interfaces, inherited];
}

/** A class's data, and the names that its functions return. */
export function writeClass(subject: Subject, found: FoundClass): [StoredClass, values: readonly Path[]] {
  const { node, name } = found;
  const writer = new TypeWriter(subject, found);
  const scope = variableScope(found.scope, node.typeParameters?.params, true);
  const own = name.parts.find(({ kind }) => kind === 'class')!;
  const [superclasses, interfaces, inherited] = writeSupertypes(writer, own, [...(scope.variables?.values() ?? [])]);
  const members = writeMembers(writer, scope);
  const typeParameters = [...(scope.variables?.keys() ?? [])];
  const flags = node.abstract ? Flag.abstract : 0;
  return [[writer.declarations, flags, typeParameters, superclasses!, interfaces!, inherited!, members], writer.values];
}
