import type { Class, Node } from 'oxc-parser';
import { Locals } from './locals.js';
import type { Code, Fate, Mention, Path, Phase, Scope, Touch } from './module.js';

/** Where the walk over some code has got to. */
export abstract class Cursor {
  /** Every touch so far, with its path from the name. */
  readonly touches: Touch[] = [];
  readonly locals = new Locals();
  code!: Code;
  phase: Phase = 'load';
  /** The place of the first local of the function in hand. */
  firstOwnLocal = 0;
  /** Whether the expression in hand decorates a class that a function defines. */
  isNested = false;
  /** Whether `this` is the object whose literal is being read. */
  isInObject = false;
  /** Whether the code in hand runs on an instance that has been constructed. */
  isInMethod = false;
  /** What the first parameter of the next callback may be another name for. */
  element: Path | undefined;
  option: Mention['option'];
  /** The last expression that was seen to be taken apart or to get a name, and the last that is a whole statement. */
  data: Node | undefined;
  dropped: Node | undefined;

  constructor(
    readonly top: Scope,
    /** Reads a class that is defined when the module runs. Absent if the code has been read before. */
    readonly onClass?: (node: Class, code: Code, isHeld: boolean) => void,
  ) {}

  abstract visit(node: Node | null | undefined, fate: Fate | undefined): void;

  /** The same, for an expression whose value is taken apart or gets a name. */
  abstract visitData(node: Node | null | undefined, fate: Fate | undefined): void;
}
