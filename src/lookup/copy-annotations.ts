import { cacheOfClass } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { declareMember, place, type Placement } from '../declare/placement.js';
import { nearestMember } from '../members/find.js';
import { nodeOfHandle } from '../members/handles.js';
import { allFields, uniqueMethods } from '../members/lists.js';
import { parameterCount } from '../members/parameters.js';
import type { Class, ClassLike } from '../model/class.js';
import { equal } from '../model/equality.js';
import { invalidArgument } from '../model/errors.js';
import type { FieldHandle, MethodHandle } from '../model/handle.js';
import { brief, showClass } from '../model/print.js';
import { declares } from '../ownership/method-or-field.js';
import { isRoot } from '../ownership/which-class.js';
import { findCounterpart, parameterNode, type ElementNode, type PlacedUse } from '../store/records.js';
import { allKnown, levelsThrough, nodeIn } from './levels.js';

/** What an element of `source` has, less what an earlier call brought. */
function copiesOf(source: ClassCache, node: ElementNode, target: ClassCache): Placement {
  const copy = nodeIn(target.record, node);
  const isThere = (use: PlacedUse): boolean =>
    copy.uses.some((each) => each.level && each.definition === use.definition && equal(each.values, use.values));
  const uses = allKnown(levelsThrough(source, node, 'hierarchy')).flatMap((level, i) =>
    level.uses.filter((use) => !isThere(use)).map((use) => ({ ...use, level: i + 1 })),
  );
  return { node: copy, uses, at: copy.uses.length };
}

/** A method with its parameters, also those that only an interface of `source` annotates. */
function withParameters(source: ClassCache, method: ElementNode): ElementNode[] {
  const count = Math.max(...source.lineage.map((record) => parameterCount(findCounterpart(record, method) ?? method)));
  return [method, ...Array.from({ length: count }, (_, i) => parameterNode(method, i))];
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
  const chosen = (handles: readonly (FieldHandle | MethodHandle)[]): ElementNode[] =>
    handles.filter((handle) => !handle.isPrivate && (!filter || filter(handle))).map((handle) => nodeOfHandle(handle)!);

  // All that can throw comes before anything is recorded.
  const nodes = [
    ...(!filter || filter(source as Class) ? [from.node] : []),
    ...chosen(allFields(from).open),
    ...chosen(
      uniqueMethods(from).open.filter(({ name, isStatic }) => nearestMember(to, 'method', name, isStatic)),
    ).flatMap((method) => withParameters(from, method)),
  ];
  for (const placement of nodes.map((node) => copiesOf(from, node, to))) {
    const { node, uses } = placement;
    const isField = node.kind === 'field';
    if (uses.length) place(placement, isField ? to.record : undefined);
    else if (isField && !node.isStatic && !declares(to.record, 'method', node.name, false))
      declareMember(node, to.record);
  }
  return target;
}
