// Moving a member's uses between a draft and a class.
import { counterpartNode, findCounterpart, type ClassRecord, type ElementNode, type MemberTable } from './records.js';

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
