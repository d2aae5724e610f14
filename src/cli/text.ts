/** What a terminal would obey and not show: controls, line separators, and marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Escapes as JSON does, so that a line of JSON stays valid and keeps its meaning. */
export function printable(text: string): string {
  return text.replaceAll(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\p{Emoji_Presentation}\uFE0F\u3000-\u30FF\uFF01-\uFF60\uFFE0-\uFFE6]/u;

let segmenter: Intl.Segmenter | undefined;
const graphemes = (text: string): Intl.Segments => (segmenter ??= new Intl.Segmenter()).segment(text);

/** The columns that a terminal gives a text. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of graphemes(text)) width += WIDE.test(segment) ? 2 : 1;
  return width;
}

/** Breaks a text into lines of at most `width` columns: between words, and within one only if it is longer. */
export function wrap(text: string, width: number): string[] {
  const pieces = text
    .split(/(?<= )/)
    .flatMap((word) => (widthOf(word.trimEnd()) > width ? Array.from(graphemes(word), (each) => each.segment) : word));
  const lines = [''];
  for (const piece of pieces)
    if (lines.at(-1) && widthOf(lines.at(-1) + piece.trimEnd()) > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  return lines.map((line) => line.trimEnd());
}

export const count = (number: number, noun: string, plural = `${noun}s`): string =>
  `${number} ${number === 1 ? noun : plural}`;
