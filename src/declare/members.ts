import { ownMemberOrPrivate } from '../members/declarations.js';
import { handleOf, requireName, wantsStatic } from '../members/handles.js';
import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import type { FieldHandle, MemberOptions, MethodHandle } from '../model/handle.js';
import { showClass } from '../model/print.js';
import { isRoot, requireClass } from '../ownership/identity.js';
import { showMember } from '../store/describe.js';
import { memberNode, type ElementNode, type MemberKind } from '../store/records.js';
import { declareMember } from './placement.js';
import { prepareToWrite } from './prepare.js';

function declare(kind: MemberKind, cls: ClassLike, name: PropertyKey, options: MemberOptions | undefined): ElementNode {
  const [record, key, isStatic] = [requireClass(cls), requireName(name), wantsStatic(options)];
  prepareToWrite(record);
  const known = ownMemberOrPrivate(record, kind, key, isStatic);
  if (known) return known;
  const refuse = (problem: string): never => {
    throw invalidArgument(`${showMember(showClass(cls), key)} ${problem}.`);
  };
  if (ownMemberOrPrivate(record, kind === 'field' ? 'method' : 'field', key, isStatic))
    refuse(kind === 'field' ? 'is a method, not a field; use getMethod' : 'is a field, not a method; use requireField');
  if (typeof key === 'string' && key.startsWith('#'))
    refuse('cannot be reached from outside its class; annotate it with a standard decorator');
  if (kind === 'method' && isRoot(record.prototype)) refuse('would be a method of every plain object; use a class');
  if (kind === 'method' && key === 'constructor' && !isStatic) refuse('is no method; use getConstructor');
  const node = memberNode(record, kind, key, isStatic);
  declareMember(node, record);
  return node;
}

/**
 * Makes a field known to its class, and returns its handle. An undecorated instance field leaves no trace on the class,
 * so this is how one is annotated or listed without an instance. Declaring it again changes nothing.
 *
 * @example
 * ```ts
 * const Column = defineAnnotation('Column');
 * class User {
 *   declare id: number;
 * }
 * annotate(declareField(User, 'id'), Column());
 * console.log(selectFields(User, Column).map(([{ name }]) => name)); // [ 'id' ]
 * ```
 * @throws TypeError if the class has a method of that name.
 * @category Applying
 */
export function declareField(cls: ClassLike, name: PropertyKey, options?: MemberOptions): FieldHandle {
  return handleOf(declare('field', cls, name, options));
}

/**
 * As {@link declareField}, for an abstract method, which leaves no trace either and takes no decorator.
 *
 * @example
 * ```ts
 * const Transactional = defineAnnotation('Transactional');
 * abstract class Repository {
 *   abstract save(): void;
 * }
 * annotate(declareMethod(Repository, 'save'), Transactional());
 * class Orders extends Repository {
 *   save() {}
 * }
 * console.log(hasAnnotation(getMethod(Orders, 'save'), Transactional)); // true
 * ```
 * @throws TypeError if the class has a field of that name.
 * @category Applying
 */
export function declareMethod(cls: ClassLike, name: PropertyKey, options?: MemberOptions): MethodHandle {
  return handleOf(declare('method', cls, name, options));
}
