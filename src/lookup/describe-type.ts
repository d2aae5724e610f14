// Questions about an annotation type itself.
import { annotationOf } from '../model/annotation.js';
import type { AnnotationType, Target } from '../model/annotation-type.js';
import { TYPE, type AttributeKind, type Definition } from '../model/definition.js';
import { requireType } from './elements.js';

/**
 * One attribute, as {@link describeAnnotationType} gives it.
 * @category Defining
 */
export interface AttributeInfo {
  /** Its key in `attributes`. */
  readonly name: string;
  /** The function of {@link attr} that described it. */
  readonly kind: AttributeKind;
  /** Whether it is a list. */
  readonly list: boolean;
  /** Whether it has neither a default nor `.optional()`. */
  readonly required: boolean;
  /** Its default, as lookups return it. */
  readonly default: unknown;
  /**
   * The attribute that its `aliasFor` names. For a sibling, `type` is the described type. Release 0.1 does not keep
   * this, so for a type that it defined you get the nearest other attribute that shares this one's value.
   */
  readonly aliasFor:
    | {
        /** The type that has the attribute. */
        readonly type: AnnotationType;
        /** The attribute's name. */
        readonly attribute: string;
      }
    | undefined;
}

/**
 * An annotation type's definition, as {@link describeAnnotationType} gives it.
 * @category Defining
 */
export interface AnnotationTypeInfo {
  /** For messages only: two types may share a name. */
  readonly name: string;
  /** Where it may be written. */
  readonly targets: readonly Target[];
  /** Whether the `get*` lookups see it on a superclass. */
  readonly inherited: boolean;
  /** Whether one element may carry it more than once. */
  readonly repeatable: boolean;
  /** Its own `meta` list, as unmerged annotations, which another `meta` list takes. */
  readonly meta: readonly object[];
  /** In the order of their definition. */
  readonly attributes: readonly AttributeInfo[];
}

/**
 * Whether a value is what {@link defineAnnotation} or {@link withFactory} returns, in any copy of the package. A use is
 * not, nor is an annotation.
 * @category Defining
 */
export function isAnnotationType(value: unknown): value is AnnotationType {
  // A function that was given a type for its prototype inherits the mark.
  return typeof value === 'function' && Object.hasOwn(value, TYPE);
}

/**
 * Release 0.1 kept an attribute's alias group, and not its `aliasFor`. The group's nearest other attribute stands in for
 * that: one of a meta-annotation, or else a mirror.
 */
function nearestAlias({ tree }: Definition, index: number): AttributeInfo['aliasFor'] {
  const root = tree[0]!;
  for (const node of [...tree.slice(1), root]) {
    const other = node.groups.findIndex((group, i) => group === root.groups[index] && (node !== root || i !== index));
    if (other >= 0) return { type: node.definition.type, attribute: node.definition.attributes[other]!.name };
  }
  return undefined;
}

/** Key and lifetime: a type's definition. Never invalidated. */
const descriptions = /* @__PURE__ */ new WeakMap<object, AnnotationTypeInfo>();

/**
 * An annotation type's options and attributes, as frozen data: for documentation, forms and checks of your own.
 *
 * @example
 * ```ts
 * const Column = defineAnnotation('Column', { attributes: { length: attr.number().default(255) } });
 * for (const { name, kind } of describeAnnotationType(Column).attributes) console.log(name, kind); // length number
 * ```
 * @category Defining
 */
export function describeAnnotationType(type: AnnotationType): AnnotationTypeInfo {
  const definition = requireType(type);
  let info = descriptions.get(definition);
  if (!info) descriptions.set(definition, (info = describe(definition)));
  return info;
}

function describe(definition: Definition): AnnotationTypeInfo {
  const { name, targets, inherited, repeatable, meta, defaults } = definition;
  const keptAliases = definition.attributes.some((attribute) => attribute.aliasFor);
  const attributes = definition.attributes.map((attribute, i) => {
    const alias = keptAliases ? attribute.aliasFor : nearestAlias(definition, i);
    return Object.freeze({
      name: attribute.name,
      kind: attribute.kind,
      list: attribute.list,
      required: attribute.required,
      default: defaults[i],
      aliasFor: alias && Object.freeze({ ...alias }),
    });
  });
  return Object.freeze({
    name,
    targets: Object.freeze([...targets]),
    inherited,
    repeatable,
    meta: Object.freeze(meta.map(annotationOf)),
    attributes: Object.freeze(attributes),
  });
}
