import type { MemberOrClass } from '../model/handle.js';
import type { ClassRecord, ElementNode } from '../store/records.js';

/** Key: a class, then a member. Lifetime: both. Never invalidated, so that one pair always gives the same element. */
const views = new WeakMap<ClassRecord, WeakMap<ElementNode, MemberOrClass>>();

export function viewsOf(record: ClassRecord): WeakMap<ElementNode, MemberOrClass> {
  let ofClass = views.get(record);
  if (!ofClass) views.set(record, (ofClass = new WeakMap()));
  return ofClass;
}
