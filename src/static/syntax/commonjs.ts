// The statements by which CommonJS exports, as people and compilers write them.
import type { CallExpression, Expression, Node } from 'oxc-parser';
import { lookUp, type Scope } from './module.js';
import { calleeName, isFunction, keyOf, pathOf, propertyOf, requiredBy, soleResultOf } from './nodes.js';
import { unfrozen, unwrap } from './nodes.js';

/** An exported name and its value, or with no name, a module all of whose exports are passed on. */
export type Exported = readonly [name: string, value: Expression] | readonly [name: undefined, specifier: string];

/** Of tsc, esbuild and SWC. */
const EXPORT_STAR = /^_+(exportStar|reExport|export_star)$/;
const EXPORT_GETTERS = /^_+export$/;

const resultOf = (node: Node | undefined): Expression | undefined =>
  isFunction(node) ? (soleResultOf(node) as Expression) : undefined;

/** The properties of the object literal that a variable starts with, each as read through the variable. */
function partsOf(object: Node, scope: Scope): Exported[] {
  const binding = object.type === 'Identifier' ? lookUp(scope, object.name) : undefined;
  const init = binding?.kind === 'value' && !binding.path.length && binding.init && unfrozen(binding.init);
  if (!init || init.type !== 'ObjectExpression') return [];
  const { start, end } = object;
  return init.properties.flatMap((each): Exported[] => {
    const value = each.type === 'Property' ? keyOf(each.key, each.computed) : undefined;
    const property = { type: 'Literal', value, raw: null, start, end };
    const read = { type: 'MemberExpression', object, property, computed: true, optional: false, start, end };
    return value === undefined || value === 'default' ? [] : [[value, read as Expression]];
  });
}

/** What `module.exports = value` exports. */
export function exportedAsWhole(value: Expression, scope: Scope): Exported[] {
  const node = unfrozen(value);
  const specifier = requiredBy(node);
  if (specifier !== undefined)
    return [
      [undefined, specifier],
      ['default', value],
    ];
  // esbuild has listed these already.
  if (node.type === 'CallExpression' && calleeName(node.callee) === '__toCommonJS') return [];
  if (node.type !== 'ObjectExpression') return [['default', value], ...partsOf(node, scope)];
  // A spread that is not read may replace what comes before it. A class stays, so that it is listed.
  const unread = node.properties.findLastIndex(
    (each) =>
      each.type !== 'Property' &&
      requiredBy(each.argument) === undefined &&
      !partsOf(unwrap(each.argument), scope).length,
  );
  const isDefinition = (each: Node): boolean =>
    each.type === 'ClassExpression' || (each.type === 'Identifier' && lookUp(scope, each.name)?.kind === 'class');
  return node.properties.flatMap((property, index): Exported[] => {
    if (index < unread && !(property.type === 'Property' && isDefinition(property.value))) return [];
    if (property.type !== 'Property') {
      const spread = requiredBy(property.argument);
      return spread === undefined ? partsOf(unwrap(property.argument), scope) : [[undefined, spread]];
    }
    const name = keyOf(property.key, property.computed);
    const result = property.kind === 'get' ? resultOf(property.value) : property.value;
    return name === undefined || !result ? [] : [[name, result]];
  });
}

/** What a call exports. Absent if it is no such call. */
export function exportedByCall({ callee, arguments: args }: CallExpression, scope: Scope): Exported[] | undefined {
  const name = calleeName(callee);
  const [target, second, third] = args;
  // An older tsc has `__export(require('./a'))`.
  if (EXPORT_STAR.test(name) || (EXPORT_GETTERS.test(name) && !second))
    return args.map(requiredBy).flatMap((each): Exported[] => (each === undefined ? [] : [[undefined, each]]));
  if (!target || !second) return undefined;
  if (EXPORT_GETTERS.test(name) && second.type === 'ObjectExpression')
    return exportedAsWhole(second, scope).map((each) =>
      each[0] === undefined ? each : [each[0], resultOf(each[1]) ?? each[1]],
    );
  if (pathOf(target)?.join() !== 'exports') return undefined;
  if (
    name === 'assign' &&
    args.length === 2 &&
    (second.type === 'ObjectExpression' || requiredBy(second) !== undefined)
  )
    return exportedAsWhole(second as Expression, scope).filter(
      ([key]) => key !== 'default' || second.type === 'ObjectExpression',
    );
  const key = keyOf(second, true);
  if (name !== 'defineProperty' || !third || key === undefined) return undefined;
  const value = resultOf(propertyOf(third, 'get')) ?? (propertyOf(third, 'value') as Expression | undefined);
  return value && [[key, value]];
}
