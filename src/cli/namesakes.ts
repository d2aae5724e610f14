// Two types of one name. Naming `src/web.ts` where the source imports `dist/web.js` must not pass for "nothing".
import { cacheOfElement } from '../cache/caches.js';
import { hasAnnotation } from '../lookup/presence.js';
import { levelsOf } from '../lookup/levels.js';
import { allMatches } from '../lookup/selections.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class } from '../model/class.js';
import { show } from '../model/print.js';
import { type Element, labelOf } from './elements.js';

const SECOND_COPY = /(\S+) has another type named (\S+) than the one that was asked for/;

const message = (type: string, holder: string): string =>
  `Nothing carries this ${type}, but ${holder} has another type of that name.\nName the module that the source imports it from.`;

/** Of the error that a class which was read throws for such a type: the type's name, and the command's words for it. */
export function asSecondCopy(error: unknown): { type: string; message: string } | undefined {
  const [, holder, type] = SECOND_COPY.exec(error instanceof Error ? error.message : '') ?? [];
  return holder && type ? { type, message: message(type, holder) } : undefined;
}

/** A package with two builds gives two types, and a class uses one of them. This leaves out the other. */
export function typesFor(cls: Class, types: readonly AnnotationType[]): readonly AnnotationType[] {
  const isRefused = (type: AnnotationType): boolean => {
    try {
      hasAnnotation(cls, type);
      return false;
    } catch (error) {
      return !!asSecondCopy(error);
    }
  };
  return types.filter(
    (type) =>
      !types.some((other) => other !== type && other.name === type.name && isRefused(type) && !isRefused(other)),
  );
}

/** It reads no attribute, since some may be unknown. */
function typesOn(element: Element): AnnotationType[] {
  return allMatches(levelsOf(cacheOfElement(element), 'direct')).map(({ node }) => node.definition.type);
}

/** The same check for classes that ran, which throw nothing. It is for when nothing carries the types. */
export function refuseNamesakes(elements: Iterable<Element>, types: readonly AnnotationType[]): void {
  for (const element of elements) {
    const type = typesOn(element).find((own) => !types.includes(own) && types.some(({ name }) => name === own.name));
    if (type) throw new Error(message(show(type), labelOf(element)));
  }
}
