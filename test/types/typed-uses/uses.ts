// Each expected error is followed by a part of its message, which check.js looks for.
/* oxlint-disable no-unused-private-class-members -- they are here to be decorated */
import {
  annotate,
  type AnnotationOf,
  attr,
  type Decorator,
  defineAnnotation,
  findMergedAnnotation,
  Params,
  synthesizeAnnotation,
  requireField,
  type TypedUse,
  typedUse,
  type Use,
  withFactory,
} from 'annolens';
import { Clock, Column, Inject, Job, Length, Listener, Mailer, MaxLength, On, Plain, shortName } from './library.js';

const key = Symbol('key');
class AtomicClock extends Clock {
  drift = 0;
}

export class Fields {
  @MaxLength(3) name = '';
  @MaxLength(3) optional?: string;
  @MaxLength(3) readonly literal: 'a' | 'b' = 'a';
  @MaxLength(3) loose: any;
  @MaxLength(3) static shared = '';
  @MaxLength(3) protected guarded = '';
  @MaxLength(3) private hidden = '';
  @MaxLength(3) private [key] = '';
  @MaxLength(3) accessor auto = '';
  @MaxLength(3) get text() {
    return this.hidden;
  }
  @MaxLength(3) set input(_text: string) {}
  // @ts-expect-error -- expected: string | undefined; found: Date
  @MaxLength(3) born = new Date();
  // @ts-expect-error -- found: null
  @MaxLength(3) nullable: string | null = null;
  // @ts-expect-error -- found: unknown
  @MaxLength(3) opaque: unknown;
  // @ts-expect-error -- found: number
  @MaxLength(3) static count = 0;
  // @ts-expect-error -- found: number
  @MaxLength(3) private secret = 0;
  // @ts-expect-error -- found: number
  @MaxLength(3) accessor size = 0;
  // @ts-expect-error -- found: number
  @MaxLength(3) get total() {
    return this.secret;
  }
  // @ts-expect-error -- found: number
  @MaxLength(3) set limit(_limit: number) {}
}

export class Injected {
  @Inject(() => Clock) clock!: Clock;
  @Inject(() => AtomicClock) private wider?: Clock;
  @Inject(() => Clock) anything: unknown;
  @Inject(() => Clock) loose: any;
  // @ts-expect-error -- given: Clock; member: Mailer
  @Inject(() => Clock) mailer!: Mailer;
  // @ts-expect-error -- given: Clock; member: AtomicClock
  @Inject(() => Clock) narrower!: AtomicClock;
}

export class Generic<Text extends string, Day extends Date, Item> {
  @MaxLength(3) text!: Text;
  @MaxLength(3) private maybe?: Text;
  @Inject(() => Clock) either!: Clock | Item;
  // @ts-expect-error -- does not fit the type of this member
  @MaxLength(3) day!: Day;
  // @ts-expect-error -- does not fit the type of this member
  @MaxLength(3) item!: Item;
}

export class Methods {
  @On('paid') ship(_payload: { total: number }) {}
  @On('paid') private async ignore() {}
  @On('closed') static archive(_at: Date) {}
  // @ts-expect-error -- found: (_at: Date) => void
  @On('paid') wrong(_at: Date) {}
  // @ts-expect-error -- keyof Events
  @On('lost') unknown() {}
}

export class Overloads {
  @Column('text') name = '';
  @Column('int', 32) age = 0;
  // @ts-expect-error -- expected: number; found: string
  @Column('int') title = '';
  // @ts-expect-error -- '"text"' is not assignable to parameter of type '"int"'
  @Column('text', 32) body = '';
}

@Job
export class Cleanup {
  private constructor() {}
  run() {}
}
@Job
export abstract class Batch<Item> {
  items: Item[] = [];
  abstract run(): void;
}
// @ts-expect-error -- found: Idle
@Job
export class Idle {}

export class Targets {
  // @ts-expect-error -- cannot be used on a method
  @typedUse(Length({ max: 1 })) run() {}
  // @ts-expect-error -- cannot be used on a field
  @On('closed') handler = (_at: Date) => {};
}
// @ts-expect-error -- cannot be used on a class
@typedUse(Listener('x'))
export class Misplaced {}

