import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { AnnotationEntry } from '../lookup/entries.js';
import { explainAnnotation } from '../lookup/explain.js';
import type { Explanation } from '../lookup/explanation.js';
import { memberOrClass } from '../lookup/member-or-class.js';
import type { Class } from '../model/class.js';
import { nameOf } from '../model/print.js';
import { fileOf } from '../scan/class-loader.js';
import type { ScannedClass } from '../scan/scanned-class.js';
import { type Element, labelOf, memberAt } from './elements.js';
import { jsonLines, toJson } from './json.js';
import { typesFor } from './namesakes.js';
import { type Entry, isExported, type Session } from './session.js';
import { splitName } from './usage.js';

/** The class with the longest name that `path` starts with, and then its member. */
function elementAt(all: readonly Entry[], specifier: string, path: string): [Class, Element] {
  const entries = all.filter(isExported);
  // A default export may also be named by its class's name.
  const main = entries.find(({ exportName }) => exportName === 'default');
  const byOwnName = ({ exportName, value }: ScannedClass) => ({
    name: main ? exportName.replace(/^default(?=$|\.)/, () => nameOf(main.value)) : exportName,
    value,
  });
  const [best] = [
    ...entries.map(({ exportName, value }) => ({ name: exportName, value })),
    ...entries.map(byOwnName),
    ...all.map(({ value }) => ({ name: nameOf(value), value })),
  ]
    .filter(({ name }) => `${path}.`.startsWith(`${name}.`))
    .sort((a, b) => b.name.length - a.name.length);
  if (!best) {
    const names = entries.map(({ exportName }) => exportName).join(', ');
    throw new Error(
      `${specifier} exports no class ${path.split('.')[0]}. ${names ? `Its classes are ${names}.` : 'It exports none.'}`,
    );
  }
  const rest = path.slice(best.name.length + 1);
  const element = path === best.name ? best.value : memberAt(best.value, rest);
  if (element) return [best.value, element];
  throw new Error(
    `${best.name} has no member ${rest}. Check the spelling; a field or #private member with no annotation is not known.`,
  );
}

function explanationData(element: Element, explanation: Explanation<object, unknown>): object {
  const { type, winner, attributes, hidden, searched, nearMisses } = explanation;
  // The command starts from a class or a member, and so reaches no other element.
  const label = (each: unknown): string => labelOf(each as Element);
  const entryData = ({ source, metaTypes, annotation }: AnnotationEntry): object => ({
    source: label(source),
    metaTypes: metaTypes.map(({ name }) => name),
    attributes: toJson(annotation),
  });
  return {
    element: label(element),
    type: type.name,
    winner: winner ? entryData(winner) : null,
    attributes: attributes.map((each) => ({
      ...each,
      value: toJson(each.value),
      unmerged: toJson(each.unmerged),
      from: { ...each.from, type: each.from.type.name },
    })),
    hidden: hidden.map(entryData),
    searched: searched.map(label),
    nearMisses: nearMisses.map(({ reason, entry }) => ({ reason, entry: entryData(entry) })),
  };
}

export async function explain(session: Session): Promise<void> {
  const { invocation, terminal } = session;
  const [name = ''] = invocation.operands;
  const [specifier, path] = splitName(name, 'src/users.ts#Users.list');
  const types = await session.types();
  const file = fileOf(specifier);
  if (!file || !existsSync(file)) throw new Error(`Cannot find the file ${specifier}. Check its path.`);
  const entries = await session.classes([pathToFileURL(file).href]);
  if (session.hasFailed) return;
  const [cls, element] = elementAt(entries, specifier, path);
  // A guard reads a handler's metadata and then its class's, so "not found" must hold for both.
  const isHandler = invocation.metadataKeys.length > 0 && typeof element !== 'function' && element.kind === 'method';
  const asked = isHandler ? memberOrClass(cls, element) : element;
  const explanations = typesFor(typeof element === 'function' ? element : element.declaringClass, types).map((type) =>
    explainAnnotation(asked, type),
  );
  const explanation = explanations.find(({ winner }) => winner) ?? explanations[0]!;
  // A line break within a name starts no branch, and is escaped.
  terminal.print(
    invocation.json ? jsonLines(explanationData(element, explanation)) : String(explanation).split(/\n(?=[├└])/),
  );
}
