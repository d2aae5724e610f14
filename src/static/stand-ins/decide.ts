// Whether a lookup's answer stands, though some of the uses along its search are not known.
import { defineAnnotation } from '../../declare/define.js';
import { createUse } from '../../declare/use.js';
import type { Use } from '../../model/annotation-type.js';
import { type Definition, recordOfUse, type UseRecord } from '../../model/definition.js';
import { equal } from '../../model/equality.js';
import type { ElementNode } from '../../store/records.js';
import type { UnknownUses } from '../../store/unknowns.js';

interface Gap extends UnknownUses<ElementNode> {
  /** Absent if the uses could be of any type. */
  readonly mayHold?: ((type: Definition) => boolean) | undefined;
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
const decide: Gap['decide'] = (select, levels, wanted, element) => {
  const answer = select(levels, wanted, element);
  for (const [index, { node, uses, unknown }] of levels.entries()) {
    if (!unknown || (unknown as Gap).mayHold?.(wanted) === false) continue;
    const [direct, composed] = probesFor(wanted);
    const isTaken = !wanted.repeatable && uses.some((use) => use.definition === wanted);
    for (const probe of isTaken ? [composed] : [direct, composed])
      if (!equal(answer, select(levels.with(index, { node, uses: [probe, ...uses] }), wanted, element))) unknown.fail();
  }
  return answer;
};

/** With no `fail`, every use is known, and `mayHold` is there to check the type that is asked for. */
export const unknownUses = (fail = (): void => {}, mayHold?: Gap['mayHold']): Gap => ({ fail, decide, mayHold });
