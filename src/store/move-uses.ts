// Moving a member's uses between a draft and a class.
import { counterpartNode, findCounterpart, nodesOf } from './records.js';
import type { ClassRecord, Draft, ElementNode, MemberTable } from './records.js';

/** Hands a draft's very nodes to a class that has none, and returns them. */
export function moveNodes(draft: Draft, record: ClassRecord): ElementNode[] {
  record.members = draft.members;
  return nodesOf(draft).map((node) => {
    node.owner = record;
    node.details?.parameters?.forEach((parameter) => (parameter.owner = record));
    return node;
  });
}

/** Returns the counterpart in `table`. Decorators' uses come before any that were added to it early. */
export function copyNode(from: ElementNode, table: MemberTable): ElementNode {
  const to = counterpartNode(table, from);
  to.uses = to.uses.length ? [...new Set([...from.uses, ...to.uses])] : from.uses;
  const { parameters, member, ...details } = from.details ?? {};
  if (member) return to;
  if (from.details) to.details = { ...to.details, ...details };
  parameters?.forEach((parameter) => copyNode(parameter, table));
  to.knownAt = from.knownAt;
  to.order = from.order && from.order + table.count;
  return to;
}

/** Undoes {@link copyNode}, and leaves what was added otherwise. */
export function removeUses(from: ElementNode, record: ClassRecord): void {
  const to = findCounterpart(record, from);
  if (!to || !from.uses.every((use) => to.uses.includes(use))) return;
  from.details?.parameters?.forEach((parameter) => removeUses(parameter, record));
  to.uses = to.uses.filter((use) => !from.uses.includes(use));
  if (!to.uses.length) to.knownAt = to.order = 0;
}
