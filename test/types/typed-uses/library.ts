// A framework's annotations. Its users are compiled against the declarations that are emitted for it.
import { attr, type Class, defineAnnotation, Params, type TypedUse, typedUse, type Use, withFactory } from 'annolens';

export const Length = defineAnnotation('Length', {
  id: 'acme/length',
  targets: ['field', 'parameter'],
  attributes: { max: attr.number() },
});
export const Token = defineAnnotation('Token', { attributes: { value: attr.function<() => Class>() } });
export const Listener = defineAnnotation('Listener', { targets: ['method'], attributes: { value: attr.string() } });
export const Plain = defineAnnotation('Plain', { repeatable: true });

export const MaxLength = withFactory(Length, (max: number) => typedUse<string | undefined>(Length({ max })));
export const Inject = withFactory(Token, <T extends object>(token: () => Class<T>) =>
  typedUse<unknown, T>(Token(token)),
);

export interface Events {
  paid: { total: number };
  closed: Date;
}
export const On = withFactory(Listener, <E extends keyof Events>(event: E) =>
  typedUse<(payload: Events[E]) => unknown>(Listener(event)),
);

function column(kind: 'text'): TypedUse<string, string>;
function column(kind: 'int', bits?: number): TypedUse<number, number>;
function column(_kind: string): Use {
  return Plain();
}
export const Column = withFactory(Plain, column);

export const Job = typedUse<{ run(): void }>(Plain());
export const shortName = Params(MaxLength(3));

export class Clock {
  now = 0;
}
export class Mailer {
  send() {}
}
