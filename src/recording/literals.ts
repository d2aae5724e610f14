import type { Node } from 'oxc-parser';
import type { FullType } from '../signatures/format.js';

function valueOf(node: Node): string | number | boolean | bigint | null | undefined {
  if (node.type === 'Literal') return 'regex' in node ? undefined : node.value;
  if (node.type === 'TemplateLiteral') return node.expressions.length ? undefined : node.quasis[0]!.value.cooked!;
  if (node.type !== 'UnaryExpression' || node.argument.type !== 'Literal') return undefined;
  const { value } = node.argument;
  if (typeof value === 'number' && node.operator === '+') return value;
  return node.operator === '-' && (typeof value === 'number' || typeof value === 'bigint') ? -value : undefined;
}

/** The type of exactly that value, if the node is a literal that JSON or digits can hold. */
export function literalOf(node: Node, text: string): FullType | undefined {
  const value = valueOf(node);
  if (typeof value === 'bigint') return ['bigint', text, String(value)];
  return value === undefined || value === Infinity || value === -Infinity ? undefined : ['literal', text, value];
}

/** The keyword that a literal widens to in a variable. */
export function keywordOf(node: Node): string | undefined {
  const value = node.type === 'TemplateLiteral' ? '' : valueOf(node);
  return value == null ? undefined : typeof value;
}
