// What `annolens/static` needs of the core to build a class that was read and not run.
import { nodeOfHandle, handleOf } from '../members/handles.js';
import type { Use } from '../model/annotation-type.js';
import type { ClassLike } from '../model/class.js';
import { recordOfUse, type Definition, type UseRecord } from '../model/definition.js';
import { equal } from '../model/equality.js';
import type { ConstructorHandle, FieldHandle, Handle, MethodHandle } from '../model/handle.js';
import { recordOfClass } from '../ownership/which-class.js';
import { describeNode } from '../store/describe.js';
import {
  findCounterpart,
  memberNode,
  memberOf,
  type ClassRecord,
  type ElementNode,
  type Level,
  type MemberName,
} from '../store/records.js';
import { touch } from '../store/store.js';
import type { UnknownUses } from '../store/unknowns.js';
import { defineAnnotation } from './define.js';
import { checkPlacement, declareMember, place } from './placement.js';
import { createUse } from './use.js';

export interface StandInMember {
  readonly kind: 'method' | 'field' | 'constructor';
  readonly name: MemberName;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  readonly isAccessor: boolean;
  readonly length: number;
}

const nodeOf = (element: ClassLike | Handle): ElementNode => nodeOfHandle(element) ?? recordOfClass(element).node;

/** Makes a member known as a decorator would. A public method or accessor also gets a property, which throws if run. */
export function declareStandInMember(
  cls: ClassLike,
  { kind, name, isStatic, isPrivate, isAccessor, length }: StandInMember,
): MethodHandle | FieldHandle | ConstructorHandle {
  const record = recordOfClass(cls);
  const node = memberNode(record, kind, kind === 'constructor' ? kind : name, isStatic, isPrivate);
  const refuse = (): never => {
    throw new TypeError(`Cannot run ${describeNode(node)}: its class is a stand-in. Import the real one with load().`);
  };
  if (kind !== 'field') (node.details ??= {}).length = length;
  else if (isAccessor) (node.details ??= {}).half = 'accessor';
  if (!isPrivate && (kind === 'method' || isAccessor))
    Object.defineProperty(isStatic ? cls : record.prototype, name, {
      ...(isAccessor ? { get: refuse } : { value: refuse, writable: true }),
      configurable: true,
    });
  declareMember(node, kind === 'constructor' ? undefined : record);
  return handleOf(node);
}

/** Checks and records uses, after those that the element has. No `decorators` list is applied. */
export function recordUses(element: ClassLike | Handle, uses: readonly UseRecord[]): void {
  const node = nodeOf(element);
  const placement = { node, uses, at: node.uses.length };
  checkPlacement(placement);
  if (uses.length) place(placement);
}

/** Key and lifetime: a type. A use of it, and a use of a type composed from it, whose values equal no others. */
const probes = new WeakMap<Definition, readonly [UseRecord, UseRecord]>();

function probesFor(definition: Definition): readonly [UseRecord, UseRecord] {
  let pair = probes.get(definition);
  if (!pair) {
    const written = definition.attributes.map(({ name }) => name);
    const direct = { definition, values: written.map((name) => Symbol(name)), written, annotation: undefined };
    const Composed = defineAnnotation('Unknown', { meta: [createUse(direct) as Use] });
    probes.set(definition, (pair = [direct, recordOfUse(Composed())!]));
  }
  return pair;
}

/** An answer stands if it stays the same when each unknown, in turn, is taken for a use of the wanted type. */
const decide: UnknownUses<ElementNode>['decide'] = (select, levels, wanted, element) => {
  const answer = select(levels, wanted, element);
  const [direct, composed] = probesFor(wanted);
  levels.forEach(({ node, uses, unknown }, i) => {
    const isTaken = !wanted.repeatable && uses.some((use) => use.definition === wanted);
    for (const probe of !unknown ? [] : isTaken ? [composed] : [direct, composed]) {
      const level: Level = { node, uses: [probe, ...uses] };
      if (!equal(answer, select(levels.with(i, level), wanted, element))) unknown!.fail();
    }
  });
  return answer;
};

/** Adds to what is unknown of a class. `covers` is given the element that is being looked up, in any class. */
function addUnknownUses(record: ClassRecord, fail: () => never, covers: (element: ElementNode) => boolean): void {
  const earlier = record.unknown?.usesOf;
  record.unknown = {
    ...record.unknown,
    usesOf: (element) => earlier?.(element) ?? (covers(element) ? { fail, decide } : undefined),
  };
}

/** A class that stands for supertypes of which nothing is known. */
function placeholder(fail: () => never): ClassRecord {
  // oxlint-disable-next-line typescript/no-extraneous-class -- only its identity is used
  const record = recordOfClass(class Unknown {});
  record.unknown = { usesOf: () => ({ fail, decide }), failMembers: fail, failIdentity: fail };
  return record;
}

/** Whether a decorator on `node` could have annotated `element`: with `Params`, its parameters too. */
function isReachedFrom(node: ElementNode, element: ElementNode): boolean {
  const member = memberOf(element);
  if (node.kind === 'class') return element.kind === 'class' || (member !== element && member.kind === 'constructor');
  if (node.kind === 'parameter') return findCounterpart(node.owner!, element) === node;
  return member.kind !== 'class' && member.name === node.name && member.isStatic === node.isStatic;
}

/**
 * From now on, each answer that the unknown could change calls `fail`. With `members`, the class may have more members,
 * and any of them more uses.
 */
export function markUnknown(
  element: ClassLike | Handle,
  what: 'uses' | 'members' | 'interfaces' | 'superclass',
  fail: () => never,
): void {
  const node = nodeOf(element);
  const record = node.owner!;
  if (what === 'uses') addUnknownUses(record, fail, (each) => isReachedFrom(node, each));
  else if (what === 'interfaces') record.interfaces = [...record.interfaces, placeholder(fail)];
  else if (what === 'superclass') Object.setPrototypeOf(record.prototype, placeholder(fail).prototype);
  else {
    addUnknownUses(record, fail, (each) => each.kind !== 'class');
    record.unknown!.failMembers ??= fail;
  }
  touch(record);
}
