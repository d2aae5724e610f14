// Puts on a stand-in what its decorators would put on the real class.
import { declareInterfaces } from '../../declare/interfaces.js';
import { declareStandInMember, recordUse } from '../../declare/stand-ins.js';
import type { ScanError } from '../../files/scan-error.js';
import { getConstructor, getParameter } from '../../members/parameters.js';
import type { Target } from '../../model/annotation-type.js';
import type { Class } from '../../model/class.js';
import { recordOfUse, type UseRecord } from '../../model/definition.js';
import { AnnotationConfigurationError, invalidArgument } from '../../model/errors.js';
import type { Handle, MethodHandle } from '../../model/handle.js';
import { requireUse } from '../../model/uses.js';
import { ANNOTATES } from '../effects/effects.js';
import { calleeOf } from '../effects/decorators.js';
import { noteListed } from '../effects/decorated.js';
import { noteReach } from '../effects/reach.js';
import type { Reading } from '../effects/reading.js';
import { Effect } from '../syntax/effect.js';
import type { DecoratorSyntax, MemberSyntax } from '../syntax/module.js';
import { excerpt, Unknown } from '../unknown.js';
import { Directive, type Evaluator } from '../values/evaluator.js';
import { PartialUse, unreadableUse } from '../values/partial-use.js';
import type { Place } from './gaps.js';
import type { StandIn } from './stand-in.js';

/** Where decorators are written. On the class, the place is its constructor's, which `@Params` is for. */
interface Site extends Place {
  readonly member: MemberSyntax | undefined;
  readonly index?: number;
}

const ON_CLASS: Site = { member: undefined, name: 'constructor', isStatic: false };
const FOR_METHODS: readonly Target[] = ['method'];

const HARMFUL = ANNOTATES | Effect.prototype | Effect.reparents | Effect.subclass;

const misplaced = (problem: string): Error => new AnnotationConfigurationError('WRONG_TARGET', problem);

class Recorder {
  /** The decorator in hand. */
  current!: DecoratorSyntax;
  /** The same, or the part of it that is in hand if it is a wrapper. */
  #part!: DecoratorSyntax;

  constructor(
    readonly standIn: StandIn,
    readonly reading: Reading,
    readonly evaluator: Evaluator,
  ) {}

  recordAll(): void {
    const { standIn } = this;
    this.#record(standIn.binding.decorators, ON_CLASS);
    for (const member of standIn.binding.body) {
      const [name, { isStatic, decorators, parameters }] = [standIn.keyOf(member), member];
      if (name === undefined) continue;
      if (decorators.length) this.#record(decorators, { member, name, isStatic });
      for (const [index, parameter] of parameters.entries())
        if (parameter.decorators.length) this.#record(parameter.decorators, { member, name, isStatic, index });
    }
  }

  #record(decorators: readonly DecoratorSyntax[], site: Site): void {
    const { standIn } = this;
    for (const written of decorators) {
      this.current = written;
      standIn.gaps.leaves ??= 'metadata';
      for (const decorator of this.reading.decorators.partsOf([written])) {
        const { kind, bits, lost } = this.reading.decorators.natureOf((this.#part = decorator));
        if (kind === 'annotation') this.#apply(this.evaluator.decorator(decorator.expression, decorator.scope), site);
        else if (kind === 'harmless') this.#expose(site);
        else if (lost && !(bits & ANNOTATES)) this.#markSite(site, this.#seen(lost));
        else
          this.#markClass(
            site,
            this.#unknown('it may apply annotations', 'Compose them with `meta`, or have it return a use'),
          );
      }
    }
  }

