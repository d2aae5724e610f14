import { findDescriptor, isAccessor } from '../members/declarations.js';
import { requireClassOrHandle } from '../members/handles.js';
import type { UseOrAnnotation } from '../model/annotation-type.js';
import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import type { ConstructorHandle, FieldHandle, Handle, MethodHandle, ParameterHandle } from '../model/handle.js';
import { blameCaller } from '../model/stack.js';
import { requireUse } from '../model/uses.js';
import { holderOf } from '../ownership/properties.js';
import { isRoot } from '../ownership/identity.js';
import { describeNode } from '../store/describe.js';
import { memberNode, type ElementNode } from '../store/records.js';
import { applyLegacy, decoratorsOf, refuseDecorators } from './bridge.js';
import { checkPlacement, place, placeWith, type Placement } from './placement.js';
import { prepareToWrite } from './prepare.js';

export function nodeToAnnotate(element: unknown): ElementNode {
  const node = requireClassOrHandle(element);
  if (node.kind === 'class') return node;
  const owner = node.owner!;
  prepareToWrite(owner);
  if (isRoot(owner.prototype))
    throw invalidArgument(`Cannot annotate ${describeNode(node)}: every plain object would share it. Use a class.`);
  // The handle of an instance's property may be one that its class did not keep.
  return node.kind === 'field' ? memberNode(owner, 'field', node.name, node.isStatic, node.isPrivate) : node;
}

/** Does what a compiler does around a legacy decorator. Absent if the placement asks for none. */
function legacyEffect(placement: Placement, element: object): (() => void) | undefined {
  const { node } = placement;
  const decorators = decoratorsOf(placement, 'legacy');
  if (!decorators.length) return undefined;
  const refuse = (problem: string): never =>
    refuseDecorators(placement.uses.find((use) => use.definition.bridges.length)!.definition.name, node, problem);
  if (node.isPrivate)
    refuse('annotate applies legacy decorators, which cannot reach a #private member; write it as a decorator');
  return () => {
    if (node.kind === 'class') {
      if (applyLegacy(decorators, node, [element]) !== element)
        refuse('one of its decorators replaces the class, which annotate cannot do; write it as a decorator');
      return;
    }
    const { name, isStatic, details } = node;
    const ofConstructor = details?.member?.kind === 'constructor';
    const holder = ofConstructor ? node.owner!.value : holderOf(node.owner!, name, isStatic);
    const hasDescriptor = node.kind === 'method' || (node.kind === 'field' && isAccessor(node));
    const before = hasDescriptor ? findDescriptor(holder, name) : undefined;
    const after = applyLegacy(decorators, node, [holder, ofConstructor ? undefined : name, before]);
    // Redefining a property as it is succeeds even on a frozen prototype.
    if (after && !Reflect.defineProperty(holder, name, after as PropertyDescriptor))
      refuse('one of its decorators changes the member, but the class is frozen; annotate it before freezing');
  };
}

/**
 * Adds annotations to a class or member without decorator syntax, after those that it has. If one is refused, none is
 * recorded. Each is a use, or an annotation that a lookup returned. A type's `decorators.legacy` are applied. A constructor counts as the target `method`.
 *
 * @example
 * ```ts
 * const Roles = defineAnnotation('Roles', { attributes: { value: attr.string().array() } });
 * class Users {
 *   remove() {}
 * }
 * const remove = getMethod(Users, 'remove');
 * annotate(remove, Roles('admin'));
 * console.log(findMergedAnnotation(remove, Roles)); // { value: [ 'admin' ] }
 * ```
 * @throws AnnotationConfigurationError for a wrong target, a repeat, or a decorator that would replace the class.
 * @category Applying
 */
export function annotate<E extends ClassLike | Handle>(
  element: E,
  ...uses: readonly UseOrAnnotation<
    E extends MethodHandle | ConstructorHandle
      ? 'method'
      : E extends FieldHandle
        ? 'field'
        : E extends ParameterHandle
          ? 'parameter'
          : 'class'
  >[]
): void {
  const node = nodeToAnnotate(element);
  const records = uses.map((use) => requireUse(use, (problem) => invalidArgument(`annotate ${problem}`)));
  if (!records.length) return;
  // Copies go last, as they count as inherited.
  const placement = { node, uses: records, at: node.uses.findLastIndex((use) => !use.level) + 1 };
  try {
    checkPlacement(placement);
    const effect = legacyEffect(placement, element);
    if (effect) placeWith([placement], undefined, effect);
    else place(placement);
  } catch (error) {
    throw blameCaller(error, annotate);
  }
}
