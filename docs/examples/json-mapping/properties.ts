import { type FieldHandle, findMergedAnnotation, getAllFields, hasAnnotation, type ParameterHandle } from 'annolens';
import { JsonIgnore, JsonProperty } from './annotations.js';

/** Given an instance, the walker also lists the fields that have no annotation. */
export function mappedFields(instance: object): FieldHandle[] {
  return getAllFields(instance).filter((field) => !field.isStatic && !hasAnnotation(field, JsonIgnore));
}

export function keyOf(element: FieldHandle | ParameterHandle): string {
  const key = findMergedAnnotation(element, JsonProperty)?.value;
  if (key === undefined && element.kind === 'parameter')
    throw new Error(`Parameter ${element.index} of ${element.declaringClass.name}'s creator needs @JsonProperty(key)`);
  return key ?? String(element.name);
}