  #apply(value: unknown, site: Site): void {
    const use = value instanceof PartialUse ? this.#partial(value) : recordOfUse(value);
    if (use) this.#use(use, site);
    else if (!(value instanceof Directive))
      this.#markSite(
        site,
        value instanceof Unknown ? this.#seen(value) : this.#unknown('it is no use of an annotation', 'Call it'),
      );
    else if (value.name === 'Params') this.#params(value.args, site);
    else this.#implements(value.args, site);
  }

  #use(use: UseRecord, site: Site): void {
    const [bridge] = use.definition.bridges;
    const lists = bridge && this.reading.decorators.listsOf(this.#part);
    const effects = lists?.effects;
    // A list may hand on a function that the use is given.
    const given = bridge
      ? this.reading.finders.effects.of(this.#part).bits & (Effect.annotate | Effect.onParameter)
      : 0;
    if (bridge && effects && (effects.bits & HARMFUL || given)) {
      const reason = `the "decorators" of @${bridge.definition.name} may apply annotations or add members`;
      this.#markClass(site, this.#unknown(reason, 'Compose annotations with `meta`'));
      noteReach(this.reading, this.#part, { ...effects, bits: effects.bits | given }, this.standIn.binding);
    } else if (effects?.lost) this.#markSite(site, this.#seen(effects.lost));
    else if (bridge) this.#expose(site);
    if (lists) {
      const on = { cls: this.standIn.binding, member: site.member, isOnParameter: site.index !== undefined };
      noteListed(this.reading, on, lists, this.#part, `the "decorators" of @${use.definition.name}`);
    }
    this.standIn.gaps.noteType(use.definition);
    recordUse(this.#elementAt(site, use.definition.targets), use);
  }

  /** Only an annotation makes a member known, so this is not called before there is one. */
  #elementAt({ member, name, isStatic, index }: Site, targets: readonly Target[]): Class | Handle {
    const { value } = this.standIn;
    if (!member || member.kind === 'constructor')
      return index === undefined ? value : getParameter(getConstructor(value), index);
    const { isPrivate, length } = member;
    const kind = member.kind === 'method' ? 'method' : 'field';
    if (index !== undefined && kind === 'field')
      throw misplaced(`An annotation is on the parameter of the setter ${String(name)}; put it on the setter.`);
    const isAccessor = kind === 'field' && member.kind !== 'field';
    const handle = declareStandInMember(value, { kind, name, isStatic, isPrivate, isAccessor, length }, targets);
    return index === undefined ? handle : getParameter(handle as MethodHandle, index);
  }

  #implements(args: Directive['args'], site: Site): void {
    const { standIn } = this;
    if (site !== ON_CLASS) throw misplaced('@Implements cannot be used on a member; put it on the class.');
    for (const each of args instanceof Unknown ? [args] : args)
      if (each instanceof Unknown) standIn.markClass('interfaces', this.#seen(each));
      else {
        declareInterfaces(standIn.value, each as Class);
        standIn.interfaces.push(each as Class);
      }
  }

  #params(args: Directive['args'], site: Site): void {
    if (site !== ON_CLASS && (site.member?.kind !== 'method' || site.index !== undefined))
      throw misplaced('@Params cannot be used here; put it on a method, or on a class for its constructor.');
    if (args instanceof Unknown) return this.standIn.markPlace({ ...placeOf(site), index: 'any' }, this.#seen(args));
    for (const [index, position] of args.entries())
      for (const value of Array.isArray(position) ? (position as unknown[]) : [position])
        if (value instanceof PartialUse) this.#use(this.#partial(value), { ...site, index });
        else if (value instanceof Unknown) this.standIn.markPlace({ ...placeOf(site), index }, this.#seen(value));
        else
          this.#use(
            requireUse(value, (problem) => invalidArgument(`@Params ${problem}`)),
            { ...site, index },
          );
  }

  /** A decorator that may annotate can get from its element to the class, and from there to any member. */
  #markClass(site: Site, why: Unknown): void {
    this.#expose(site, why);
    this.standIn.markClass('annotations', why);
  }

  /** The element, and all that is within it. */
  #markSite(site: Site, why: Unknown): void {
    if (!site.member) return this.#markClass(site, why);
    this.#expose(site, why);
    if (site.member.isPrivate) this.#elementAt(site, FOR_METHODS);
    this.standIn.markPlace({ ...placeOf(site), index: site.index }, why);
  }

  /** Another library's code is given the element. `why` is there if that code may annotate it. */
  #expose({ member, name, isStatic }: Site, why?: Unknown): void {
    const { gaps } = this.standIn;
    gaps.leaves = 'anything';
    const isUnseen = member && (member.isPrivate || (member.kind === 'field' && !isStatic));
    if (isUnseen && member.kind !== 'method') (gaps.fields ??= new Map()).set(name, gaps.fields.get(name) ?? why);
  }

  #partial(use: PartialUse): UseRecord {
    this.standIn.noteUnknown();
    return unreadableUse(use.definition, this.#seen(use));
  }

  #what(): string {
    return `cannot read the decorator ${excerpt(this.current.scope.module.source, calleeOf(this.current))} in ${this.standIn.binding.name}`;
  }

  #seen(why: Unknown): Unknown {
    return why.seenFrom(this.current.scope.module.source, this.current.start, this.#what());
  }

  #unknown(reason: string, remedy: string): Unknown {
    return new Unknown(this.current.scope.module.source, this.current.start, `${this.#what()}: ${reason}`, remedy);
  }
}

/** Without the syntax, which a stand-in must not keep. */
const placeOf = ({ name, isStatic }: Site): Place => ({ name, isStatic });

const thrower = (error: Error) => (): never => {
  throw error;
};

/** Returns the fault, if a decorator has one that would keep the real module from loading. */
export function recordDecorators(standIn: StandIn, reading: Reading, evaluator: Evaluator): ScanError | undefined {
  const recorder = new Recorder(standIn, reading, evaluator);
  try {
    recorder.recordAll();
    return undefined;
  } catch (cause) {
    const { scope, start } = recorder.current;
    const failure = scope.module.source.errorAt(
      start,
      'LOAD_FAILED',
      cause instanceof Error ? cause.message : String(cause),
      cause,
    );
    standIn.markClass('annotations', { fail: thrower(failure) });
    return failure;
  }
}
