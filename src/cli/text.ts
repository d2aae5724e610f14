/** What a terminal would obey and not show: controls, line separators, and marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Escapes as JSON does, so that a line of JSON stays valid and keeps its meaning. */
export function printable(text: string): string {
  return text.replaceAll(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\p{Emoji_Presentation}\uFE0F\u3000-\u30FF\uFF01-\uFF60\uFFE0-\uFFE6]/u;

/** The columns that a terminal gives a text. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) width += WIDE.test(segment) ? 2 : 1;
  return width;
}

/** One very long cell should not push its column's neighbours off the screen in every row. */
const MAX_PADDED_WIDTH = 80;

export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable).map((text) => ({ text, width: widthOf(text) })));
  const widths: number[] = [];
  for (const row of cells)
    for (const [column, { width }] of row.entries())
      if (width <= MAX_PADDED_WIDTH) widths[column] = Math.max(widths[column] ?? 0, width);
  return cells.map((row) =>
    row
      .map(({ text, width }, column) => text + ' '.repeat(Math.max(widths[column]! - width, 0)))
      .join('  ')
      .trimEnd(),
  );
}

export const count = (number: number, noun: string, plural = `${noun}s`): string =>
  `${number} ${number === 1 ? noun : plural}`;
