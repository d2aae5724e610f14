import { codeOf } from '../files/arguments.js';
import { findNearestAnnotations } from '../lookup/find-all.js';
import type { SearchStrategy } from '../lookup/levels.js';
import { getConstructor, getParameters } from '../members/parameters.js';
import { getAllFields, getDeclaredFields, getDeclaredMethods, getUniqueDeclaredMethods } from '../members/walkers.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class } from '../model/class.js';
import { describeAnnotationType } from '../lookup/describe-type.js';
import { show, showClass } from '../model/print.js';
import { dataOf, type Element, labelOf } from './elements.js';
import { jsonLines, showValue, toJson } from './json.js';
import { refuseNamesakes, typesFor } from './namesakes.js';
import { isFactory, placeOf } from './places.js';
import { carries, type Entry, isExported, type Session } from './session.js';
import { table } from './table.js';
import { count } from './text.js';

interface Row {
  readonly entry: Entry;
  readonly element: Element;
  readonly type: AnnotationType;
  readonly annotation: object;
}

type Report = (unknown: unknown) => void;

const fileOf = ({ qualifiedName, exportName }: Entry): string =>
  qualifiedName.slice(0, exportName === undefined ? qualifiedName.lastIndexOf('#') : -exportName.length - 1);

const placeCell = (entry: Entry, element: Element): string => placeOf(element) ?? placeOf(entry.value) ?? fileOf(entry);

const labelCell = (entry: Entry, element: Element): string =>
  labelOf(element, showClass(entry.value)) + (isExported(entry) ? '' : ' (not exported)');

/** What an unknown does not hide is still listed. */
function orNone<T>(report: Report, find: () => readonly T[], otherwise?: () => readonly T[]): readonly T[] {
  try {
    return find();
  } catch (error) {
    if (codeOf(error) !== 'NOT_STATIC') throw error;
    report(error);
    return otherwise?.() ?? [];
  }
}

/** A class's fields, constructor, methods and parameters; only its own if a superclass cannot be read. */
function partsOf(cls: Class, report: Report): Element[] {
  const orOwn = <T>(all: (cls: Class) => readonly T[], own: (cls: Class) => readonly T[]): readonly T[] =>
    orNone(
      report,
      () => all(cls),
      () => orNone(report, () => own(cls)),
    );
  const callables = [getConstructor(cls), ...orOwn(getUniqueDeclaredMethods, getDeclaredMethods)];
  return [
    ...orOwn(getAllFields, getDeclaredFields),
    ...callables.flatMap((member) => [member, ...orNone(report, () => getParameters(member))]),
  ];
}

function rowsOf(entry: Entry, type: AnnotationType, strategy: SearchStrategy | undefined, report: Report): Row[] {
  const itself = orNone(report, () => (carries(entry, type, strategy) ? [entry.value] : []));
  return [...itself, ...partsOf(entry.value, report)].flatMap((element) =>
    orNone(report, () => findNearestAnnotations(element, type)).map((annotation) => ({
      entry,
      element,
      type,
      annotation,
    })),
  );
}

/** No flag can run a class that is not exported. So where the others have run, its unknowns are only a warning. */
function findRows(entries: readonly Entry[], types: readonly AnnotationType[], session: Session): Row[] {
  const { run, unknown } = session.invocation;
  const outOfReach = new Set<Entry>();
  const rows = entries.flatMap((entry) => {
    const report = !isExported(entry) && (run || unknown === 'load') ? () => outOfReach.add(entry) : session.report;
    return typesFor(entry.value, types).flatMap((type) => rowsOf(entry, type, session.strategyFor(type), report));
  });
  if (outOfReach.size)
    session.terminal.note('These classes may have more, but cannot be run unless they are exported:');
  for (const entry of outOfReach)
    session.terminal.note(`  ${showClass(entry.value)}  ${placeCell(entry, entry.value)}`);
  return rows;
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
      labelCell(entry, element),
      ...typeCell(`@${type.name}`),
      ...names.map((name) => valueCell(annotation, name)),
      placeCell(entry, element),
    ]),
    width,
  );
}

const entryData = (entry: Entry): object => ({
  qualifiedName: entry.qualifiedName,
  file: fileOf(entry),
  class: showClass(entry.value),
  ...(!isExported(entry) && { isExported: false }),
});

function classTable(entries: readonly Entry[], width: number): string[] {
  // With `--run`, they are not known.
  const decoratorsOf = ({ source }: Entry): string[] =>
    source ? [source.decorators.map(({ name }) => `@${name}`).join(' ') || '-'] : [];
  return table(
    ['CLASS', ...(entries[0]?.source ? ['DECORATORS'] : []), 'FILE'],
    entries.map((entry) => [labelCell(entry, entry.value), ...decoratorsOf(entry), placeCell(entry, entry.value)]),
    width,
  );
}

export async function list(session: Session): Promise<void> {
  const { invocation, terminal } = session;
  const types = await session.types();
  const found = await session.classes(invocation.operands);
  const classes = found.filter(({ value }) => !isFactory(value));
  if (!types.length) {
    if (invocation.json)
      return terminal.print(jsonLines(classes.map((entry) => ({ ...entryData(entry), source: entry.source }))));
    if (!classes.length && session.hasFailed) return;
    return classes.length ? terminal.print(classTable(classes, terminal.width)) : terminal.note('No class was found.');
  }
  // An exported function that carries the type is a class after all.
  const entries = found.filter((entry) => isExported(entry) || !isFactory(entry.value));
  const rows = findRows(entries, types, session);
  if (!rows.length && !session.hasFailed)
    refuseNamesakes(
      entries.flatMap(({ value }) => [value, ...partsOf(value, () => {})]),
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
  else if (!session.hasFailed)
    terminal.note(`Nothing carries ${namesOf(types).join(' or ')}, in ${count(classes.length, 'class', 'classes')}.`);
}
