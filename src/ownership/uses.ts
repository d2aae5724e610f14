import { NONE } from '../model/objects.js';
import {
  findCounterpart,
  findNode,
  type ClassRecord,
  type ElementNode,
  type MemberTable,
  type PlacedUse,
} from '../store/records.js';
import { store } from '../store/store.js';

/** Those of `more` that add something to `own`: not the same use again, nor a type that cannot be repeated. */
export function newTo(own: readonly PlacedUse[], more: readonly PlacedUse[]): PlacedUse[] {
  return more.filter(
    (use) =>
      !own.some(
        (first) =>
          first === use || (!first.level && !use.definition.repeatable && first.definition.first.has(use.definition)),
      ),
  );
}

export function followedBy(own: readonly PlacedUse[], more: readonly PlacedUse[] = NONE): readonly PlacedUse[] {
  return !more.length ? own : !own.length ? more : [...own, ...newTo(own, more)];
}

/**
 * A table's uses of its counterpart of an element: those recorded here, then those of sources. One name is one member,
 * so a method has the uses of a field of its name, first.
 */
export function usesIn(table: MemberTable, node: ElementNode): readonly PlacedUse[] {
  const field =
    node.kind === 'method' && !node.isPrivate ? findNode(table, 'field', node.name, node.isStatic) : undefined;
  // Only a class's record is searched for a class, and only a class has sources.
  const record = table as ClassRecord;
  let uses = followedBy(
    field?.uses ?? NONE,
    (node.kind === 'class' ? record.node : findCounterpart(table, node))?.uses,
  );
  if (store.sources && record.node)
    for (const source of store.sources)
      for (const each of field ? [field, node] : [node]) uses = followedBy(uses, source(record)(each));
  return uses;
}
