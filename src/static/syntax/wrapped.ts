// What compilers make of classes and enums.
import type { CallExpression, Expression, Node } from 'oxc-parser';
import { isFunction, keyOf, pathOf, unwrap } from './nodes.js';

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
  readonly name: string;
  readonly members: readonly (readonly [string, Expression])[];
  readonly isExported: boolean;
}

/** tsc's `(function (E) { E[E["A"] = 0] = "A"; E["B"] = "b"; })(E || (E = {}))`. */
export function compiledEnum({ callee, arguments: [argument] }: CallExpression): CompiledEnum | undefined {
  if (argument?.type !== 'LogicalExpression' && argument?.type !== 'AssignmentExpression') return undefined;
  if (argument.left.type !== 'Identifier' || callee.type !== 'FunctionExpression' || !callee.body?.body.length)
    return undefined;
  const { name } = argument.left;
  const members: [string, Expression][] = [];
  for (const statement of callee.body.body) {
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
      return undefined;
    const { left } = statement.expression;
    if (left.type !== 'MemberExpression') return undefined;
    const { left: target, right } =
      left.property.type === 'AssignmentExpression' ? left.property : statement.expression;
    const path = pathOf(target);
    const literal = right.type === 'UnaryExpression' ? right.argument : right;
    // A namespace is compiled alike, but has no brackets.
    if (path?.length !== 2 || path[0] !== name || literal.type !== 'Literal' || !left.computed) return undefined;
    members.push([path[1]!, right]);
  }
  const holder =
    argument.right.type === 'AssignmentExpression' || argument.right.type === 'LogicalExpression'
      ? argument.right.left
      : undefined;
  return { name, members, isExported: !!holder && pathOf(holder)?.[0] === 'exports' };
}
