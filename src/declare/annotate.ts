import { findDescriptor, holderOf, isAccessor, ownMember, ownMemberOrPrivate } from '../members/declarations.js';
import {
  handleOf,
  nodeOfHandle,
  requireName,
  wantsStatic,
  type ConstructorHandle,
  type FieldHandle,
  type Handle,
  type MemberOptions,
  type MethodHandle,
  type ParameterHandle,
} from '../members/handles.js';
import type { Use } from '../model/annotation-type.js';
import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { showClass } from '../model/print.js';
import { isRoot, requireClass } from '../store/class-records.js';
import { describeNode, showMember } from '../store/describe.js';
import { fresh } from '../store/lineage.js';
import { memberNode, type ElementNode } from '../store/records.js';
import { applyLegacy, decoratorsOf, refuseDecorators } from './bridge.js';
import { checkLanding, declareMember, land, landWith, type Landing } from './landing.js';
import { requireUse } from './use.js';

function nodeToAnnotate(element: unknown): ElementNode {
  const node = nodeOfHandle(element);
  if (!node) return requireClass(element, 'a class or a handle').node;
  const owner = fresh(node.owner!);
  if (isRoot(owner.prototype))
    throw invalidArgument(`Cannot annotate ${describeNode(node)}: every plain object would share it. Use a class.`);
  // The handle of an instance's property may be one that its class did not keep.
  return node.kind === 'field' ? memberNode(owner, 'field', node.name, node.isStatic, node.isPrivate) : node;
}

/** Does what a compiler does around a legacy decorator. Absent if the landing asks for none. */
function legacyEffect(landing: Landing, element: object): (() => void) | undefined {
  const { node } = landing;
  const decorators = decoratorsOf(landing, 'legacy');
  if (!decorators.length) return undefined;
  const refuse = (problem: string): never =>
    refuseDecorators(landing.uses.find((use) => use.definition.bridges.length)!.definition.name, node, problem);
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
 * recorded. A type's `decorators.legacy` are applied. A constructor counts as the target `method`.
 *
 * @example
 * ```ts
 * annotate(getMethod(Users, 'list'), GetMapping('/users'), Roles('admin'));
 * ```
 * @throws AnnotationConfigurationError for a wrong target, a repeat, or a decorator that would replace the class.
 * @category Applying
 */
export function annotate<E extends ClassLike | Handle>(
  element: E,
  ...uses: readonly Use<
    object,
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
  const landing = { node, uses: records, at: node.uses.length };
  checkLanding(landing);
  const effect = legacyEffect(landing, element);
  if (effect) landWith([landing], undefined, effect);
  else land(landing);
}

/**
 * Makes a field known to its class, and returns its handle. An undecorated instance field leaves no trace on the class,
 * so this is how one is annotated or listed without an instance. Declaring it again changes nothing.
 * @throws TypeError if the class has a method of that name.
 * @category Applying
 */
export function declareField(cls: ClassLike, name: PropertyKey, options?: MemberOptions): FieldHandle {
  const [record, key, isStatic] = [fresh(requireClass(cls)), requireName(name), wantsStatic(options)];
  const known = ownMemberOrPrivate(record, 'field', key, isStatic);
  if (known) return handleOf(known);
  if (ownMember(record, 'method', key, isStatic))
    throw invalidArgument(`${showMember(showClass(cls), key)} is a method, not a field; use getMethod.`);
  if (typeof key === 'string' && key.startsWith('#'))
    throw invalidArgument(
      `${showMember(showClass(cls), key)} cannot be reached from outside its class; annotate it with a standard decorator.`,
    );
  const node = memberNode(record, 'field', key, isStatic);
  declareMember(node, record);
  return handleOf(node);
}
