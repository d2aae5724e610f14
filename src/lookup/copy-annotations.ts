import { cacheOfClass } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { declareMember } from '../declare/placement.js';
import { nearestMember } from '../members/find.js';
import { nodeOfHandle } from '../members/handles.js';
import { allFields, uniqueMethods } from '../members/lists.js';
import { parameterCount } from '../members/parameters.js';
import type { Class, ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import type { FieldHandle, MethodHandle } from '../model/handle.js';
import { brief, showClass } from '../model/print.js';
import { isRoot } from '../ownership/identity.js';
import { findCounterpart, memberNode, memberOf, parameterNode, type ElementNode } from '../store/records.js';
import { usesWithCopies } from './copied-uses.js';
import { nodeIn } from '../members/order-of-uses.js';

/** An element of the source, and the one of the target that gets its annotations. */
type Pair = readonly [ElementNode, ElementNode];

/** A method's parameters, also those that only an interface of `source` annotates. */
function parametersOf(source: ClassCache, method: ElementNode): ElementNode[] {
  const count = Math.max(...source.lineage.map((record) => parameterCount(findCounterpart(record, method) ?? method)));
  return Array.from({ length: count }, (_, i) => parameterNode(method, i));
}

/** One name is one member: a field's annotations go to the target's method of that name, and a method's to its field. */
function pairsFor(from: ClassCache, member: ElementNode, to: ClassCache): Pair[] {
  const { kind, name, isStatic } = member;
  const paired = (node: ElementNode): Pair => [node, nodeIn(to.record, node)];
  if (!nearestMember(to, 'method', name, isStatic)) return [[member, memberNode(to.record, 'field', name, isStatic)]];
  const method = memberNode(member.owner!, 'method', name, isStatic);
  // A method has the uses of its class's field of that name, so there the field holds them for both.
  const holder = kind === 'field' && nearestMember(to, 'field', name, isStatic) ? member : method;
  return [[method, nodeIn(to.record, holder)], ...parametersOf(from, method).map(paired)];
}

/**
 * Gives `target` what the `find` lookups see on `source`: on the class, on each field, which it declares, and on each
 * method that `target` has, with its parameters. Constructors and `#private` members are left out. It returns `target`,
 * so it can stand in an `extends`.
 *
 * What `target` wrote itself wins, a second call changes nothing, and no schema or `decorators` list runs again.
 *
 * @example
 * ```ts
 * const Column = defineAnnotation('Column');
 * class User {
 *   @Column name = '';
 *   @Column password = '';
 * }
 * class Profile extends copyAnnotations(User, class {}, ({ name }) => name !== 'password') {}
 * console.log(selectFields(Profile, Column).map(([{ name }]) => name)); // [ 'name' ]
 * ```
 * @param filter - Is given `source`, and the handle of each field and method; what it refuses is left out.
 * @category Applying
 */
export function copyAnnotations<Target extends ClassLike>(
  source: ClassLike,
  target: Target,
  filter?: (element: Class | FieldHandle | MethodHandle) => boolean,
): Target {
  const [from, to] = [cacheOfClass(source), cacheOfClass(target)];
  if (filter !== undefined && typeof filter !== 'function')
    throw invalidArgument(`Expected a function as the filter, but got ${brief(filter)}.`);
  if (isRoot(to.record.prototype))
    throw invalidArgument(`Cannot copy annotations to ${showClass(target)}: every plain object would share them.`);
  if (from === to) return target;
  const isChosen = (element: Class | FieldHandle | MethodHandle): boolean => !filter || filter(element);
  const methods = uniqueMethods(from).open.filter(
    ({ name, isStatic }) => nearestMember(to, 'method', name, isStatic) ?? nearestMember(to, 'field', name, isStatic),
  );

  // All that can throw comes before anything is recorded.
  const pairs: Pair[] = isChosen(source as Class) ? [[from.node, to.node]] : [];
  const [instanceNames, staticNames] = [new Set<PropertyKey>(), new Set<PropertyKey>()];
  for (const member of [...allFields(from).open, ...methods]) {
    const names = member.isStatic ? staticNames : instanceNames;
    if (member.isPrivate || names.has(member.name) || !isChosen(member)) continue;
    names.add(member.name);
    pairs.push(...pairsFor(from, nodeOfHandle(member)!, to));
  }
  const changes = pairs.map(([original, node]) => ({
    node,
    uses: usesWithCopies({ cache: from, node: original }, { cache: to, node }),
    isNewField: node.kind === 'field' && !node.isStatic && !nearestMember(to, 'field', node.name, false),
  }));
  for (const { node, uses, isNewField } of changes) {
    if (uses) node.uses = uses;
    if (uses || isNewField) declareMember(memberOf(node), node.kind === 'field' ? to.record : undefined);
  }
  return target;
}
