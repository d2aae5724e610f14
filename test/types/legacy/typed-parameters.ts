/* oxlint-disable no-unused-private-class-members -- they are here to be decorated */
// As ../typed-uses/uses.ts, for what only legacy decorators can do.
import { Clock, Inject, Mailer, MaxLength, On } from '../typed-uses/library.js';

export class Parameters<Text extends string> {
  constructor(
    @Inject(() => Clock) readonly clock: Clock,
    // @ts-expect-error -- given: Clock; member: Mailer
    @Inject(() => Clock) readonly mailer: Mailer,
  ) {}
  rename(@MaxLength(3) _name: string, @MaxLength(3) _text: Text, @MaxLength(3) _optional?: string) {}
  // @ts-expect-error -- found: Date
  private move(_name: string, @MaxLength(3) _to: Date) {}
  // @ts-expect-error -- found: number
  static resize(@MaxLength(3) _size?: number) {}
  // @ts-expect-error -- cannot be used on a parameter
  listen(@On('closed') _handler: () => void) {}
}

export class Singleton {
  // @ts-expect-error -- given: Clock; member: Mailer
  private constructor(@Inject(() => Clock) _mailer: Mailer) {}
}

// As Nest's applyDecorators takes them.
export const decorators: [PropertyDecorator, ParameterDecorator, MethodDecorator] = [
  MaxLength(3),
  Inject(() => Clock),
  On('paid'),
];
