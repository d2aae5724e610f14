import type { Node } from 'oxc-parser';
import { type DecoratorSyntax, Effect } from '../syntax/module.js';
import { unwrap } from '../syntax/nodes.js';
import { MAY_ANNOTATE } from './effects.js';
import { classAt, follow, followNode } from './follow.js';
import type { Nature, Reading } from './reading.js';

const ANNOTATION: Nature = { kind: 'annotation', bits: 0 };

/** The name in `@name` or `@name(...)`. */
export function calleeOf({ expression }: DecoratorSyntax): Node {
  const node = unwrap(expression);
  return node.type === 'CallExpression' ? node.callee : node;
}

export function natureOf(reading: Reading, decorator: DecoratorSyntax): Nature {
  let nature = reading.natures.get(decorator);
  if (!nature) reading.natures.set(decorator, (nature = findNature(reading, decorator)));
  return nature;
}

function findNature({ project, roles, effects }: Reading, decorator: DecoratorSyntax): Nature {
  const { scope, mentions } = decorator;
  const callee = calleeOf(decorator);
  let target = followNode(project, scope, callee, 'library');
  if (target?.kind === 'package') {
    project.searchPackage(target.file);
    target = followNode(project, scope, callee, 'library');
  }
  const isOurs =
    target &&
    (target.kind === 'library' ||
      (target.kind === 'binding' && (roles.mustRun(target) || roles.isDeclaration(target.binding))));
  if (isOurs) return ANNOTATION;
  const found = effects.of(decorator);
  // Nothing says what a global is.
  if (found.bits & MAY_ANNOTATE || target?.kind === 'global') return { ...found, kind: 'other' };
  const isMixin =
    found.bits & Effect.prototype &&
    mentions.some(({ path }) => classAt(follow(project, scope, path, 'library'))?.body.length);
  return { ...found, kind: isMixin ? 'mixin' : 'foreign' };
}
