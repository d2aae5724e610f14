import { getField } from 'annolens';
import { keyOf, mappedFields } from './properties.js';

export function toJson(root: object): string {
  return JSON.stringify(root, (_, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(mappedFields(value).map((field) => [keyOf(field), getField(field, value)]))
      : value,
  );
}
