import { handleOf } from '../members/handles.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class, ClassLike } from '../model/class.js';
import { definitionOfType, recordOfUse, type Definition } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import type { Handle } from '../model/handle.js';
import { brief } from '../model/print.js';
import { classOf, type ElementNode } from '../store/records.js';

/**
 * What lookups search: a class, a handle, or an annotation type. They also take a {@link MemberOrClass}. For an
 * instance, pass {@link getUserClass} of it.
 * @category Finding annotations
 */
export type AnnotatedElement = ClassLike | Handle | AnnotationType;

export function requireType(type: unknown): Definition {
  const definition = definitionOfType(type);
  if (definition) return definition;
  const use = recordOfUse(type);
  throw invalidArgument(
    `Expected an annotation type, but got ${brief(type)}; pass ${use ? `${use.definition.name}, uncalled` : 'what defineAnnotation returned'}.`,
  );
}

/** The element as users know it. */
export function elementOf(node: ElementNode): Class | Handle | AnnotationType {
  // An annotation type's node has it as its handle from the start.
  return node.kind === 'class' ? classOf(node.owner!) : handleOf(node);
}
