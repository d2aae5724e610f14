import { cacheOfElement } from '../cache/caches.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class } from '../model/class.js';
import type { Handle } from '../model/handle.js';
import { show, showClass } from '../model/print.js';
import { describeNode } from '../store/describe.js';
import type { AnnotationEntry } from './entries.js';

/**
 * Where one attribute of a merged annotation got its value.
 * @category Explaining
 */
export interface AttributeExplanation {
  /** The attribute's name. */
  readonly name: string;
  /** Its merged value. */
  readonly value: unknown;
  /** How the attribute in `from` came by the value. `unset` is an optional attribute that was left out. */
  readonly origin: 'written' | 'default' | 'mirror' | 'unset';
  /** The attribute that supplied the value. For a mirror, the one that was written. */
  readonly from: {
    /** The annotation type that has it. */
    readonly type: AnnotationType;
    /** Its name there. */
    readonly attribute: string;
  };
  /** Whether `from` is in an annotation composed from this one, and overrides it through an alias. */
  readonly overridden: boolean;
  /** The value before any override. */
  readonly unmerged: unknown;
}

/**
 * An annotation that a lookup which found nothing may have been meant to find.
 * @category Explaining
 */
export interface NearMiss {
  /**
   * - `same-name`: it is of another type with the same name.
   * - `not-inherited`: it is on a superclass's constructor or `#private` member, which are searched alone.
   * - `other-element`: it is on the member's class, the class's member, a parameter or a namesake.
   */
  readonly reason: 'same-name' | 'not-inherited' | 'other-element';
  /** The annotation, and where it is. */
  readonly entry: AnnotationEntry;
}

/**
 * Why {@link findMergedAnnotation} answers as it does. `console.log` and `toString` print it as a small tree.
 * @typeParam E - The kind of element that was asked about.
 * @category Explaining
 */
export interface Explanation<A extends object = object, E = Class | Handle | AnnotationType> {
  /** The element that was asked about. */
  readonly element: E;
  /** The type that was asked for. */
  readonly type: AnnotationType<A>;
  /** The entry whose `annotation` is the answer; absent for a miss. */
  readonly winner: AnnotationEntry<A> | undefined;
  /** The winner's attributes. */
  readonly attributes: readonly AttributeExplanation[];
  /** The other entries of the type, which the winner hides. */
  readonly hidden: readonly AnnotationEntry<A>[];
  /** Every element that the search covers, in order. */
  readonly searched: readonly (Class | Handle | AnnotationType)[];
  /** For a miss, what came close. */
  readonly nearMisses: readonly NearMiss[];
  /** The tree, for people to read. Its wording may change. */
  toString(): string;
}

function where(element: unknown): string {
  const { node, through } = cacheOfElement(element);
  return describeNode(node) + (through ? ` or ${describeNode(through.node)}` : '');
}

const path = ({ metaTypes, source }: AnnotationEntry): string =>
  `${metaTypes.map((type) => `@${showClass(type)}`).join(' > ')} on ${where(source)}`;

function attributeLine({ name, value, origin, from, overridden, unmerged }: AttributeExplanation): string {
  const how = origin === 'mirror' ? `mirror of ${from.attribute}` : origin;
  const story = overridden
    ? `${origin === 'default' ? 'the default of' : 'written as'} @${from.type.name}.${from.attribute}, overrides ${show(unmerged)}`
    : how;
  return `${name} = ${show(value)}  (${story})`;
}

const REASONS = {
  'same-name': 'another type with the same name; is it defined or installed twice?',
  'not-inherited': 'constructors and #private members inherit nothing',
  'other-element': 'another element',
};

export function printExplanation({
  element,
  type,
  winner,
  attributes,
  hidden,
  searched,
  nearMisses,
}: Explanation<object, unknown>): string {
  const lines = winner
    ? [
        `found ${path(winner)}`,
        ...attributes.map(attributeLine),
        ...hidden.map((entry) => `hides ${path(entry)}: ${show(entry.annotation)}`),
      ]
    : [
        ...searched.map((each) => `looked at ${where(each)}`),
        ...nearMisses.map(({ reason, entry }) => `near miss: ${path(entry)} (${REASONS[reason]})`),
      ];
  const branches = lines.map((line, i) => `${i < lines.length - 1 ? '├' : '└'}─ ${line}`);
  return [`@${type.name} on ${where(element)}${winner ? '' : ': not found'}`, ...branches].join('\n');
}
