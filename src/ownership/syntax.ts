/** A token, or a pair of brackets with what lies between. Then `text` is the opening one. */
export interface Part {
  readonly text: string;
  readonly start: number;
  end?: number;
  readonly parts?: Part[] | undefined;
}

const TOKEN =
  /(\s+|\/\/.*|\/\*[^]*?\*\/)|"(\\[^]|[^"\\])*"|'(\\[^]|[^'\\])*'|\d[\w.]*|[\w$#\\\x80-\uffff]+|[=!<>]=+|=>|[^]/y;
const TEMPLATE = /[`}](?:\\[^]|[^`\\])*?(?:`|\${)/y;
const REGEXP = /\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\])*]|[^/\\[\n])+\//y;

/** After any other token, a slash divides. */
const BEFORE_REGEXP = /^([^\w$#"'`([\x80-\uffff]+|return|typeof|case|else|)$/;

/** Code as a tree of brackets, with no comments, and each string as one token. Absent if the brackets do not match. */
export function parse(code: string): Part[] | undefined {
  const top: Part = { text: '', start: 0, parts: [] };
  const open = [top];
  for (let start = 0, text; start < code.length; start += text.length) {
    const group = open.at(-1);
    if (!group) return undefined;
    const match = (pattern: RegExp): RegExpExecArray | null => ((pattern.lastIndex = start), pattern.exec(code));
    const char = code[start]!;
    const token =
      ((char === '`' || (char === '}' && group.text.endsWith('${'))) && match(TEMPLATE)) ||
      (char === '/' && BEFORE_REGEXP.test(group.parts!.at(-1)?.text ?? '') && match(REGEXP)) ||
      match(TOKEN)!;
    text = token[0];
    if (token[1]) continue;
    const isClosing = ')]}'.includes(char);
    const part = { text, start, parts: /^[([{]$|\${$/.test(text) ? [] : undefined };
    if (isClosing) open.pop()!.end = start + 1;
    if (part.parts || !isClosing) open.at(-1)?.parts!.push(part);
    if (part.parts) open.push(part);
  }
  return open.length === 1 ? top.parts : undefined;
}
