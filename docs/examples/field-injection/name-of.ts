import { findMergedAnnotation, getField, getShortName, getUserClass, selectFields } from 'annolens';
import { Name } from './annotations.js';

/** The `@Name` of the object's class, else the content of its static `@Name` field, else the class's own name. */
export function nameOf(target: object): string {
  const cls = getUserClass(target);
  const [field] = selectFields(cls, Name).find(([each]) => each.isStatic) ?? [];
  return findMergedAnnotation(cls, Name)?.value ?? (field ? String(getField(field, cls)) : getShortName(cls));
}
