// What compilers make of classes and enums.
import type { Expression, Node } from 'oxc-parser';
import type { Path } from './module.js';
import { type AnyFunction, isFunction, keyOf, pathOf, unwrap } from './nodes.js';

/**
 * Whether the value of the variable `name` is computed around a class of that name, as in `decorate(class A {}) || A`
 * or in a function that is called at once.
 */
export function wrapsClass(init: Node, name: string): boolean {
  const search = (each: Node | null | undefined): boolean => {
    const node = each && unwrap(each);
    switch (node?.type) {
      case 'ClassExpression':
      case 'ClassDeclaration':
      case 'FunctionDeclaration':
        return node.id?.name === name;
      case 'CallExpression': {
        const callee = unwrap(node.callee);
        return node.arguments.some(search) || (isFunction(callee) && search(callee.body));
      }
      case 'BlockStatement':
        return node.body.some(search);
      case 'SequenceExpression':
        return node.expressions.some(search);
      case 'LogicalExpression':
        return search(node.left);
      case 'AssignmentExpression':
        return search(node.right);
      case 'ReturnStatement':
        return search(node.argument);
      case 'VariableDeclaration':
        return node.declarations.some(
          ({ id, init: value }) =>
            search(value) || (keyOf(id, false) === name && /Class|Assignment/.test(value?.type ?? '')),
        );
      default:
        return false;
    }
  };
  return init.type !== 'ClassExpression' && !isFunction(init) && search(init);
}

export interface CompiledEnum {
  readonly members: readonly (readonly [string, Expression])[];
  /** The variable that the function is given, if it is given one. */
  readonly name: string | undefined;
  /** The property of `exports` that it is given. */
  readonly exportName: string | undefined;
}

/** The expressions of a body that has nothing else, as written or minified. */
function stepsOf({ body }: AnyFunction): (Node | null)[] {
  const steps: (Node | null)[] = body?.type === 'BlockStatement' ? body.body : [body];
  return steps
    .map((each) =>
      each?.type === 'ExpressionStatement' ? each.expression : each?.type === 'ReturnStatement' ? each.argument : each,
    )
    .flatMap((each): (Node | null)[] => (each?.type === 'SequenceExpression' ? each.expressions : [each]));
}

/** `E[E.A = 0] = 'A'` or `E.B = 'b'`, where `self` is `E`. */
function memberIn(step: Node | null, self: string): readonly [string, Expression] | undefined {
  if (step?.type !== 'AssignmentExpression' || step.operator !== '=' || step.left.type !== 'MemberExpression')
    return undefined;
  const { object, property } = step.left;
  const isNumber = property.type === 'AssignmentExpression';
  const { left, right } = isNumber ? property : step;
  const [owner, name, further] = pathOf(left) ?? [];
  const literal = right.type === 'UnaryExpression' ? right.argument : right;
  if (keyOf(object, false) !== self || owner !== self || name === undefined || further !== undefined) return undefined;
  const fits = literal.type === 'Literal' && typeof literal.value === (isNumber ? 'number' : 'string');
  return fits && (!isNumber || keyOf(step.right, true) === name) ? [name, right] : undefined;
}

/** The names in `E || (exports.E = E = {})` and its like. Absent if it has anything else. */
function holdersIn(node: Node): Path[] | undefined {
  if (node.type === 'ObjectExpression') return node.properties.length ? undefined : [];
  if (node.type !== 'LogicalExpression' && node.type !== 'AssignmentExpression') return undefined;
  const [first, rest] = [pathOf(node.left), holdersIn(node.right)];
  return first && rest && (first.length === 1 || (first.length === 2 && first[0] === 'exports'))
    ? [first, ...rest]
    : undefined;
}

/** A function that is called at once to fill an enum, as tsc, esbuild, SWC and Babel write it. */
export function compiledEnum(start: Node): CompiledEnum | undefined {
  // Minifiers put `!` before such a statement.
  const node = start.type === 'UnaryExpression' ? start.argument : start;
  if (node.type !== 'CallExpression' || !isFunction(node.callee) || node.arguments.length !== 1) return undefined;
  const self = node.callee.params[0] && keyOf(node.callee.params[0], false);
  const holders = holdersIn(node.arguments[0]!);
  if (!self || !holders) return undefined;
  const steps = stepsOf(node.callee);
  const last = steps.at(-1);
  const members = (last && keyOf(last, false) === self ? steps.slice(0, -1) : steps).map((step) =>
    memberIn(step, self),
  );
  if (!members.length || !members.every((each) => !!each)) return undefined;
  return {
    members,
    name: holders.find(({ length }) => length === 1)?.[0],
    exportName: holders.find(({ length }) => length === 2)?.[1],
  };
}
