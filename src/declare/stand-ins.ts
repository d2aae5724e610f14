// What `annolens/static` needs of the core to put members and uses on a class that was read and not run.
import { handleOf, nodeOfHandle } from '../members/handles.js';
import type { Target } from '../model/annotation-type.js';
import type { ClassLike } from '../model/class.js';
import type { UseRecord } from '../model/definition.js';
import type { Handle } from '../model/handle.js';
import { decoratedKind } from '../ownership/method-or-field.js';
import { recordOfClass } from '../ownership/identity.js';
import { memberNode, type MemberName } from '../store/records.js';
import { checkPlacement, declareMember, place } from './placement.js';

export interface StandInMember {
  readonly kind: 'method' | 'field';
  readonly name: MemberName;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  readonly isAccessor: boolean;
  readonly length: number;
}

/** Makes a member known, as a decorator for `targets` would. Its property, if it has one, is the caller's to define. */
export function declareStandInMember(cls: ClassLike, member: StandInMember, targets: readonly Target[]): Handle {
  const { name, isStatic, isPrivate, isAccessor, length } = member;
  const record = recordOfClass(cls);
  const kind =
    member.kind === 'field' && !isPrivate
      ? decoratedKind(record, name, isStatic, undefined, undefined, targets)
      : member.kind;
  const node = memberNode(record, kind, name, isStatic, isPrivate);
  // No property shows these.
  if (isPrivate) Object.assign((node.details ??= {}), isAccessor ? { half: 'accessor' } : { length });
  declareMember(node, record);
  return handleOf(node);
}

/** Checks and records a use, after those that the element has. No `decorators` list is applied. */
export function recordUse(element: ClassLike | Handle, use: UseRecord): void {
  const node = nodeOfHandle(element) ?? recordOfClass(element).node;
  const placement = { node, uses: [use], at: node.uses.length };
  checkPlacement(placement);
  place(placement);
}
