import type { Class } from '../model/class.js';
import { nameOf } from '../model/print.js';
import type { FoundFile } from '../files/find-files.js';
import { type ExportedClass } from './module-exports.js';
import { compareText } from '../files/paths.js';
import type { ScannedClass } from './scanned-class.js';

/** The classes of a scan, each under the one file that most likely defines it. Files are added in their order. */
export class Catalog {
  readonly #best = new Map<Class, { entry: ScannedClass; rank: readonly number[] }>();

  add({ file, name }: FoundFile, classes: ExportedClass[]): void {
    const isIndex = /(^|\/)index\.[^./]+$/.test(name);
    for (const { value, exportName, depth } of classes.sort((a, b) => compareText(a.exportName, b.exportName))) {
      // Nothing at run time says where a class was defined. A file that passes classes on tends to be an index, to
      // hold them in static properties, to rename them, or to have many.
      const isRenamed = exportName !== 'default' && exportName !== nameOf(value);
      const rank = [Number(isIndex), depth, Number(isRenamed), classes.length];
      const known = this.#best.get(value);
      if (known && !precedes(rank, known.rank)) continue;
      // Deleting moves the class to this file's place in the order.
      this.#best.delete(value);
      const entry = Object.freeze({ value, file, exportName, qualifiedName: `${name}#${exportName}` });
      this.#best.set(value, { entry, rank });
    }
  }

  entries(): ScannedClass[] {
    return Array.from(this.#best.values(), ({ entry }) => entry);
  }
}

function precedes(a: readonly number[], b: readonly number[]): boolean {
  return (a.map((value, index) => value - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0) < 0;
}
