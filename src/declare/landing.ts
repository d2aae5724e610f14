import type { Target } from '../model/annotation-type.js';
import type { UseRecord } from '../model/definition.js';
import { AnnotationConfigurationError } from '../model/errors.js';
import { describeNode } from '../store/describe.js';
import { DECLARED, type ElementNode, type MemberTable } from '../store/records.js';
import { touch } from '../store/store.js';

/** Uses on their way onto one element. Both conventions and `annotate` come down to this. */
export interface Landing {
  readonly node: ElementNode;
  readonly uses: readonly UseRecord[];
  /** Where they go among the element's uses. Decorators apply bottom-up, so theirs go first. */
  readonly at: number;
}

/** Refuses the first of `uses` whose type is not repeatable and is there already. */
export function checkRepeats(
  present: readonly UseRecord[],
  uses: readonly UseRecord[],
  where: ElementNode | string,
): void {
  const seen = new Set(present.map((use) => use.definition));
  for (const { definition } of uses) {
    if (!definition.repeatable && seen.has(definition))
      throw new AnnotationConfigurationError(
        'NOT_REPEATABLE',
        `@${definition.name} is used twice on ${typeof where === 'string' ? where : describeNode(where)}; remove one, or define it with repeatable: true.`,
      );
    seen.add(definition);
  }
}

export function checkLanding({ node, uses }: Landing): void {
  // An annotation type, the one other kind, never gets here.
  const target = (node.kind === 'constructor' ? 'method' : node.kind) as Target;
  for (const { definition } of uses)
    if (!definition.targets.includes(target))
      throw new AnnotationConfigurationError(
        'WRONG_TARGET',
        `@${definition.name} cannot be used on ${describeNode(node)}: its targets are [${definition.targets.join(', ')}]. Move it, or add '${target}' to them.`,
      );
  if (node.uses.length + uses.length > 1) checkRepeats(node.uses, uses, node);
}

/** Makes a member known. `table` is given where this is its place in the source. */
export function declareMember(node: ElementNode, table?: MemberTable): void {
  node.knownAt = DECLARED;
  if (table) node.order ||= ++table.count;
  touch(node.owner);
}

/** Records a checked landing. */
export function land({ node, uses, at }: Landing, table?: MemberTable): void {
  node.uses = node.uses.length ? node.uses.toSpliced(at, 0, ...uses) : uses;
  declareMember(node.details?.member ?? node, table);
}

/** Records checked landings, then runs `effect`, which may look them up. If it throws, the records are taken back. */
export function landWith<T>(landings: readonly Landing[], table: MemberTable | undefined, effect: () => T): T {
  const undo = landings.map(({ node }) => {
    const member = node.details?.member ?? node;
    const [{ uses }, { knownAt, order }] = [node, member];
    return () => {
      node.uses = uses;
      Object.assign(member, { knownAt, order });
      touch(node.owner);
    };
  });
  for (const landing of landings) land(landing, table);
  try {
    return effect();
  } catch (error) {
    for (const step of undo) step();
    throw error;
  }
}
