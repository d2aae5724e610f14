import { type AnnotatedElement, attr, defineAnnotation, findAllMergedAnnotations } from 'annolens';

export interface Environment {
  readonly profiles: readonly string[];
  readonly properties: ReadonlyMap<string, unknown>;
}

interface Context extends Environment {
  /** The beans that are defined so far. */
  readonly beanNames: readonly string[];
}

type Condition = (context: Context, names: readonly string[]) => boolean;

export const Conditional = defineAnnotation('Conditional', {
  targets: ['class', 'method'],
  repeatable: true,
  attributes: { matches: attr.function<Condition>(), names: attr.string().array().default([]) },
});

// A composition fixes the test, and hands its own value down as the test's argument.
const conditional = (name: string, matches: Condition) =>
  defineAnnotation(name, {
    targets: ['class', 'method'],
    meta: [Conditional({ matches })],
    attributes: { value: attr.string().array().aliasFor(Conditional, 'names') },
  });

export const Profile = conditional('Profile', ({ profiles }, names) => names.some((name) => profiles.includes(name)));
export const ConditionalOnProperty = conditional('ConditionalOnProperty', ({ properties }, names) =>
  names.every((name) => properties.get(name)),
);
export const ConditionalOnMissingBean = conditional('ConditionalOnMissingBean', ({ beanNames }, names) =>
  names.every((name) => !beanNames.includes(name)),
);

export function conditionsHold(element: AnnotatedElement, context: Context): boolean {
  return findAllMergedAnnotations(element, Conditional).every(({ matches, names }) => matches(context, names));
}
