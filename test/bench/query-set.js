// What the rows of queries.js ask about.
import * as lib from 'annolens';
import assert from 'node:assert/strict';
import { times } from './timing.js';
import { INJECTED, nextId, ours, plain, services } from './working-set.js';

/**
 * The working set, where each leaf also has an interface and an annotated parameter, and each base an `Order`. It comes
 * with its handles, types and annotations in hand.
 */
export function subjects(count) {
  const all = services(ours, count);
  for (const h of all) {
    h.Contract = class Contract {
      handle() {}
    };
    lib.declareInterfaces(h.Leaf, h.Contract);
    lib.annotate(h.Base, lib.Order(h.weight));
    [h.T, h.FieldT, h.Composed] = [plain[h.own], plain[h.onField], ours.composed[h.own]];
    [h.method, h.baseMethod, h.contractMethod] = [h.Leaf, h.Base, h.Contract].map((cls) =>
      lib.getMethod(cls, 'handle'),
    );
    h.staticMethod = lib.getMethod(h.Leaf, 'create', { static: true });
    h.fields = INJECTED.map((name) => lib.requireField(h.Leaf, name));
    h.parameter = lib.getParameter(h.method, 0);
    h.baseConstructor = lib.getConstructor(h.Base);
    for (const each of [h.parameter, lib.getParameter(h.baseConstructor, 0)])
      lib.annotate(each, h.T({ weight: h.weight, id: nextId() }));
    lib.annotate(h.method, lib.Order(-h.weight));
    h.annotation = lib.findMergedAnnotation(h.Leaf, h.T);

    // Rows compare their answers with these handles, so these are checked against the classes.
    assert.deepEqual(
      [h.method, h.baseMethod, h.contractMethod, h.baseConstructor, ...h.fields].map((each) => each.declaringClass),
      [h.Leaf, h.Base, h.Contract, h.Base, h.Base, h.Middle, h.Leaf],
    );
  }
  return all;
}

/** A row's visits. One that asks several questions in turn gets the number of each. */
export const visitsOf = ({ visit, questions = 1 }, all) => times(questions, (k) => all.map((h) => visit(h, k))).flat();

/** Asks a row's question of every subject, and throws unless each answer and effect is the expected one. */
export function verify(row, all) {
  for (const [subject, key, expected] of visitsOf(row, all)) {
    assert.deepEqual(row.read(subject, key), expected, `${row.name}, from ${row.from}`);
    if (row.hasEffect) assert.ok(row.hasEffect(subject, key), `${row.name} had no effect`);
  }
}
