// A module that two loaders have each run defines its types twice. To ask with the wrong ones must not look like "absent".
import type { Definition } from '../../model/definition.js';

const shapeOf = ({ name, targets, inherited, repeatable, attributes }: Definition): string =>
  JSON.stringify([
    name,
    targets,
    inherited,
    repeatable,
    attributes.map((each) => [each.name, each.kind, each.list, each.required]),
  ]);

/** The annotation types that one reading loaded. */
export class LoadedTypes {
  readonly #all = new Set<Definition>();
  readonly #names = new Set<string>();

  /** With its meta-annotations. */
  add(type: Definition): void {
    if (this.#all.has(type)) return;
    for (const each of type.first.keys()) {
      this.#all.add(each);
      this.#names.add(each.name);
    }
  }

  /** Whether `wanted` was not loaded, and looks like one of the types `used`, or like a meta-annotation of one. */
  isSecondCopy(wanted: Definition, used: Iterable<Definition>): boolean {
    if (this.#all.has(wanted) || !this.#names.has(wanted.name)) return false;
    const shape = shapeOf(wanted);
    return [...used].some(({ first }) => [...first.keys()].some((each) => shapeOf(each) === shape));
  }
}
