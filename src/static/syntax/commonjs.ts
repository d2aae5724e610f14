// The statements by which CommonJS exports, as people and compilers write them.
import type { CallExpression, Expression, Node } from 'oxc-parser';
import { calleeName, isFunction, keyOf, pathOf, propertyOf, requiredBy, soleResultOf, unwrap } from './nodes.js';

/** An exported name and its value, or with no name, a module all of whose exports are passed on. */
export type Exported = readonly [name: string, value: Expression] | readonly [name: undefined, specifier: string];

/** Of tsc, esbuild and SWC. */
const EXPORT_STAR = /^_+(exportStar|reExport|export_star)$/;
const EXPORT_GETTERS = /^_+export$/;

const resultOf = (node: Node | undefined): Expression | undefined =>
  isFunction(node) ? (soleResultOf(node) as Expression) : undefined;

/** What `module.exports = value` exports. */
export function exportedAsWhole(value: Expression): Exported[] {
  const node = unwrap(value);
  const specifier = requiredBy(node);
  if (specifier !== undefined)
    return [
      [undefined, specifier],
      ['default', value],
    ];
  // esbuild has listed these already.
  if (node.type === 'CallExpression' && calleeName(node.callee) === '__toCommonJS') return [];
  if (node.type !== 'ObjectExpression') return [['default', value]];
  return node.properties.flatMap((property): Exported[] => {
    if (property.type !== 'Property') {
      const spread = requiredBy(property.argument);
      return spread === undefined ? [] : [[undefined, spread]];
    }
    const name = keyOf(property.key, property.computed);
    const result = property.kind === 'get' ? resultOf(property.value) : property.value;
    return name === undefined || !result ? [] : [[name, result]];
  });
}

/** What a call exports. Absent if it is no such call. */
export function exportedByCall({ callee, arguments: args }: CallExpression): Exported[] | undefined {
  const name = calleeName(callee);
  const [target, second, third] = args;
  if (EXPORT_STAR.test(name))
    return args.map(requiredBy).flatMap((each): Exported[] => (each === undefined ? [] : [[undefined, each]]));
  if (!target || !second) return undefined;
  if (EXPORT_GETTERS.test(name) && second.type === 'ObjectExpression')
    return exportedAsWhole(second).map((each) =>
      each[0] === undefined ? each : [each[0], resultOf(each[1]) ?? each[1]],
    );
  if (pathOf(target)?.join() !== 'exports') return undefined;
  if (
    name === 'assign' &&
    args.length === 2 &&
    (second.type === 'ObjectExpression' || requiredBy(second) !== undefined)
  )
    return exportedAsWhole(second as Expression).filter(
      ([key]) => key !== 'default' || second.type === 'ObjectExpression',
    );
  const key = keyOf(second, true);
  if (name !== 'defineProperty' || !third || key === undefined) return undefined;
  const value = resultOf(propertyOf(third, 'get')) ?? (propertyOf(third, 'value') as Expression | undefined);
  return value && [[key, value]];
}
