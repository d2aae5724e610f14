import { bareUseHint } from '../model/constructors.js';
import { recordOfUse, USE, type UseRecord } from '../model/definition.js';
import { AnnotationConfigurationError } from '../model/errors.js';
import { INSPECT, showUse } from '../model/print.js';
import { blameCaller } from '../model/stack.js';
import { claimForDraft } from '../ownership/copies.js';
import { siteOf } from '../ownership/site.js';
import { applyLegacy, applyStandard, decoratorsOf } from './bridge.js';
import { checkPlacement, place, placeWith } from './placement.js';

/** Applies a use as a decorator, and returns what the compiler should be given back. */
export function decorate(use: UseRecord, args: readonly unknown[]): unknown {
  const { name, targets, bridges } = use.definition;
  const site = siteOf(name, args, targets);
  const { node, table, at, context } = site;
  const placement = { node, uses: [use], at };
  checkPlacement(placement);
  if (!bridges.length) {
    place(placement, table);
    return site.result;
  }
  const decorators = decoratorsOf(placement, context ? 'standard' : 'legacy');
  if (!context) return placeWith([placement], table, () => applyLegacy(decorators, node, args));
  const all = site.result ? [...decorators, () => site.result] : decorators;
  const result = placeWith([placement], table, () => applyStandard(all, args[0], context));
  // The class will hold the wrapper, and must be recognisable by it.
  if (table && 'functions' in table && context.kind !== 'field' && typeof result === 'function')
    claimForDraft(table, result);
  return result;
}

function inspect(this: unknown): string {
  return showUse(recordOfUse(this)!);
}

export function createUse(record: UseRecord): object {
  // A `function`, so that `new` reaches this code and can say why it fails.
  function use(...args: unknown[]): unknown {
    if (new.target)
      throw new AnnotationConfigurationError(
        'BARE_USE',
        `A use of @${record.definition.name} is not a class${bareUseHint(use)}.`,
      );
    try {
      return decorate(record, args);
    } catch (error) {
      throw blameCaller(error, use);
    }
  }
  use[USE] = record;
  use[INSPECT] = inspect;
  return use;
}
