// The closed list of positions in which a value is only read. In any other it escapes, to code that may change it.
import type { Fate } from './module.js';

export const ESCAPES: Fate = { kind: 'escape' };
export const ASSIGNED: Fate = { kind: 'assign' };
export const ITERATED: Fate = { kind: 'elements' };
export const HELD: Fate = { kind: 'held' };
/** On the right of an assignment. */
export const STORED: Fate = { kind: 'escape' };
export const KEPT: Fate = { kind: 'escape', isKept: true };
/** By the function that is being read for what it does with its arguments. */
export const RETURNED: Fate = { kind: 'escape' };

/** A child's value is, or is part of, its parent's. */
export const SAME = 'same';

type Position = Fate | typeof SAME | undefined;

const all = <T>(names: string, value: T): [string, T][] => names.split(' ').map((name) => [name, value]);

/** By `Type.key`, or by the type of the parent alone. */
const POSITIONS = new Map<string, Position>([
  ...all('BinaryExpression TemplateLiteral SwitchStatement SwitchCase', undefined),
  ...all('IfStatement WhileStatement DoWhileStatement ForStatement ConditionalExpression.test', undefined),
  ...all('ArrayPattern ObjectPattern RestElement', SAME),
  ...all('ConditionalExpression LogicalExpression SequenceExpression ChainExpression AwaitExpression', SAME),
  ...all('TSAsExpression TSSatisfiesExpression TSNonNullExpression TSTypeAssertion TSInstantiationExpression', SAME),
] as [string, Position][]);

const TYPE_KEYS = new Set(['typeAnnotation', 'typeParameters', 'typeArguments', 'returnType', 'label']);

/** By type of node: the children that hold code, and what becomes of each one's value. */
export type Shapes = ReadonlyMap<string, readonly { readonly key: string; readonly position: Position }[]>;

export function shapesOf(visitorKeys: Readonly<Record<string, readonly string[]>>): Shapes {
  const positionOf = (...names: string[]): Position => {
    const name = names.find((each) => POSITIONS.has(each));
    return name ? POSITIONS.get(name) : ESCAPES;
  };
  return new Map(
    Object.entries(visitorKeys).map(([type, keys]) => [
      type,
      keys.filter((key) => !TYPE_KEYS.has(key)).map((key) => ({ key, position: positionOf(`${type}.${key}`, type) })),
    ]),
  );
}

/**
 * What a method of a list, Map or Set does with it: `reads` it, hands out its `elements`, does that and `calls back` with
 * the whole as well, or `writes` to it. The last is there for a plainer message alone.
 */
export const METHODS: ReadonlyMap<string, 'reads' | 'elements' | 'calls back' | 'writes'> = new Map([
  ...all('includes indexOf lastIndexOf join keys has hasOwnProperty isPrototypeOf toString', 'reads' as const),
  ...all('at slice concat flat entries values with toSorted toReversed toSpliced', 'elements' as const),
  ...all('forEach some every map flatMap filter reduce reduceRight', 'calls back' as const),
  ...all('find findIndex findLast findLastIndex', 'calls back' as const),
  ...all('push pop shift unshift splice sort reverse fill copyWithin', 'writes' as const),
]);

const of = (owner: string, names: string): string => names.replaceAll(/\S+/g, `${owner}.$&`);

/** What the language's functions do with their arguments. `Math.*` stands for all of that object's. */
export const GLOBAL_FUNCTIONS: ReadonlyMap<string, Position> = new Map([
  ...all(
    'String Number Boolean RegExp Symbol Symbol.for parseInt parseFloat structuredClone customElements.define',
    undefined,
  ),
  ...all('Math.* console.* JSON.stringify Array.isArray Object.prototype.hasOwnProperty.call', undefined),
  ...all(of('Object', 'keys hasOwn is isFrozen getOwnPropertyNames getOwnPropertySymbols getPrototypeOf'), undefined),
  ...all(of('Reflect', 'has ownKeys getPrototypeOf getMetadata getOwnMetadata hasMetadata hasOwnMetadata'), undefined),
  ...all(of('Object', 'values entries fromEntries getOwnPropertyDescriptor getOwnPropertyDescriptors'), ITERATED),
  ...all('Set Map Array.from Reflect.get Reflect.getOwnPropertyDescriptor Object.assign Object.create', ITERATED),
  ...all('Object.freeze Object.seal', SAME),
  ['Reflect.defineMetadata', KEPT],
] as [string, Position][]);

/** The globals that keep nothing, and whose results depend on their arguments alone. */
export const PLAIN_GLOBALS: ReadonlySet<string> = new Set(
  `undefined NaN Infinity Object Array String Number Boolean Symbol BigInt RegExp Map Set WeakMap WeakSet Promise Proxy
  Reflect JSON Math Error TypeError RangeError SyntaxError URL parseInt parseFloat isNaN isFinite structuredClone console
  encodeURI encodeURIComponent decodeURI decodeURIComponent arguments`.split(/\s+/),
);

/** Those that write to their first argument. They are followed as an assignment is. */
export const GLOBAL_WRITERS: ReadonlyMap<string, 'key' | 'keys' | 'prototype'> = new Map([
  ...all('Object.defineProperty Reflect.defineProperty Reflect.set Reflect.deleteProperty', 'key' as const),
  ...all('Object.assign Object.defineProperties', 'keys' as const),
  ...all('Object.setPrototypeOf Reflect.setPrototypeOf', 'prototype' as const),
]);
