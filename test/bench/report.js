export const figure = (value) => (value < 100 ? value.toFixed(value < 10 ? 2 : 1) : whole(value));
export const ratio = (a, b) => (a === undefined || b === undefined ? '' : figure(a / b));
export const whole = (value) => (value === undefined ? '' : Math.round(value).toLocaleString('en'));

/** The cells of a ratio that is to be at most `limit`: itself, the target and the verdict. */
export function atMost(value, limit) {
  if (limit === undefined) return [figure(value), '', ''];
  return [figure(value), `at most ${limit}`, value <= limit ? 'met' : '**missed**'];
}

/** The same for two times, where the target is to be so many times `faster`, or at most so many times `slower`. */
export function speed(ours, peer, { faster, slower } = {}) {
  const said = ours <= peer ? `${ratio(peer, ours)} times as fast` : `${ratio(ours, peer)} times as slow`;
  if (!faster && !slower) return [said, '', ''];
  const isMet = faster ? peer / ours >= faster : ours / peer <= slower;
  return [said, faster ? `${faster} as fast` : `at most ${slower} as slow`, isMet ? 'met' : '**missed**'];
}

/**
 * One table from the results of each setup. The first setup's give the rows. Each other setup adds a column, with what
 * it has in the last one. `id` names the table's place in docs/performance.md.
 */
export function compare(setups, results, { id, title, head, rowsOf }) {
  const [rows, ...others] = results.map(rowsOf);
  return {
    id,
    title,
    head: [...head, ...setups.slice(1).map(({ name }) => `With ${name}`)],
    rows: rows.map((cells, i) => [...cells, ...others.map((other) => other[i].at(-1))]),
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
