// The option `id`: one annotation type, however often its definition runs.
import type { Definition, UseRecord } from '../model/definition.js';
import { isObject, isPlainObject } from '../model/objects.js';
import { clearCache, store } from '../store/store.js';

/** The first definition with an id, and the `meta` list that it was written with. */
type Holder = readonly [Definition, readonly UseRecord[]];

/** An optional field of the shared store, and so part of its format. An entry is never removed. */
interface Ids {
  ids?: Map<string, Holder>;
}

/**
 * What `describeAnnotationType` shows. Another type counts by its name. Which lists of `decorators` it has counts too,
 * since one that only the later definition has would never be applied.
 */
const shapeOf = ([definition, meta]: Holder): unknown[] => [
  definition.name,
  definition.targets,
  definition.inherited,
  definition.repeatable,
  definition.defaults,
  definition.decorators,
  definition.attributes.map(({ name, kind, list, required, aliasFor }) => [
    name,
    kind,
    list,
    required,
    aliasFor,
    aliasFor?.type.name,
  ]),
  meta.map((use) => [use.definition.name, use.values]),
];

const isData = (value: unknown): value is Record<string, unknown> => Array.isArray(value) || isPlainObject(value);

/** As `equal`, except that any two functions, instances or symbols are alike: each run of a module makes its own. */
const isAlike = (a: unknown, b: unknown, seen: unknown[]): boolean =>
  isData(a) && isData(b)
    ? seen.includes(a) || Object.keys({ ...a, ...b }).every((key) => isAlike(a[key], b[key], [...seen, a]))
    : isObject(a) || typeof a === 'symbol'
      ? !!b && typeof a === typeof b
      : Object.is(a, b);

/**
 * The first definition with this id, which may be this one.
 *
 * A meta-annotation that has no id is a new type on each run, and that run's guards ask with it. So the first definition
 * is composed from the new one too. That would apply its `decorators` twice, so one that has any is refused.
 */
export function firstWithId(id: string, definition: Definition, fail: (problem: string) => Error): Definition {
  const ids = ((store as Ids).ids ??= new Map<string, Holder>());
  const holder: Holder = [definition, [...definition.meta]];
  if (!ids.has(id)) ids.set(id, holder);
  if (!isAlike(shapeOf(ids.get(id)!), shapeOf(holder), []))
    throw fail(`the id '${id}' has another definition; restart, or use another id.`);
  const [known] = ids.get(id)!;
  const added = definition.tree.filter((node) => node.parent && !known.first.has(node.definition));
  for (const node of added)
    if (node.definition.decorators) throw fail(`the id '${id}' needs an id on @${node.definition.name}.`);
  for (const node of added) {
    const copy = { ...node, parent: known.first.get(node.parent!.definition) ?? known.tree[0] };
    // In place: the type's own element holds this list.
    if (node.distance === 1) (known.meta as UseRecord[]).push(node.use!);
    if (!known.first.has(node.definition)) known.first.set(node.definition, copy);
    known.tree.push(copy);
    known.reach |= definition.reach;
    clearCache();
  }
  return known;
}
