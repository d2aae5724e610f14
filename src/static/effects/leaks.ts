// A statement that sets properties on unnamed objects may set them on a class that the project's code has lost sight of.
import { Effect } from '../syntax/effect.js';
import type { ClassBinding, Code } from '../syntax/module.js';
import type { Changes, Where } from './changes.js';
import { type Effects, joinEffects, NO_EFFECTS } from './effects.js';
import type { Finders } from './finders.js';

const STATE = Effect.keepsState | Effect.readsState;

export class Leaks {
  /** Each with where it is first lost sight of, and where it is first put into something that lasts. */
  readonly #lost = new Map<ClassBinding, Where>();
  readonly #kept = new Map<ClassBinding, Where>();
  /** Those of which it is the prototype that was lost. */
  readonly #prototypes = new Set<ClassBinding>();
  readonly #statements: Code[] = [];

  constructor(
    readonly changes: Changes,
    readonly finders: () => Finders,
  ) {}

  /** `receiver` is the code that gets the class. */
  add(cls: ClassBinding, where: Where, receiver: Code, isPrototype = false): void {
    if (isPrototype) this.#prototypes.add(cls);
    if (!this.#lost.has(cls)) this.#lost.set(cls, where);
    if (!this.#kept.has(cls) && this.finders().direct.of(receiver).bits & STATE) this.#kept.set(cls, where);
  }

  /** Takes the effects of these statements, and of earlier ones, to the classes that they hold or can find. */
  settle(statements: readonly Code[]): void {
    const { direct, held } = this.finders();
    // What they do to prototypes has been taken to the classes that they can get to.
    const note = (cls: ClassBinding, { bits, adds }: Effects, where: Where): void =>
      this.changes.lose(
        cls,
        {
          bits:
            (bits & (Effect.renames | Effect.defines)) |
            (bits & Effect.writes && this.#prototypes.has(cls) ? Effect.defines : 0),
          adds,
        },
        where,
        'code that gets it from here',
      );
    for (const each of statements) if (direct.of(each).adds.size) this.#statements.push(each);
    let ofState = NO_EFFECTS;
    for (const statement of this.#statements) {
      const effects = direct.of(statement);
      if (effects.bits & STATE) ofState = joinEffects(ofState, effects);
      for (const cls of this.#lost.size ? held.of(statement) : [])
        if (this.#lost.has(cls)) note(cls, effects, this.#lost.get(cls)!);
    }
    for (const [cls, where] of this.#kept) note(cls, ofState, where);
  }
}
