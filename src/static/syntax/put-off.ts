// A method that names nothing of its module can change no constant and no class by name. It matters only if its class is
// in use while the modules load, which few are, so it is not walked until then.
import type { Node, Program, Span } from 'oxc-parser';
import { type ClassBinding, type Code, codeAt, type Module } from './module.js';
import type { Walker } from './walker.js';

/** The ways to get at something of a module's without one of its names. */
const OTHER_WAYS = ['require', 'import', 'exports', 'module', 'eval', 'constructor', 'new.target', 'Metadata', '\\u'];
/** With more, searching a method's text costs more than walking it. */
const MAX_WORDS = 60;

export class PutOff {
  #words: string[] | undefined;

  constructor(readonly module: Module) {}

  /** By text, so a comment or a longer word may have a method walked that need not be. */
  allows({ start, end }: Span): boolean {
    const { names, source } = this.module;
    if (names.size > MAX_WORDS) return false;
    if (!this.#words) {
      const words = [...OTHER_WAYS];
      for (const [name, binding] of names) if (binding.kind !== 'value' || !binding.isFixed) words.push(name);
      // Members come in source order.
      this.#words = words.filter((word) => source.text.includes(word, start));
    }
    const text = source.text.slice(start, end);
    return !this.#words.some((word) => text.includes(word));
  }
}

/** The code of what was put off in a class. `program` is its file, parsed anew. */
export function readPutOff({ scope, start, putOff }: ClassBinding, program: Program, walker: Walker): Code {
  const code = codeAt(scope, { start });
  const starts = new Set(putOff);
  for (const statement of program.body as Node[]) {
    const node = ('declaration' in statement && statement.declaration) || statement;
    for (const member of node.type === 'ClassDeclaration' ? node.body.body : [])
      if ('value' in member && member.value && starts.has(member.value.start))
        walker.readMember(code, member.value, 'kind' in member && member.kind === 'constructor');
  }
  return code;
}
