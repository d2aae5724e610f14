export const figure = (value) => (value === undefined ? '' : value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0));
export const ratio = (a, b) => figure(a / b);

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

/** The cells of a row whose function the build does not export. */
export const MISSING = ['missing', '', ''];

/**
 * A table as Markdown. Each of `others` is `[title, table]`, the same table from another setup, and adds a column
 * with what that has under the heading `compared`.
 */
export function markdown({ title, head, rows, compared }, others) {
  const column = head.indexOf(compared);
  const lines = [
    [...head, ...others.map(([name]) => `${compared} (${name})`)],
    ...rows.map((cells, i) => [...cells, ...others.map(([, other]) => other.rows[i][column])]),
  ].map((cells) => cells.map(String));
  const widths = lines[0].map((_, i) => Math.max(3, ...lines.map((cells) => cells[i].length)));
  const text = lines
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`);
  return `\n## ${title}\n\n${text.join('\n')}`;
}
