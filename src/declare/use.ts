import { bareUseHint } from '../model/constructors.js';
import { definitionOfType, recordOfUse, USE, type UseRecord } from '../model/definition.js';
import { AnnotationConfigurationError } from '../model/errors.js';
import { brief, INSPECT, showUse } from '../model/print.js';
import { applyLegacy, applyStandard, decoratorsOf } from './bridge.js';
import { checkLanding, land, landWith } from './landing.js';
import { siteOf } from './site.js';

/** Applies a use as a decorator, and returns what the compiler should be given back. */
export function decorate(use: UseRecord, args: readonly unknown[]): unknown {
  const { node, table, at, context } = siteOf(use.definition.name, args);
  const landing = { node, uses: [use], at };
  checkLanding(landing);
  if (!use.definition.bridges.length) return land(landing, table);
  const decorators = decoratorsOf(landing, context ? 'standard' : 'legacy');
  if (!context) return landWith([landing], table, () => applyLegacy(decorators, node, args));
  const result = landWith([landing], table, () => applyStandard(decorators, args[0], context));
  // The class will hold the wrapper, and must be recognisable by it.
  if (table && 'functions' in table && typeof result === 'function') table.functions.push(result);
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
    return decorate(record, args);
  }
  use[USE] = record;
  use[INSPECT] = inspect;
  return use;
}

/** The record behind a user's use. `fail` is given a sentence's end that says what is wrong. */
export function requireUse(value: unknown, fail: (problem: string) => Error): UseRecord {
  const use = recordOfUse(value);
  if (use) return use;
  const type = definitionOfType(value);
  throw fail(`takes uses, such as T(...), but got ${brief(value)}${type ? `; write ${type.name}()` : ''}.`);
}
