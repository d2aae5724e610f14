// Questions about single nodes of the tree.
import type {
  ArrowFunctionExpression,
  Function as FunctionNode,
  Node,
  ParamPattern,
  TSTypeAnnotation,
} from 'oxc-parser';
import { ANY_KEY, type Path } from './module.js';

export type AnyFunction = FunctionNode | ArrowFunctionExpression;

/** What compilers wrap a `require` in. */
const INTEROP = /^_*(importStar|importDefault|toESM|interop_?[rR]equire_?(?:[dD]efault|[wW]ildcard))$/;

/** Without what changes no value: type assertions, `!`, `?.`, and the `(0, f)` of compiled calls. */
export function unwrap(start: Node): Node {
  for (let node = start; ;)
    switch (node.type) {
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSTypeAssertion':
      case 'TSInstantiationExpression':
      case 'ChainExpression':
        node = node.expression;
        break;
      case 'SequenceExpression':
        if (node.expressions.length !== 2 || node.expressions[0]!.type !== 'Literal') return node;
        node = node.expressions[1]!;
        break;
      default:
        return node;
    }
}

/** The same, and without `Object.freeze`, which returns what it is given. */
export function unfrozen(start: Node): Node {
  const node = unwrap(start);
  const isFreeze = node.type === 'CallExpression' && pathOf(node.callee)?.join('.') === 'Object.freeze';
  return isFreeze && node.arguments[0] ? unwrap(node.arguments[0]) : node;
}

/** Whether it is written `as const`, also under a `satisfies` or in `Object.freeze`. */
export function isAsConst(node: Node | undefined): boolean {
  if (node?.type === 'TSSatisfiesExpression') return isAsConst(node.expression);
  if (node?.type === 'CallExpression') return calleeName(node.callee) === 'freeze' && isAsConst(node.arguments[0]);
  if (node?.type !== 'TSAsExpression' && node?.type !== 'TSTypeAssertion') return false;
  return node.typeAnnotation.type === 'TSTypeReference' && keyOf(node.typeAnnotation.typeName, false) === 'const';
}

/** Whether a declared type is `readonly T[]`, `ReadonlyArray<T>` or `Readonly<T>`. */
export function isReadonlyType(annotation: TSTypeAnnotation | null | undefined): boolean {
  const type = annotation?.typeAnnotation;
  if (type?.type === 'TSTypeOperator') return type.operator === 'readonly';
  return type?.type === 'TSTypeReference' && /^Readonly(Array)?$/.test(keyOf(type.typeName, false) ?? '');
}

export function isFunction(node: Node | undefined): node is AnyFunction {
  const type = node?.type;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
}

/** TypeScript's `this` parameter is none at run time. */
export function parametersOf({ params }: AnyFunction): ParamPattern[] {
  return params[0]?.type === 'Identifier' && params[0].name === 'this' ? params.slice(1) : params;
}

/** The name of a property or member, unless it takes an evaluation. */
export function keyOf(key: Node, computed: boolean): string | undefined {
  if (key.type === 'Literal') return 'regex' in key ? undefined : String(key.value);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** The last name in a callee: `__decorate` for `tslib.__decorate`. */
export function calleeName(callee: Node): string {
  const node = unwrap(callee);
  if (node.type === 'MemberExpression') return keyOf(node.property, node.computed) ?? '';
  return node.type === 'Identifier' ? node.name : '';
}

/** The specifier, if the node is a `require` of a literal. */
export function requiredBy(node: Node): string | undefined {
  if (node.type !== 'CallExpression' || !node.arguments.length) return undefined;
  const first = node.arguments[0]!;
  if (first.type === 'CallExpression') return INTEROP.test(calleeName(node.callee)) ? requiredBy(first) : undefined;
  const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
  return isRequire && first.type === 'Literal' && typeof first.value === 'string' ? first.value : undefined;
}

/** The name under which a module's scope holds what it requires. No variable can have it. */
export const requireName = (specifier: string): string => `require(${specifier})`;

export const isNewTarget = (node: Node): boolean => node.type === 'MetaProperty' && node.meta.name === 'new';

/** `a.b['c']` as a path, with `ANY_KEY` for a computed property. `module.exports` is `exports`, and `super` is `this`. */
export function loosePathOf(start: Node): string[] | undefined {
  const node = unwrap(start);
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'ThisExpression' || node.type === 'Super') return ['this'];
  if (isNewTarget(node)) return ['this', 'constructor'];
  if (node.type === 'TSQualifiedName') return loosePathOf(node.left)?.concat(node.right.name);
  if (node.type !== 'MemberExpression') {
    const specifier = requiredBy(node);
    return specifier === undefined ? undefined : [requireName(specifier)];
  }
  const path = loosePathOf(node.object);
  if (!path) return undefined;
  const key = keyOf(node.property, node.computed) ?? ANY_KEY;
  if (key === 'exports' && path.length === 1 && path[0] === 'module') return [key];
  path.push(key);
  return path;
}

