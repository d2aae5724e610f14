// What becomes of a class that is handed to a function or to a decorator.
import { chainOf } from '../names/follow.js';
import { Effect } from '../syntax/effect.js';
import {
  ANY_KEY,
  attach,
  type ClassBinding,
  type Code,
  codeAt,
  codeOfCall,
  STATICS,
  type Touch,
} from '../syntax/module.js';
import { ESCAPES } from '../syntax/reads.js';
import { AS_DECORATORS, EXTENDED, type Finding, fromClass, IN_CLASS } from './changes.js';
import { isItself } from './classes-in-hand.js';
import { type Handling, isSet, type Loss } from './parameters.js';
import { noteAction, SHARES } from './reach.js';
import type { Knowledge } from './knowledge.js';

/** Whether what gets away is the class or its prototype, and not a part of either. */
export function isLost(handling: readonly Handling[], kind: Loss): boolean {
  return handling.some((each) => each.kind === kind && /^(prototype)?$/.test(fromClass(each.path).join()));
}

/** What `receiver` is seen to do to a class. `who` names it. */
export function noteHandling(
  reading: Knowledge,
  cls: ClassBinding,
  handling: readonly Handling[],
  receiver: Code,
  who: string,
): void {
  const { changes } = reading;
  const { direct, deep } = reading.finders;
  const does = (kind: Handling['kind']): boolean => handling.some((each) => each.kind === kind);
  for (const each of handling)
    if (isSet(each) && each.path.length) changes.set(cls, each.path, each.kind === 'sets data', receiver, who);
  const called = handling.flatMap(({ kind, path }) =>
    kind === 'calls' && fromClass(path).length === 1 ? fromClass(path) : [],
  );
  if (called.some((method) => setsOnItself(reading, cls, method)))
    changes.add(cls, ['methods', `${who} may add members to it`, IN_CLASS], receiver);
  if (isLost(handling, 'mixes') && deep.of(receiver).bits & (Effect.prototype | Effect.unreadable))
    changes.add(cls, ['members', `${who} may add members to it`, IN_CLASS], receiver);
  // The project's code may apply a use that other code has left for it.
  const found = does('passes') && isLost(handling, 'leaks') ? direct.of(receiver).bits : 0;
  if (
    found & SHARES &&
    (reading.hasLooseUse || ('expression' in receiver && found & Effect.fetches && found & Effect.climbs))
  )
    changes.add(cls, ['all', `${who} gives it to a function that may annotate it`, AS_DECORATORS], receiver);
  if (handling.every((each) => isSet(each) || each.kind === 'stores' || each.kind === 'returns')) return;

  // The class's own code may run, and its fields may be taken.
  if (does('calls')) reading.goLive([cls]);
  const { bits } = direct.of(cls);
  if (bits & Effect.use)
    changes.add(cls, ['all', `${who} may apply the annotations in its fields`, AS_DECORATORS], receiver);
  if ((does('calls') || cls.mentions.some(isItself)) && bits & (Effect.annotate | Effect.onAny))
    noteAction(reading, {
      ...codeAt({ ...receiver.scope, bindings: new Map([['this', cls]]) }, receiver),
      mentions: [{ path: ['this'], how: 'call' }],
    });
}

/** Whether a static method from a package sets something on the class that it is called on. The project's are live code. */
function setsOnItself({ values, parameters }: Knowledge, binding: ClassBinding, method: string): boolean {
  const methods = new Set([method]);
  for (const name of methods)
    for (const fn of values.methodOf([{ kind: 'class', binding }], name, binding.scope))
      for (const each of fn.kind === 'function' ? parameters.ofArgument(fn, ['this']) : []) {
        if (isSet(each) && each.path.length === (each.path[0] === 'prototype' ? 2 : 1)) return true;
        if (each.kind === 'calls' && each.path.length === 1) methods.add(each.path[0]!);
      }
  return false;
}

