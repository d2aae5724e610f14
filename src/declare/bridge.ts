// The `decorators` option: ordinary decorators that an annotation type applies wherever it is used.
import { mergedAnnotation } from '../model/annotation.js';
import type { Convention } from '../model/definition.js';
import { AnnotationConfigurationError } from '../model/errors.js';
import { brief } from '../model/print.js';
import { describeNode } from '../store/describe.js';
import type { ElementNode } from '../store/records.js';
import type { Placement } from './placement.js';

type Foreign = (...args: unknown[]) => unknown;

export function refuseDecorators(name: string, node: ElementNode, problem: string): never {
  throw new AnnotationConfigurationError('UNSUPPORTED_DECORATORS', `@${name} on ${describeNode(node)}: ${problem}.`);
}

/**
 * The decorators that a placement asks for, in the order to apply them. They act as if stacked in entry order, so the
 * written annotation's own are outermost, and have the last word.
 */
export function decoratorsOf({ node, uses }: Placement, convention: Convention): readonly Foreign[] {
  const stacked = uses.flatMap((use) =>
    use.definition.bridges.flatMap((bridge) => {
      const { name, decorators } = bridge.definition;
      const refuse = (problem: string): never => refuseDecorators(use.definition.name, node, `@${name} ${problem}`);
      if (node.kind === 'constructor' || (node.kind === 'parameter' && convention === 'standard'))
        refuse(`has decorators, and no ${convention} decorator can go on a ${node.kind}; use a type without them`);
      const list = (
        decorators?.[convention] ??
        refuse(`has no decorators.${convention}; add that list, or compile for the other convention`)
      )(mergedAnnotation(use, bridge));
      if (!Array.isArray(list) || !list.every((each) => typeof each === 'function'))
        refuse(`must return a list of decorators from decorators.${convention}, not ${brief(list)}`);
      return list as Foreign[];
    }),
  );
  return stacked.reverse();
}

/** Returns the class or descriptor that the decorators leave. */
export function applyLegacy(
  decorators: readonly Foreign[],
  { kind, details }: ElementNode,
  [target, key, third]: readonly unknown[],
): unknown {
  let result = kind === 'class' ? target : third;
  for (const decorator of decorators) {
    if (kind === 'parameter') decorator(target, key, details?.index);
    else result = (kind === 'class' ? decorator(result) : decorator(target, key, result)) || result;
  }
  return kind === 'parameter' ? undefined : result;
}

/** Returns what one decorator must, to have the effect of them all. */
export function applyStandard(decorators: readonly Foreign[], value: unknown, context: DecoratorContext): unknown {
  const initializers: Foreign[] = [];
  // The casts follow the standard: `context.kind` says what a decorator returns.
  for (const decorator of decorators) {
    const result = decorator(value, context);
    if (result === undefined) continue;
    if (context.kind === 'field') initializers.unshift(result as Foreign);
    else if (context.kind === 'accessor') {
      const before = value as Record<string, Foreign>;
      const { get = before.get, set = before.set, init } = result as Record<string, Foreign>;
      value = { get, set };
      if (init) initializers.unshift(init);
    } else value = result;
  }
  function init(this: unknown, initial: unknown): unknown {
    return initializers.reduce((current, initializer) => initializer.call(this, current), initial);
  }
  return context.kind === 'field' ? init : context.kind === 'accessor' ? { ...(value as object), init } : value;
}
