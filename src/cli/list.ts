import { codeOf } from '../files/arguments.js';
import { findNearestAnnotations } from '../lookup/find-all.js';
import { getConstructor, getParameters } from '../members/parameters.js';
import { getAllFields, getDeclaredFields, getDeclaredMethods, getUniqueDeclaredMethods } from '../members/walkers.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class } from '../model/class.js';
import { describeAnnotationType } from '../lookup/describe-type.js';
import { show, showClass } from '../model/print.js';
import { annotatedWith } from '../scan/filters.js';
import { dataOf, type Element, labelOf } from './elements.js';
import { jsonLines, showValue, toJson } from './json.js';
import type { Entry, Session } from './session.js';
import { table } from './table.js';
import { count } from './text.js';
import { refuseNamesakes } from './types.js';

interface Row {
  readonly entry: Entry;
  readonly element: Element;
  readonly type: AnnotationType;
  readonly annotation: object;
}

const fileOf = ({ qualifiedName, exportName }: Entry): string => qualifiedName.slice(0, -exportName.length - 1);

/** What an unknown does not hide is still listed. */
function orNone<T>({ report }: Session, find: () => readonly T[], otherwise?: () => readonly T[]): readonly T[] {
  try {
    return find();
  } catch (error) {
    if (codeOf(error) !== 'NOT_STATIC') throw error;
    report(error);
    return otherwise?.() ?? [];
  }
}

/** A class's fields, constructor, methods and parameters; only its own if a superclass cannot be read. */
function partsOf({ value }: Entry, session: Session): Element[] {
  const orOwn = <T>(all: (cls: Class) => readonly T[], own: (cls: Class) => readonly T[]): readonly T[] =>
    orNone(
      session,
      () => all(value),
      () => orNone(session, () => own(value)),
    );
  const callables = [getConstructor(value), ...orOwn(getUniqueDeclaredMethods, getDeclaredMethods)];
  return [
    ...orOwn(getAllFields, getDeclaredFields),
    ...callables.flatMap((member) => [member, ...orNone(session, () => getParameters(member))]),
  ];
}

function rowsOf(entry: Entry, type: AnnotationType, session: Session): Row[] {
  const itself = orNone(session, () => (annotatedWith(type, session.invocation.strategy)(entry) ? [entry.value] : []));
  return [...itself, ...partsOf(entry, session)].flatMap((element) =>
    orNone(session, () => findNearestAnnotations(element, type)).map((annotation) => ({
      entry,
      element,
      type,
      annotation,
    })),
  );
}

const namesOf = (types: readonly AnnotationType[]): string[] => [...new Set(types.map((type) => show(type)))];

function rowTable(rows: readonly Row[], types: readonly AnnotationType[], width: number): string[] {
  const names = [...new Set(types.flatMap((type) => describeAnnotationType(type).attributes.map(({ name }) => name)))];
  const typeCell = (text: string): string[] => (namesOf(types).length > 1 ? [text] : []);
  const valueCell = (annotation: object, name: string): string => {
    const value: unknown = Object.hasOwn(annotation, name) ? Reflect.get(annotation, name) : undefined;
    return value === undefined ? '-' : showValue(value);
  };
  return table(
    ['ELEMENT', ...typeCell('TYPE'), ...names, 'FILE'],
    rows.map(({ entry, element, type, annotation }) => [
      labelOf(element, showClass(entry.value)),
      ...typeCell(`@${type.name}`),
      ...names.map((name) => valueCell(annotation, name)),
      fileOf(entry),
    ]),
    width,
  );
}

const entryData = (entry: Entry): object => ({
  qualifiedName: entry.qualifiedName,
  file: fileOf(entry),
  class: showClass(entry.value),
});

function classTable(entries: readonly Entry[], width: number): string[] {
  // With `--run`, they are not known.
  const decoratorsOf = ({ source }: Entry): string[] =>
    source ? [source.decorators.map(({ name }) => `@${name}`).join(' ') || '-'] : [];
  return table(
    ['CLASS', ...(entries[0]?.source ? ['DECORATORS'] : []), 'FILE'],
    entries.map((entry) => [showClass(entry.value), ...decoratorsOf(entry), fileOf(entry)]),
    width,
  );
}

export async function list(session: Session): Promise<void> {
  const { invocation, terminal } = session;
  const types = await session.types();
  const entries = await session.classes(invocation.operands);
  if (!types.length) {
    if (invocation.json)
      return terminal.print(jsonLines(entries.map((entry) => ({ ...entryData(entry), source: entry.source }))));
    if (!entries.length && terminal.hasFailed) return;
    return entries.length ? terminal.print(classTable(entries, terminal.width)) : terminal.note('No class was found.');
  }
  const rows = entries.flatMap((entry) => types.flatMap((type) => rowsOf(entry, type, session)));
  if (!rows.length)
    refuseNamesakes(
      entries.flatMap((entry) => [entry.value, ...partsOf(entry, session)]),
      types,
    );
  if (invocation.json)
    terminal.print(
      jsonLines(
        rows.map(({ entry, element, type, annotation }) => ({
          ...entryData(entry),
          ...dataOf(element),
          type: type.name,
          attributes: toJson(annotation),
        })),
      ),
    );
  else if (rows.length) terminal.print(rowTable(rows, types, terminal.width));
  else if (!terminal.hasFailed)
    terminal.note(`Nothing carries ${namesOf(types).join(' or ')}, in ${count(entries.length, 'class', 'classes')}.`);
}