export function pathOf(node: Node): Path | undefined {
  const path = loosePathOf(node);
  return path?.includes(ANY_KEY) ? undefined : path;
}

// Cache: by object literal, for as long as that lives. A table of thousands of constants is asked for each.
const properties = new WeakMap<Node, Map<string, Node | undefined>>();

/** The expression of an object literal's property, unless a spread or computed key may replace it. */
export function propertyOf(object: Node, name: string): Node | undefined {
  if (object.type !== 'ObjectExpression') return undefined;
  let byName = properties.get(object);
  if (!byName) {
    properties.set(object, (byName = new Map()));
    for (const property of object.properties) {
      const key = property.type === 'Property' ? keyOf(property.key, property.computed) : undefined;
      if (key === undefined || property.type !== 'Property') byName.clear();
      else byName.set(key, property.kind === 'init' ? property.value : undefined);
    }
  }
  return byName.get(name);
}

/** The names in a pattern, each with its path in the value. There is none under a default or a rest. */
export function namesIn(pattern: Node | null, path: Path | null = []): [name: string, path: Path | null][] {
  switch (pattern?.type) {
    case 'Identifier':
      return [[pattern.name, path]];
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) => {
        if (property.type !== 'Property') return namesIn(property, null);
        const key = keyOf(property.key, property.computed);
        return namesIn(property.value, path && key !== undefined ? [...path, key] : null);
      });
    case 'ArrayPattern':
      return pattern.elements.flatMap((element, index) => namesIn(element, path && [...path, String(index)]));
    case 'AssignmentPattern':
      return namesIn(pattern.left, null);
    case 'RestElement':
      return namesIn(pattern.argument, null);
    case 'TSParameterProperty':
      return namesIn(pattern.parameter, null);
    default:
      return [];
  }
}

/** The simple statements of a function, looking into its branches but not into inner functions. */
export function statementsOf({ body }: AnyFunction): Node[] {
  const search = (node: Node | null | undefined): Node[] => {
    switch (node?.type) {
      case undefined:
        return [];
      case 'BlockStatement':
        return node.body.flatMap(search);
      case 'IfStatement':
        return [node.consequent, node.alternate].flatMap(search);
      case 'ForStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'LabeledStatement':
        return search(node.body);
      case 'ForInStatement':
      case 'ForOfStatement':
        return [node.left, node.body].flatMap(search);
      case 'SwitchStatement':
        return node.cases.flatMap((each) => each.consequent).flatMap(search);
      case 'TryStatement':
        return [node.block, node.handler?.body, node.finalizer].flatMap(search);
      default:
        return [node!];
    }
  };
  return body?.type === 'BlockStatement' ? search(body) : [];
}

/** Every expression that a function may return. */
export function returnsOf(fn: AnyFunction): Node[] {
  if (fn.body && fn.body.type !== 'BlockStatement') return [fn.body];
  return statementsOf(fn).flatMap((each) => (each.type === 'ReturnStatement' && each.argument) || []);
}

/** What a function returns, if returning it is all that the function does. */
export function soleResultOf(fn: AnyFunction): Node | undefined {
  const { body } = fn;
  if (fn.async || fn.generator || !body) return undefined;
  if (body.type !== 'BlockStatement') return body;
  const [only, second] = body.body;
  return !second && only?.type === 'ReturnStatement' ? (only.argument ?? undefined) : undefined;
}
