import type { Node } from 'oxc-parser';
import { type DecoratorSyntax, Effect, type MemberSyntax } from '../syntax/module.js';
import { unwrap } from '../syntax/nodes.js';
import { MAY_ANNOTATE } from './effects.js';
import { classAt, follow, followNode, type Target } from './follow.js';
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

function isOurs({ roles }: Reading, target: Target | undefined): boolean {
  if (target?.kind !== 'binding') return target?.kind === 'library';
  return roles.mustRun(target) || roles.isDeclaration(target.binding);
}

/** Whether an argument is a class with an annotated method, which a package's mixin would copy. */
function isGivenMethods(reading: Reading, { expression, scope }: DecoratorSyntax): boolean {
  const { project } = reading;
  const node = unwrap(expression);
  const isAnnotated = ({ kind, decorators, parameters }: MemberSyntax): boolean =>
    kind === 'method' &&
    [...decorators, ...parameters.flatMap((each) => each.decorators)].some((each) =>
      isOurs(reading, followNode(project, each.scope, calleeOf(each), 'library')),
    );
  return (
    node.type === 'CallExpression' &&
    node.arguments.some((each) => classAt(followNode(project, scope, each, 'library'))?.body.some(isAnnotated))
  );
}

function findNature(reading: Reading, decorator: DecoratorSyntax): Nature {
  const { project, effects, foreignEffects } = reading;
  const { scope, mentions } = decorator;
  const callee = calleeOf(decorator);
  let target = followNode(project, scope, callee, 'library');
  if (target?.kind === 'package') {
    project.searchPackage(target.file);
    target = followNode(project, scope, callee, 'library');
  }
  if (isOurs(reading, target)) return ANNOTATION;
  const found = effects.of(decorator);
  // Nothing says what a global is.
  if (found.bits & MAY_ANNOTATE || target?.kind === 'global') return { ...found, kind: 'other' };
  const isMixin =
    found.bits & Effect.prototype
      ? mentions.some(({ path }) => classAt(follow(project, scope, path, 'library'))?.body.length)
      : isGivenMethods(reading, decorator) && foreignEffects.of(decorator).bits & Effect.prototype;
  return { ...found, kind: isMixin ? 'mixin' : 'foreign' };
}
