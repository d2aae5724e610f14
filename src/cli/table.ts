import { printable, widthOf, wrap } from './text.js';

const GAP = '  ';

/** How many of the first columns fit side by side. The very first always counts. */
function columnsThatFit(widths: readonly number[], width: number): number {
  let used = -GAP.length;
  const first = widths.findIndex((each) => (used += GAP.length + each) > width);
  return first < 0 ? widths.length : Math.max(first, 1);
}

/**
 * Lays out rows under their headings, in `width` columns and with nothing cut off. A column that does not fit goes on
 * an indented line below each row. The last column is a place, which is never broken, so that an editor can open it.
 */
export function table(headings: readonly string[], rows: readonly (readonly string[])[], width: number): string[] {
  const all = [headings, ...rows].map((row) => row.map(printable));
  const widths = headings.map((_, column) => all.reduce((most, row) => Math.max(most, widthOf(row[column]!)), 0));
  const fitting = columnsThatFit(widths, width);
  const padded = (text: string, column: number): string => text + ' '.repeat(widths[column]! - widthOf(text));
  const beside = (row: readonly string[]): string[] =>
    fitting > 1 ? [row.slice(0, fitting).map(padded).join(GAP).trimEnd()] : wrap(row[0]!, width);
  const below = (text: string, column: number): string[] => {
    if (column < fitting || text === '-') return [];
    if (column === headings.length - 1) return [GAP + text];
    const lines = wrap(`${all[0]![column]}: ${text}`, width - 2 * GAP.length);
    return lines.map((line, index) => GAP.repeat(index ? 2 : 1) + line);
  };
  return all.flatMap((row, index) => [...beside(row), ...(index ? row.flatMap(below) : [])]);
}
