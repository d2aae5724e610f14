import type { Definition, UseRecord } from '../../model/definition.js';
import { Unknown } from '../unknown.js';

/** A use whose type is known, and whose arguments are not. As a part of another value, it is unknown like any other. */
export class PartialUse extends Unknown {
  constructor(
    readonly definition: Definition,
    { source, start, reason, remedy, root }: Unknown,
  ) {
    super(source, start, reason, remedy, root);
  }
}

/** A use that shows its type, and throws for anything about its values. */
export function unreadableUse(definition: Definition, { fail }: Unknown): UseRecord {
  const values: unknown[] = [];
  for (const index of definition.attributes.keys())
    Object.defineProperty(values, index, { get: fail, enumerable: true });
  const written: string[] = [];
  if (values.length) Object.defineProperty(written, 0, { get: fail, enumerable: true });
  return { definition, values, written, annotation: undefined };
}
