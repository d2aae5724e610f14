// Adds to constants what an annotation's argument may also be: classes, `() => Class`, annotation types and nested uses.
import type { CallExpression, Node, Span } from 'oxc-parser';
import { codeOf } from '../../files/arguments.js';
import { ScanError } from '../../files/scan-error.js';
import { Order } from '../../lookup/order.js';
import type { Class } from '../../model/class.js';
import { type Definition, definitionOfType, recordOfUse } from '../../model/definition.js';
import { unrunWriteFor } from '../effects/wrapper-state.js';
import { classAt, followNode, isAssigned, type Target } from '../names/follow.js';
import { platformValue } from '../names/platform.js';
import type { Reading } from '../effects/reading.js';
import { lengthOf } from '../syntax/classes.js';
import { Effect } from '../syntax/effect.js';
import type { Binding, ClassBinding, GroupBinding, Scope, ValueBinding } from '../syntax/module.js';
import { type AnyFunction, namesIn, soleResultOf } from '../syntax/nodes.js';
import { SourceFile } from '../syntax/source-file.js';
import { Unknown } from '../unknown.js';
import { Constants } from './constants.js';
import { isMutable, unknownIn } from './data.js';
import { tooEarly } from './too-early.js';
import { PartialUse } from './partial-use.js';
import type { RealValues } from './real-values.js';

/** `@Implements(...)` or `@Params(...)`, with its arguments. */
export class Directive {
  constructor(
    readonly name: 'Implements' | 'Params',
    readonly args: readonly unknown[] | Unknown,
  ) {}
}

export interface ClassMaker {
  /** `isLate` where the class is not needed before the module has run, so that it may be part of a cycle. */
  classOf(binding: ClassBinding, isLate: boolean): Class;
  /** Finishes the classes that are not late, before code that may look at them is called. */
  finishEarly(): void;
  isStandIn(value: unknown): boolean;
}

/** Only the type knows. It is applied to a member with no name, which one that may be bare refuses next, with no effect. */
function refuseIfNeverBare(type: (...args: unknown[]) => unknown): void {
  try {
    type(Directive.prototype, '', undefined);
  } catch (error) {
    if (codeOf(error) === 'BARE_USE') throw error;
  }
}

/** A use of a type that reads a changed variable. That may be in its `meta`, which a partial use would show. */
const changedUse = (definition: Definition, why: Unknown): Unknown =>
  definition.meta.length ? why : new PartialUse(definition, why);

function thunkOf(value: unknown, name: string, length: number, text: string): () => unknown {
  return Object.defineProperties(() => value, {
    name: { value: name },
    length: { value: length },
    toString: { value: () => text },
  });
}

export class Evaluator extends Constants {
  /** Whether the type in hand would take `undefined` for a class. Elsewhere, a program that has that does not run. */
  #takesUndefined = false;
  /** The types that have been found to work bare. */
  readonly #bare = new Set<unknown>();
  /** By wrapper. */
  readonly #unrunWrites = new Map<Binding, Unknown | undefined>();

  constructor(
    reading: Reading,
    readonly reals: RealValues,
    readonly maker: ClassMaker,
  ) {
    super(reading);
  }

  /** What a decorator stands for. A bare type is a use with no argument. */
  decorator(node: Node, scope: Scope): unknown {
    const value = this.evaluate(node, scope);
    if (!definitionOfType(value)) return value;
    const type = value as (...args: unknown[]) => unknown;
    if (!this.#bare.has(type)) {
      refuseIfNeverBare(type);
      this.#bare.add(type);
    }
    const target = followNode(this.reading.project, scope, node, 'library');
    const missing = target && this.#unrunWriteFor(target);
    return missing ? changedUse(definitionOfType(type)!, missing) : type();
  }

