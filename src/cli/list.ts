import { codeOf } from '../files/arguments.js';
import { findNearestAnnotations } from '../lookup/find-all.js';
import { getConstructor, getParameters } from '../members/parameters.js';
import { getAllFields, getUniqueDeclaredMethods } from '../members/walkers.js';
import type { AnnotationType } from '../model/annotation-type.js';
import { describeAnnotationType } from '../lookup/describe-type.js';
import { show, showClass } from '../model/print.js';
import { annotatedWith } from '../scan/filters.js';
import { dataOf, type Element, labelOf } from './elements.js';
import { jsonLines, showValue, toJson } from './json.js';
import type { Entry, Session } from './session.js';
import { count, table } from './text.js';

interface Row {
  readonly entry: Entry;
  readonly element: Element;
  readonly type: AnnotationType;
  readonly annotation: object;
}

const fileOf = ({ qualifiedName, exportName }: Entry): string => qualifiedName.slice(0, -exportName.length - 1);

/** What an unknown does not hide is still listed. */
function rowsOf(entry: Entry, type: AnnotationType, { invocation, report }: Session): Row[] {
  const orNone = <T>(find: () => readonly T[]): readonly T[] => {
    try {
      return find();
    } catch (error) {
      if (codeOf(error) !== 'NOT_STATIC') throw error;
      report(error);
      return [];
    }
  };
  const { value } = entry;
  const callables = [getConstructor(value), ...orNone(() => getUniqueDeclaredMethods(value))];
  const elements: Element[] = [
    ...orNone(() => (annotatedWith(type, invocation.strategy)(entry) ? [value] : [])),
    ...orNone(() => getAllFields(value)),
    ...callables.flatMap((member) => [member, ...orNone(() => getParameters(member))]),
  ];
  return elements.flatMap((element) =>
    orNone(() => findNearestAnnotations(element, type)).map((annotation) => ({ entry, element, type, annotation })),
  );
}

function rowTable(rows: readonly Row[], types: readonly AnnotationType[]): string[] {
  const names = [...new Set(types.flatMap((type) => describeAnnotationType(type).attributes.map(({ name }) => name)))];
  const typeCell = (text: string): string[] => (types.length > 1 ? [text] : []);
  const valueCell = (annotation: object, name: string): string => {
    const value: unknown = Object.hasOwn(annotation, name) ? Reflect.get(annotation, name) : undefined;
    return value === undefined ? '-' : showValue(value);
  };
  return table([
    ['ELEMENT', ...typeCell('TYPE'), ...names, 'FILE'],
    ...rows.map(({ entry, element, type, annotation }) => [
      labelOf(element, showClass(entry.value)),
      ...typeCell(`@${type.name}`),
      ...names.map((name) => valueCell(annotation, name)),
      fileOf(entry),
    ]),
  ]);
}

const entryData = (entry: Entry): object => ({
  qualifiedName: entry.qualifiedName,
  file: fileOf(entry),
  class: showClass(entry.value),
});

function classTable(entries: readonly Entry[]): string[] {
  const decoratorsOf = ({ source }: Entry): string => source?.decorators.map(({ name }) => `@${name}`).join(' ') || '-';
  return table([
    ['CLASS', 'DECORATORS', 'FILE'],
    ...entries.map((entry) => [showClass(entry.value), decoratorsOf(entry), fileOf(entry)]),
  ]);
}

export async function list(session: Session): Promise<void> {
  const { invocation, terminal } = session;
  const types = await session.types();
  const entries = await session.classes(invocation.operands);
  if (!types.length) {
    if (invocation.json)
      return terminal.print(jsonLines(entries.map((entry) => ({ ...entryData(entry), source: entry.source }))));
    if (!entries.length && terminal.hasFailed) return;
    return entries.length ? terminal.print(classTable(entries)) : terminal.note('No class was found.');
  }
  const rows = entries.flatMap((entry) => types.flatMap((type) => rowsOf(entry, type, session)));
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
  else if (rows.length) terminal.print(rowTable(rows, types));
  else if (!terminal.hasFailed)
    terminal.note(
      `Nothing carries ${types.map((type) => show(type)).join(' or ')}, in ${count(entries.length, 'class', 'classes')}.`,
    );
}
