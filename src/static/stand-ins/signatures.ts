// Gives the classes of a reading their signatures, and the values that those name.
import type { Node } from 'oxc-parser';
import type { Class } from '../../model/class.js';
import { offerSignature } from '../../recording/stand-ins.js';
import type { ClassBinding, Path, Scope } from '../syntax/module.js';
import { unknownIn } from '../values/data.js';

/** `a.b.c`, as if it stood where the class's name does. */
function nodeOf(path: Path, { start, name }: ClassBinding): Node {
  const span = { start, end: start + name.length };
  const [first, ...rest] = path.map((each) => ({ type: 'Identifier', name: each, ...span }) as const);
  return rest.reduce<Node>(
    (object, property) => ({ type: 'MemberExpression', object, property, computed: false, ...span }) as Node,
    first!,
  );
}

/** `evaluate` gives a name's value, or an `Unknown`. It is called after the reading, when a signature needs one. */
export function offerSignatureOf(
  cls: Class,
  isReal: boolean,
  binding: ClassBinding,
  evaluate: (node: Node, scope: Scope) => unknown,
): void {
  const { scope, start } = binding;
  const { source } = scope.module;
  offerSignature(cls, isReal, source, start, (path) => {
    const value = evaluate(nodeOf(path, binding), scope);
    return (
      unknownIn(value)
        ?.seenFrom(source, start, `cannot read ${path.join('.')}`)
        .fail() ?? value
    );
  });
}
