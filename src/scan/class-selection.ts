import { hasMethods, show } from '../files/arguments.js';
import { definitionOfType, recordOfUse } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { isClass } from '../classes/is-class.js';
import type { ScanOptions } from './scan-options.js';
import type { ClassFilter } from './scanned-class.js';

/** The options `include` and `exclude` as one filter. A wrong one is refused now, before any module has run. */
export function classSelection(options: Pick<ScanOptions, 'include' | 'exclude'>): ClassFilter {
  const include = options.include && anyOf('include', options.include);
  const exclude = anyOf('exclude', options.exclude ?? []);
  return (entry) => (!include || include(entry)) && !exclude(entry);
}

function anyOf(option: string, given: ClassFilter | readonly ClassFilter[]): ClassFilter {
  const filters = [given].flat();
  const remedy = 'Use annotatedWith(Type), assignableTo(Class), or a function that returns true or false at once.';
  for (const filter of filters)
    if (definitionOfType(filter) || recordOfUse(filter) || (isClass(filter) && /^class\b/.test(String(filter))))
      throw invalidArgument(`The option "${option}" was given ${show(filter)}, which is no filter. ${remedy}`);
  return (entry) =>
    filters.some((filter) => {
      const answer: unknown = filter(entry);
      // A promise is truthy, and would let every class through.
      if (hasMethods(answer, 'then')) throw invalidArgument(`A filter in "${option}" returned a promise. ${remedy}`);
      return answer;
    });
}
