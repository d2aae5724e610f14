// One import that does not resolve may hide a thousand answers. The report says so once.
import type { ScanError } from '../files/scan-error.js';
import { type Cause, causeOf } from '../static/unknown.js';
import { messageOf, reworded } from './messages.js';

interface Unknown {
  readonly error: ScanError;
  readonly cause: Cause;
}

function groupBy(unknowns: readonly Unknown[], part: 'remedy' | 'reason'): Unknown[][] {
  const groups = new Map<string | undefined, Unknown[]>();
  for (const each of unknowns) {
    if (!groups.has(each.cause[part])) groups.set(each.cause[part], []);
    groups.get(each.cause[part])!.push(each);
  }
  return [...groups.values()];
}

const placeOf = ({ error }: Unknown): string => `${error.file}:${error.line}:${error.column}`;

/** For unknowns with one reason. It is met at each place, or in other files that those depend on. */
function linesOfReason(unknowns: readonly Unknown[]): string[] {
  const { error, cause } = unknowns[0]!;
  if (unknowns.length === 1)
    return [`annolens: ${error.message.slice(0, error.message.lastIndexOf(`. ${cause.remedy ?? 'To go on'}`) + 1)}`];
  const rootOf = (each: Unknown): string => ` (${each.cause.file}:${each.cause.line})`;
  const common = new Set(unknowns.map(rootOf)).size === 1 ? rootOf(unknowns[0]!) : '';
  const places = new Set(
    unknowns.map((each) => `  ${placeOf(each)}${common || each.cause.file === each.error.file ? '' : rootOf(each)}`),
  );
  return [`annolens: ${unknowns.length} unknowns have one cause: ${cause.reason}${common}.`, ...places];
}

/** The errors of answers that only running would give. Each has a `causeOf`, and a message of its own. */
export function unknownsReport(errors: readonly ScanError[]): string[] {
  if (errors.length < 2) return errors.map((error) => `annolens: ${messageOf(error)}`);
  const unknowns = errors.map((error) => ({ error, cause: causeOf(error)! }));
  const lines = groupBy(unknowns, 'remedy').flatMap((group) => {
    const { remedy } = group[0]!.cause;
    return [...groupBy(group, 'reason').flatMap(linesOfReason), ...(remedy ? [`  ${remedy}.`] : [])];
  });
  return [...lines.map(reworded), 'To run the modules of these classes, pass --unknown load.'];
}
