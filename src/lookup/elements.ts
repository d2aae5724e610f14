import { handleOf, type Handle } from '../members/handles.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class, ClassLike } from '../model/class.js';
import { definitionOfType, recordOfUse, TYPE, type Definition } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { brief } from '../model/print.js';
import { knownNode } from '../store/answers.js';
import { requireClass } from '../store/class-records.js';
import { classOf, createNode, type ElementNode } from '../store/records.js';
import { store } from '../store/store.js';

/**
 * What lookups search: a class, a handle or an annotation type. For an instance, pass {@link getUserClass} of it.
 * @category Finding annotations
 */
export type AnnotatedElement = ClassLike | Handle | AnnotationType;

export function requireElement(element: unknown): ElementNode {
  const known = knownNode(element);
  if (known) return known;
  // `in` first: a plain read would miss the engine's caches on every new class.
  const definition = typeof element === 'function' && TYPE in element && definitionOfType(element);
  if (!definition) return requireClass(element, 'a class, a handle or an annotation type').node;
  const node = createNode('annotation', undefined, definition.name);
  node.uses = definition.meta;
  node.handle = definition.type;
  store.elements.set(definition.type, node);
  return node;
}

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