@Params(Inject(() => Clock), [], [Plain(), MaxLength(3)])
export class Positions {
  constructor(_clock: Clock, _skipped: Date, _name?: string) {}
  @shortName rename(_name: string) {}
  @Params(MaxLength(3)) generic<Text extends string>(_text: Text) {}
  @Params(MaxLength(3), Inject(() => Clock)) loose(_a: any, _b: any) {}
  // @ts-expect-error -- parameter: 0
  @shortName resize(_size: number) {}
  // @ts-expect-error -- parameter: 1
  @Params(Plain(), [Plain(), Inject(() => Clock)]) private static send(_to: string, _mailer: Mailer) {}
  // @ts-expect-error -- parameter: 1
  @Params(Inject(() => Clock), Inject(() => Clock)) both(_clock: Clock, _mailer: Mailer) {}
  // @ts-expect-error -- parameter: 0
  @Params([Inject(() => Clock)], []) listed(_mailer: Mailer) {}
  // @ts-expect-error -- found: string[]
  @Params([], MaxLength(3)) rest(_first: string, ..._more: string[]) {}
  // @ts-expect-error -- cannot be used on a parameter
  @Params(On('closed')) listen(_handler: () => void) {}

  // The decorators are on the implementation, whose signature the types do not show.
  pick(at: Date, name: string): void;
  pick(mailer: Mailer): void;
  @Params(Inject(() => Date), MaxLength(3)) pick(_first: Date | Mailer, _name?: string) {}
}

@Params(Inject(() => Clock))
export class PrivateConstructor {
  private constructor(_clock: Clock) {}
}
// @ts-expect-error -- given: Clock; member: Mailer
@Params(Inject(() => Clock))
export class WrongPrivateConstructor {
  private constructor(_mailer: Mailer) {}
}
// @ts-expect-error -- given: Clock; member: Mailer
@Params(Inject(() => Clock))
export abstract class WrongAbstract {
  constructor(_mailer: Mailer) {}
}

// Where no use is known to be typed, `Params` is the plain decorator.
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const isPlain = <D>(_decorator: D) => true as Same<D, Decorator<'class' | 'method'>>;
export const plain: true[] = [isPlain(Params()), isPlain(Params(Plain(), [])), isPlain(Params(0 as any))];
declare const generic: <T>(value: T) => Use<object, 'parameter'> & Decorator;
export const untyped: true = isPlain(Params(Plain(), generic(1)));
export const wrap = <U extends Use<object, 'parameter'>>(use: U): Decorator<'class' | 'method'> => Params(use);
export const spread = (...uses: Use<object, 'parameter'>[]): Decorator<'class' | 'method'> => Params(...uses);

// A typed use is still a use, and a type with a factory still a type.
export const Short = defineAnnotation('Short', {
  meta: [MaxLength(3)],
  attributes: {
    size: attr.number().aliasFor(MaxLength, 'max'),
    inner: attr.annotation(MaxLength).default(MaxLength(1)),
  },
});
annotate(requireField(Fields, 'name'), MaxLength(3));
const found = findMergedAnnotation(Fields, MaxLength);
export const kept: true[] = [
  true as Same<typeof found, { readonly max: number } | undefined>,
  true as Same<AnnotationOf<typeof MaxLength>, AnnotationOf<typeof Length>>,
];
export const named: TypedUse<string | undefined> = MaxLength(3);
// @ts-expect-error -- is not assignable to type 'TypedUse<Date, never>'
export const misnamed: TypedUse<Date> = MaxLength(3);
// @ts-expect-error -- Property 'max' is missing
withFactory(Length, () => Listener('x'));
// @ts-expect-error -- '~use'
withFactory(Length, () => ({ max: 1 }));
// @ts-expect-error -- '~use'
typedUse<string>(Length);

export const made: { max: number } = synthesizeAnnotation(MaxLength, { max: 3 });
