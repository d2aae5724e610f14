import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { brief } from '../model/print.js';
import { declareClass, findParent } from '../store/class-records.js';
import { ownDraft, tie } from '../store/drafts.js';
import { settleAll } from '../store/lineage.js';
import type { ClassRecord } from '../store/records.js';
import { store } from '../store/store.js';

export function linkRecord(cls: unknown, metadata: object | undefined): ClassRecord {
  const record = declareClass(cls);
  if (!metadata) return record;
  const draft = store.drafts.get(metadata);
  if (draft && !draft.record) {
    // A lower decorator may have replaced the class with this subclass. Then the original should get the members.
    const unsettled: ClassRecord[] = [];
    for (let parent = findParent(record); parent?.untied; parent = findParent(parent)) unsettled.push(parent);
    settleAll(unsettled);
  }
  // Such a subclass may have members of its own, under metadata that is about to be overwritten.
  if (!record.tied) tie(record, ownDraft(record.value));
  tie(record, draft);
  return record;
}

/**
 * Call this first in a class decorator of your own that looks up members. While a standard class decorator runs, the
 * class is not yet tied to its members' annotations, and this ties it. Under legacy decorators there is no context, and
 * nothing to do. It is itself a class decorator: `@linkClass`.
 *
 * @example
 * ```ts
 * function Entity(cls: Class, context?: ClassDecoratorContext) {
 *   linkClass(cls, context);
 *   register(cls, selectFields(cls, Column));
 * }
 * ```
 * @category Applying
 */
export function linkClass(
  cls: ClassLike,
  context?: { readonly kind: 'class'; readonly metadata?: object | undefined },
): void {
  if (context !== undefined && context?.kind !== 'class')
    throw invalidArgument(
      `Expected a class decorator's context, but got ${brief(context)}; pass the decorator's second argument.`,
    );
  linkRecord(cls, context?.metadata);
}
