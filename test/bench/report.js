export const figure = (value) => (value < 100 ? value.toFixed(value < 10 ? 2 : 1) : whole(value));
export const ratio = (a, b) => (a === undefined || b === undefined ? '' : figure(a / b));
export const whole = (value) => (value === undefined ? '' : Math.round(value).toLocaleString('en'));

/** How our time compares with a peer's, in words. */
export const speed = (ours, peer) =>
  ours <= peer ? `${ratio(peer, ours)} times as fast` : `${ratio(ours, peer)} times as slow`;

/**
 * One table from the results of each setup. The first setup's give the rows. Each other setup adds a column, with what
 * it has in the last one, and its nanoseconds if `nsColumn` is given. `id` names the table's place in docs/performance.md.
 */
export function compare(setups, results, { id, title, head, rowsOf, nsColumn }) {
  const summary = (cells) => (nsColumn && cells[nsColumn] ? `${cells.at(-1)} (${cells[nsColumn]} ns)` : cells.at(-1));
  const [rows, ...others] = results.map(rowsOf);
  return {
    id,
    title,
    head: [...head, ...setups.slice(1).map(({ name }) => `With ${name}`)],
    rows: rows.map((cells, i) => [...cells, ...others.map((other) => summary(other[i]))]),
  };
}

export function tableText({ head, rows }) {
  const [first, ...rest] = [head, ...rows].map((cells) => cells.map(String));
  const widths = first.map((_, i) => Math.max(3, ...[first, ...rest].map((cells) => cells[i].length)));
  return [first, widths.map((width) => '-'.repeat(width)), ...rest]
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`)
    .join('\n');
}

export const markdown = (table) => `\n## ${table.title}\n\n${tableText(table)}`;
