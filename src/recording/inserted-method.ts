// The text of the inserted method.
import type { Class, ClassElement } from 'oxc-parser';
import { END, METHOD, type StoredClass, VERSION } from '../signatures/format.js';
import { keyOf, unwrap } from '../static/syntax/nodes.js';
import type { Path } from './scopes.js';

/** A string literal on one line, in which neither of the method's two marks can occur. */
function quote(data: StoredClass): string {
  const json = JSON.stringify(data).replace(
    /[\u2028\u2029]|(?<=annolens):/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${json.replace(/[\\']/g, '\\$&')}'`;
}

/** In TypeScript, `as any` keeps the method out of the class's type, and so out of declaration files. */
export function printMethod(data: StoredClass, values: readonly Path[], isTyped: boolean): string {
  const head = isTyped ? `['${METHOD}' as any](): any` : `['${METHOD}']()`;
  const items = [VERSION, quote(data), ...values.map((path) => `() => ${path.join('.')}`), `'${END}'`];
  return `/* istanbul ignore next */ static ${head} { return [${items.join(', ')}]; }`;
}

/** The method, if the class has been recorded before. */
export function findMethod({ body }: Class): ClassElement | undefined {
  return body.body.find((each) => {
    if (each.type !== 'MethodDefinition' || !each.static) return false;
    // tsc may put expressions of its own before a computed key.
    const key = each.key.type === 'SequenceExpression' ? each.key.expressions.at(-1)! : each.key;
    return keyOf(unwrap(key), each.computed) === METHOD;
  });
}
