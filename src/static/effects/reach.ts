// Code that may annotate, or write to a prototype, does so to every class that it can get to.
import { chainOf, classAt } from '../names/follow.js';
import { Effect } from '../syntax/effect.js';
import { type Binding, type Call, type ClassBinding, type Code, codeOfCall, type Mention } from '../syntax/module.js';
import { ANNOTATED, EXTENDED, type Finding, REPARENTED } from './changes.js';
import { ANNOTATES, type Effects } from './effects.js';
import { isBinding } from './graph.js';
import type { Knowledge } from './knowledge.js';

/** The ways in which code can get a class that it does not name, or leave something for other code to apply. */
export const SHARES = Effect.keepsState | Effect.readsState | Effect.fetches | Effect.loads | Effect.scans;
const HARMS = Effect.use | Effect.annotate | Effect.prototype | Effect.reparents;

const COMPILED: Finding = [
  'all',
  "it is compiled output, whose decorators are calls of a compiler's helpers",
  'Read the source',
];

/** The worst that code with these effects may do to a class. */
function harmOf(bits: number): Finding | undefined {
  if (bits & ANNOTATES) return ANNOTATED;
  if (bits & Effect.reparents) return REPARENTED;
  const mayBeWritten = bits & Effect.handsPrototype && bits & (Effect.writes | Effect.foreign);
  return bits & Effect.prototype || mayBeWritten ? EXTENDED : undefined;
}

/** The classes that code names, at any depth, and the supertypes that it can get to from those or from `own`. */
function harmNamed(reading: Knowledge, code: Code, { bits, names }: Effects, harm: Finding, own?: ClassBinding): void {
  const { project, graph, changes } = reading;
  const { classes, deep } = reading.finders;
  const inHand = new Set([...classes.of(code), ...(own ? [own] : [])]);
  // The class of any package can be annotated from outside.
  for (const mention of code.mentions) {
    const target = mention.how === 'read' ? graph.targetOf(code.scope, mention, 'all') : undefined;
    if (target?.kind === 'binding' && target.binding.kind === 'class') inHand.add(target.binding);
  }
  if (bits & (Effect.onAny | Effect.floats | (own ? 0 : Effect.onParameter)))
    for (const holder of inHand)
      for (const field of holder.members.values()) for (const each of classes.of(field)) inHand.add(each);
  // A package's function may hand it a superclass.
  const climbs = (bits & Effect.annotate ? bits | deep.of(code).bits : bits) & Effect.climbs;
  for (const cls of inHand) {
    if (cls !== own) changes.add(cls, harm, code);
    const chain = climbs || names.size ? chainOf(project, cls, 'all') : [];
    const declaring = [...names].map((name) => chain.find(({ body }) => body.some(({ key }) => key === name)));
    const beyond = (climbs || declaring.includes(undefined)) && chain.at(-1)!.heritage;
    for (const each of [...(climbs ? chain : declaring), ...(beyond ? classes.of(beyond) : [])])
      if (each && each !== cls) changes.add(each, harm, code);
  }
}

function harmAll({ changes }: Knowledge, code: Code, bits: number, [to, , remedy]: Finding): void {
  const what = to === 'all' ? 'annotate' : 'add members to';
  const reason = `code runs here that may ${what} any class which it gets from a variable, a package or a lookup`;
  changes.addToEvery(bits & (Effect.loads | Effect.scans) ? 'class' : 'exposed class', [to, reason, remedy!], code);
}

/** Whether a call gives a class to a type that takes none, and so applies the type to it, as `Controller(Users)` does. */
function appliesBareType({ graph, roles }: Knowledge, call: Call): boolean {
  const { scope, mentions } = codeOfCall(call, 'arguments');
  const type = graph.calleeOf(call);
  if (type?.kind !== 'binding' || call.phase !== 'load' || !roles.holdsType(type.binding)) return false;
  const takesClass = ({ path, option }: Mention): boolean =>
    /^(class|custom)$/.test(path.at(-1)!) || option?.key === 'args';
  const isClass = (each: Mention): boolean => each.fate?.within?.length === 1 && !!classAt(graph.targetOf(scope, each));
  return !type.binding.mentions.some(takesClass) && mentions.some(isClass);
}

/** Whether computing a variable's value makes types or uses, and applies none. */
function onlyDeclares(reading: Knowledge, variable: Binding): boolean {
  const { graph, roles } = reading;
  const { scope, calls, mentions } = variable;
  if (calls.some((call) => appliesBareType(reading, call))) return false;
  const makesUse = (call: Call): boolean =>
    !!call.callee && (graph.isOurs(scope, call.callee) || roles.mustRun(graph.calleeOf(call)!));
  return (
    roles.isDeclaration(variable) ||
    (calls.length > 0 && calls.every(makesUse) && !mentions.some(({ subject }) => subject))
  );
}

/** A statement, or a value that is computed when its module runs. */
export function noteAction(reading: Knowledge, action: Code): void {
  // A source is asked at each lookup, and a stand-in is unknown for as long as there is one.
  if (action.mentions[0] && reading.graph.addsSource(action.scope, action.mentions[0])) return;
  const effects = reading.finders.direct.of(action);
  const { bits } = effects;
  if (action.effects & Effect.compiled) return harmNamed(reading, action, effects, COMPILED);
  const harm = harmOf(bits);
  if (!harm || (harm === ANNOTATED && !(bits & Effect.annotate) && isBinding(action) && onlyDeclares(reading, action)))
    return;
  harmNamed(reading, action, effects, harm);
  const strays = bits & (Effect.onAny | Effect.onParameter | Effect.floats);
  if (bits & HARMS && strays && bits & (SHARES | Effect.foreign)) harmAll(reading, action, bits, harm);
}

/** Code that runs as a part of something else, and may call `annotate` on the classes that it names. */
export function noteAnnotating(reading: Knowledge, code: Code): void {
  const effects = reading.finders.direct.of(code);
  if (effects.bits & Effect.annotate) harmNamed(reading, code, effects, ANNOTATED);
}

/**
 * What a decorator of `own` does to other classes. A package may apply a use that it is given, but is taken to apply it
 * to that class. So is the decorator's own function, where it applies one to its first parameter.
 */
export function noteReach(reading: Knowledge, decorator: Code, effects: Effects, own: ClassBinding): void {
  const { graph, finders } = reading;
  const { bits } = effects;
  const harm = harmOf(bits);
  if (!harm) return;
  const codeBehind = ({ scope, mentions }: Code): Code[] =>
    mentions.flatMap((each) => graph.codeAt(graph.targetOf(scope, each), 'library'));
  const isByHelper = codeBehind(decorator)
    .flatMap(codeBehind)
    .some((helper) => finders.direct.of(helper).bits & Effect.onParameter);
  if (harm === ANNOTATED || isByHelper || bits & Effect.onAny) harmNamed(reading, decorator, effects, harm, own);
  const shares = bits & Effect.onAny ? SHARES | Effect.foreign : bits & Effect.floats || isByHelper ? SHARES : 0;
  if (bits & HARMS && bits & shares) harmAll(reading, decorator, bits, harm);
}