/** Has the static fields of a class, inherited ones too, count as handed on where a decorator does not just read them. */
export function touchStatics(reading: Knowledge, cls: ClassBinding, handling: readonly Handling[], code: Code): void {
  const mutates = reading.finders.effects.of(code).bits & Effect.mutates;
  for (const { kind, path: written } of handling) {
    const path = fromClass(written);
    const isWhole = !path.length || path.join() === 'prototype';
    if (isWhole ? kind !== 'leaks' || !mutates : path[0] === 'prototype' || /^(calls|stores|passes|keeps)$/.test(kind))
      continue;
    const fate = isSet({ kind, path }) ? ({ kind: 'assign' } as const) : ESCAPES;
    for (const each of chainOf(reading.project, cls))
      attach({ fate, path: [], code, start: code.start, phase: 'load' }, each, isWhole ? [] : path);
  }
}

/** A place in code that may run while the modules load, where a class or its prototype is not just read. */
export function noteHanded(reading: Knowledge, cls: ClassBinding, touch: Touch): void {
  const { graph, changes, parameters, finders } = reading;
  const { fate, code, start, phase } = touch.via ?? touch;
  const { scope } = code;
  const where = { scope, start };
  const path = fromClass(touch.path);
  if (!/^(prototype)?$/.test(path.join())) return;
  if (fate.method && !touch.via) {
    // What a method of the project's sets on `this` counts for its own class in any case.
    const inherited = chainOf(reading.project, cls)
      .slice(1)
      .flatMap(({ statics }) => statics.get(fate.method!)?.mentions ?? []);
    if (inherited.some((each) => each.path[0] === STATICS && each.path.length === 2 && each.fate?.kind === 'assign'))
      changes.add(cls, ['fields', `its static method ${fate.method} may add fields to it`, IN_CLASS], where);
    const finding: Finding = ['methods', `its static method ${fate.method} may add members to it`, IN_CLASS];
    return setsOnItself(reading, cls, fate.method) ? changes.add(cls, finding, where) : undefined;
  }
  const { call } = fate;
  const callee = call && graph.calleeOf(call);
  if (callee?.kind === 'lost' && phase !== 'decorator')
    return changes.add(
      cls,
      ['all', `it is passed here to code that was not read: ${callee.why.reason}`, callee.why.remedy!],
      where,
    );

  // Where in its holder the class is, is not kept.
  const handling = parameters.of(fate, scope).map((each): Handling => {
    if (!touch.via) return { kind: each.kind, path: [...path, ...each.path] };
    return isSet(each) && each.path.length > 1
      ? { kind: 'sets', path: [...path, ANY_KEY] }
      : { kind: isSet(each) ? 'stores' : each.kind, path };
  });
  const receiver = call?.callee
    ? codeOfCall(call, 'callee')
    : { ...codeAt(scope, touch), mentions: code.mentions, effects: code.effects, adds: code.adds };
  // A package's decorator takes a class as a type or a token. What it may copy is judged apart.
  const isOfPackage = phase === 'decorator' && callee?.kind === 'package';
  const who = 'code that it is passed to here';
  noteHandling(reading, cls, isOfPackage ? handling.filter(isSet) : handling, receiver, who);
  if (!isLost(handling, 'leaks')) {
    const mayWrite = (): number => finders.deep.of(receiver).bits & (Effect.writes | Effect.prototype);
    if (path.length && isLost(handling, 'leaves') && mayWrite()) changes.add(cls, EXTENDED, where);
  } else if (path.length) changes.add(cls, EXTENDED, where);
  else {
    reading.leaks.add(cls, where, receiver);
    // A decorator is no statement, and does with a class in its arguments what it does with any unnamed object.
    const { bits, adds } = finders.direct.of(receiver);
    if ('expression' in code && bits & Effect.setsAny)
      reading.changes.lose(cls, { bits: bits & Effect.defines, adds }, where, who);
  }
}
