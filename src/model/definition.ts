import type { AnnotationType, Target } from './annotation-type.js';

// These keys and the plain records below are shared between copies of the package: see store/store.ts.

/** On an annotation type: its {@link Definition}. */
export const TYPE = Symbol.for('annolens.type');
/** On an annotation type: its definition's `id` again, where release 0.1 reads it. */
export const TYPE_ID = Symbol.for('annolens.typeId');
/** On a use: its {@link UseRecord}. */
export const USE = Symbol.for('annolens.use');
/** On an annotation: its type's {@link Definition}. */
export const ANNOTATION = Symbol.for('annolens.annotation');
/** On an attribute map: the annotation that it was made from. */
export const ORIGIN = Symbol.for('annolens.origin');
/** On what `attr` builds: its {@link AttributeSpec}. */
export const ATTRIBUTE = Symbol.for('annolens.attribute');

export type AttributeKind =
  'string' | 'number' | 'boolean' | 'enum' | 'class' | 'function' | 'annotation' | 'custom' | 'schema';

export type Convention = 'legacy' | 'standard';

export interface AttributeSpec {
  readonly kind: AttributeKind;
  /** An enum's members, a nested annotation's definition, or a schema. */
  readonly of?: unknown;
  readonly list?: boolean;
  readonly optional?: boolean;
  /** Boxed, so that `.default(undefined)` shows. */
  readonly default?: readonly [unknown];
  /** The arguments of `aliasFor`. */
  readonly alias?: readonly unknown[];
}

export interface AttributeDefinition {
  readonly name: string;
  readonly kind: AttributeKind;
  readonly of: unknown;
  readonly list: boolean;
  readonly required: boolean;
  /** What `aliasFor` named. Absent without one, and in a type that release 0.1 defined. */
  aliasFor?: { readonly type: AnnotationType; readonly attribute: string };
}

/** One use in a type's meta-annotation tree. The root stands for a use of the type itself. */
export interface TreeNode {
  readonly definition: Definition;
  readonly parent: TreeNode | undefined;
  readonly distance: number;
  /** As written in a `meta` list. The root has none. */
  readonly use: UseRecord | undefined;
  /** Each attribute's alias group. A group that reaches the root is numbered by its first attribute there. */
  groups: readonly number[];
  /** Each attribute's merged value where the root supplies none. */
  readonly values: readonly unknown[];
}

/** An annotation type's inside. Once `defineAnnotation` has returned, only the optional fields change; and the
 * tree of a type with an id may gain nodes at its end: see declare/ids.ts. */
export interface Definition {
  /** Positive, and unique in the store. Caches hold this, since holding the type would keep it alive. */
  readonly id: number;
  readonly name: string;
  readonly type: AnnotationType;
  readonly targets: readonly Target[];
  readonly inherited: boolean;
  readonly repeatable: boolean;
  readonly attributes: AttributeDefinition[];
  /** By attribute index; `undefined` for a required or optional attribute. */
  readonly defaults: unknown[];
  readonly meta: readonly UseRecord[];
  readonly decorators: Partial<Record<Convention, (attributes: object) => unknown>> | undefined;
  /** Breadth first, from the root. */
  readonly tree: TreeNode[];
  /** For each type in the tree, its first node. */
  readonly first: Map<Definition, TreeNode>;
  /** The bit `1 << id` of each type in the tree. Ids 32 apart share one. */
  reach: number;
  /** The nodes whose type has `decorators`. */
  readonly bridges: TreeNode[];
  /** The attribute indexes of each set of mirrors. */
  readonly mirrors: number[][];
  /**
   * For the few annotations that have some, the attributes that were written with their default value. It cannot be a
   * key of the annotation, since every release compares annotations by all their keys.
   */
  writtenDefaults?: WeakMap<object, readonly string[]>;
  /** The first `written` lists of its uses, which later uses share. */
  writtenLists?: (readonly string[])[];
}

export interface UseRecord {
  readonly definition: Definition;
  /** By attribute index, with defaults and mirrors filled in. */
  readonly values: readonly unknown[];
  /** The attributes whose value was written here, as opposed to a default or a mirror's. */
  readonly written: readonly string[];
  /** The use as an annotation, made on first demand. */
  annotation: object | undefined;
}

// One read for each key, and not one helper for all: the engine caches a read by the key that it sees there.
export const definitionOfType = (value: unknown): Definition | undefined => (value as Marked)?.[TYPE];
export const definitionOfAnnotation = (value: unknown): Definition | undefined => (value as Marked)?.[ANNOTATION];
export const recordOfUse = (value: unknown): UseRecord | undefined => (value as Marked)?.[USE];
export const specOfAttribute = (value: unknown): AttributeSpec | undefined => (value as Marked)?.[ATTRIBUTE];

/** Any value can be asked for the keys above. */
type Marked =
  { [TYPE]?: Definition; [ANNOTATION]?: Definition; [USE]?: UseRecord; [ATTRIBUTE]?: AttributeSpec } | undefined;

export function indexOfAttribute({ attributes }: Definition, name: unknown): number {
  let index = attributes.length;
  while (index-- && attributes[index]!.name !== name);
  return index;
}