  protected override named(node: Node, scope: Scope): unknown {
    return (
      (this.isLate ? undefined : tooEarly(this.reading, node, scope, this.#takesUndefined)) ?? super.named(node, scope)
    );
  }

  protected override valueAt(target: Target, node: Span, scope: Scope): unknown {
    const { roles, project } = this.reading;
    if (target.kind === 'library' && target.path.join() === 'Order') return Order;
    if (
      target.kind === 'binding' &&
      !project.isForeign(target.binding.scope.module.source.path) &&
      roles.mustRun(target)
    ) {
      const real = this.reals.at(target.binding, target.path);
      if (real) return real.value;
      const failure = this.reals.failureOf(target.binding.scope.module);
      return failure
        ? this.unknown(
            node,
            scope,
            `is defined in a module that does not load (${failure.message.split('\n')[0]})`,
            'Mend that module',
          )
        : this.unknown(node, scope, 'is not exported by its module', 'Export it');
    }
    const binding = classAt(target);
    return binding
      ? this.maker.classOf(binding, this.isLate)
      : (platformValue(target) ?? super.valueAt(target, node, scope));
  }

  protected override initialValue(binding: ValueBinding | GroupBinding): unknown {
    return (this.reals.at(binding, []) ?? { value: super.initialValue(binding) }).value;
  }

  protected override function(node: AnyFunction, scope: Scope, name: string): unknown {
    const result = soleResultOf(node);
    // As in `(type) => User`, a parameter may be there for the reader's sake.
    const names = ['this', 'arguments', ...node.params.flatMap((each) => namesIn(each).map(([name]) => name))];
    const words = result
      ? new Set(scope.module.source.text.slice(result.start, result.end).split(/[^\p{ID_Continue}$]+/u))
      : undefined;
    if (!result || names.some((each) => words!.has(each))) return super.function(node, scope, name);
    const wasLate = this.isLate;
    this.isLate = true;
    try {
      const value = this.evaluate(result, scope);
      return (
        unknownIn(value) ??
        thunkOf(value, node.id?.name ?? name, lengthOf(node), scope.module.source.text.slice(node.start, node.end))
      );
    } finally {
      this.isLate = wasLate;
    }
  }

  #unrunWriteFor(target: Target): Unknown | undefined {
    if (target.kind !== 'binding') return undefined;
    const { binding } = target;
    if (!this.#unrunWrites.has(binding))
      this.#unrunWrites.set(
        binding,
        unrunWriteFor(binding, this.reading, (module) => this.reals.hasRun(module)),
      );
    return this.#unrunWrites.get(binding);
  }

  /** A custom attribute holds the very object that it is given, so code that looks it up can change that. */
  #editOf(type: Definition | undefined, args: unknown[] | Unknown): Unknown | undefined {
    const { editor } = this.reading.touches;
    const keepsObject = editor && (type?.attributes.some(({ kind }) => kind === 'custom') ?? true);
    if (!keepsObject || !(args as unknown[]).some((each) => isMutable(each))) return undefined;
    return new Unknown(
      editor.code.scope.module.source,
      editor.start,
      'code here may write to the attributes that it looks up',
    );
  }

  protected override call(node: CallExpression, scope: Scope): unknown {
    const { project, roles } = this.reading;
    const target = followNode(project, scope, node.callee, 'library');
    if (target?.kind === 'lost') return target.why;
    const name = target?.kind === 'library' ? target.path.join() : undefined;
    if (name === 'Implements' || name === 'Params') return new Directive(name, this.list(node.arguments, scope));
    if (name === 'typedUse' && node.arguments.length === 1) return this.evaluate(node.arguments[0]!, scope);
    if (!target || !(name === 'Order' || roles.mustRun(target))) return super.call(node, scope);
    if (target.kind === 'binding' && isAssigned(target.binding, []))
      return this.unknown(node.callee, scope, 'is written to', 'Make it a constant');
    const change = this.changeOnTheWay(node.callee, scope);
    if (change) return change;

    const callee = this.valueAt(target, node.callee, scope);
    if (typeof callee !== 'function') return unknownIn(callee) ?? this.unknown(node, scope);
    const definition = definitionOfType(callee);
    const before = this.#takesUndefined;
    this.#takesUndefined =
      !definition ||
      definition.attributes.some(({ kind, required }) => kind === 'custom' || (kind === 'class' && !required));
    const args = this.list(node.arguments, scope);
    this.#takesUndefined = before;
    const unknown = args instanceof Unknown ? args : args.map(unknownIn).find(Boolean);
    const write = this.#unrunWriteFor(target);
    if (definition && write) return changedUse(definition, write);
    const missing = unknown ?? write ?? this.#editOf(definition, args);
    if (definition) return missing ? new PartialUse(definition, missing) : (callee(...(args as unknown[])) as unknown);
    if (missing) {
      const behind = roles.typeBehind(target);
      const wrapped = behind && definitionOfType(this.valueAt(behind, node.callee, scope));
      return wrapped ? new PartialUse(wrapped, missing) : missing;
    }
    this.maker.finishEarly();
    const inspects = target.kind === 'binding' && this.reading.finders.direct.of(target.binding).bits & Effect.inspects;
    // A stand-in's functions and descriptors only resemble the real ones.
    if (inspects && (args as unknown[]).some((each) => this.maker.isStandIn(each)))
      return this.unknown(node, scope, 'may look into a class that was read and not run');
    const owner =
      target.kind === 'binding' && target.path.length
        ? this.reals.at(target.binding, target.path.slice(0, -1))?.value
        : undefined;
    try {
      const { errorCount } = SourceFile;
      const result: unknown = callee.apply(owner, args);
      if (SourceFile.errorCount > errorCount) return this.unknown(node, scope, 'needs more than was read');
      return recordOfUse(result) || definitionOfType(result)
        ? result
        : this.unknown(node, scope, 'returns no use of an annotation', 'Write the annotations themselves');
    } catch (error) {
      if (error instanceof ScanError && error.code === 'NOT_STATIC')
        return this.unknown(node, scope, `needs more than was read (${error.message})`);
      throw error;
    }
  }
}
