// What a decorator that is no annotation may do to its class, and to the classes in its arguments.
import { chainOf } from '../names/follow.js';
import {
  ANY_KEY,
  attach,
  type ClassBinding,
  type Code,
  codeAt,
  type Mention,
  type DecoratorSyntax,
  Effect,
  type MemberSyntax,
} from '../syntax/module.js';
import { ESCAPES } from '../syntax/reads.js';
import { excerpt } from '../unknown.js';
import { ANNOTATED, type Changes, type Finding, REPARENTED } from './changes.js';
import { isItself } from './classes-in-hand.js';
import { calleeOf } from './decorators.js';
import { ANNOTATES } from './effects.js';
import { union } from './fold.js';
import { functionsOf, keepsClass, returnsDescriptor } from './own-decorators.js';
import { Handling } from './parameters.js';

/** `member` is absent for a decorator on the class itself. */
export function noteDecorator(
  changes: Changes,
  cls: ClassBinding,
  member: MemberSyntax | undefined,
  decorator: DecoratorSyntax,
): void {
  const { graph, decorators, parameters } = changes;
  const nature = decorators.natureOf(decorator);
  if (nature.kind === 'annotation') return;
  const { bits } = nature;
  const name = `the decorator ${excerpt(decorator.scope.module.source, calleeOf(decorator))}`;
  const extended: Finding = ['members', `${name} may add members to it`, 'Declare them in the class, or use extends'];
  if (bits & ANNOTATES) changes.annotated(decorator, nature, ANNOTATED, cls);
  const isPackages = decorators.targetOf(decorator)?.kind === 'package';
  // A package's member decorator takes a class as a type, as in `@ManyToOne(() => User)`.
  if (nature.kind === 'harmless' && !(isPackages && member)) {
    const split = decorator.calls.at(-1)?.split ?? decorator.mentions.length;
    const partOf = (mentions: Mention[]): Code => ({ ...codeAt(decorator.scope, decorator), mentions });
    const args = partOf(decorator.mentions.slice(split));
    const given = changes.finders().held.of(args);
    changes.copied(
      partOf(decorator.mentions.slice(0, split)),
      args,
      given,
      new Set(member ? [cls] : [cls, ...given]),
      extended,
    );
  }

  const { direct } = changes.finders();
  if (graph.listsOf(cls).some((each) => direct.of(each).bits & Effect.use))
    changes.add(cls, ['all', `${name} may apply the annotations in its static fields`, ANNOTATED[2]!], decorator);

  const functions = functionsOf(graph, decorator.expression, decorator.scope);
  const handling = functions?.reduce((all, each) => all | parameters.ofFunction(each, 0), 0) ?? Handling.leaks;
  // It may call a static method, or the constructor.
  const mayRun = handling & Handling.calls || cls.mentions.some(isItself);
  if (mayRun && direct.of(cls).bits & (Effect.annotate | Effect.onAny))
    changes.acted({
      ...decorator,
      scope: { ...cls.scope, bindings: new Map([['this', cls]]) },
      mentions: [{ path: ['this'], how: 'call' }],
    });

  const isApplied = !isPackages || !!functions?.length;
  if (!isApplied) return;
  // A member's decorator is given the prototype.
  const mayAddAbove = bits & Effect.climbs && bits & Effect.prototype;
  const mayAdd =
    mayAddAbove ||
    handling & Handling.adds ||
    (handling & Handling.leaks && bits & (Effect.prototype | (member || !functions ? Effect.writes : 0)));
  if (!member && (bits & Effect.subclass || (!isPackages && functions?.some((each) => !keepsClass(each)))))
    changes.add(cls, ['replaced', `${name} may replace it with a subclass`], decorator);
  else if (bits & Effect.reparents && handling) changes.add(cls, REPARENTED, decorator);
  else if (mayAdd) {
    const adds = union(nature.adds, changes.finders().deep.of(decorator).adds);
    for (const each of mayAddAbove ? chainOf(graph.project, cls) : [cls])
      changes.add(each, extended, decorator, adds.size && !adds.has(ANY_KEY) ? adds : undefined);
  } else if ((member?.kind === 'field' || member?.kind === 'getter') && functions?.some(returnsDescriptor))
    changes.add(cls, extended, decorator, typeof member.key === 'string' ? new Set([member.key]) : undefined);
  else if (handling & Handling.writes && !isPackages && (!member || member.kind === 'field'))
    changes.add(cls, ['fields', `${name} may add fields to it`, 'Declare them in the class'], decorator);
  if (handling & Handling.writes || (handling & Handling.leaks && bits & Effect.mutates))
    for (const each of chainOf(graph.project, cls))
      attach({ fate: ESCAPES, path: [], code: decorator, start: decorator.start, phase: 'load' }, each, []);
}
