// Stands in for `annolens` under the fixture. The copy that `DECORATES` names records everything, and the one that `ASKS`
// names gives the answers. Before each, the other copy is asked all about the classes in question, and caches it.
import { copies } from './copies.js';

const { DECORATES, ASKS } = process.env;
const rival = copies[ASKS === 'old' ? 'new' : 'old'];

const RECORDING = /^(annotate|attr|declare.*|defineAnnotation|Implements|linkClass|markGenerated|Params)$/;

const types = [];

/** A refusal is an answer, but neither copy may crash on what the other left. */
function attempt(ask) {
  try {
    ask();
  } catch (error) {
    if (!error.code) throw error;
  }
}

function surveyElement(element) {
  for (const strategy of ['direct', 'inherited', 'superclass', 'hierarchy']) rival.mergedAnnotations(element, strategy);
  for (const type of types)
    for (const lookup of [rival.hasAnnotation, rival.findMergedAnnotation, rival.findAllMergedAnnotations])
      lookup(element, type);
}

function survey(subject) {
  const cls = typeof subject === 'function' ? subject : subject.constructor;
  for (const type of types) for (const select of [rival.selectMethods, rival.selectFields]) select(subject, type);
  const methods = rival.getAllDeclaredMethods(cls);
  const parameters = [...methods, rival.findConstructor(cls)].filter(Boolean).flatMap((m) => rival.getParameters(m));
  for (const element of [cls, ...methods, ...parameters, ...rival.getAllFields(subject)]) surveyElement(element);
  for (const { name } of methods) attempt(() => rival.resolveMethod(cls, cls.prototype[name]));
  rival.getUserClass(subject);
}

const asking =
  (ask) =>
  (subject, ...rest) => {
    attempt(() => survey(subject.declaringClass ?? subject));
    return ask(subject, ...rest);
  };

export const library = Object.fromEntries(
  Object.entries(copies[ASKS]).map(([name, value]) => [
    name,
    RECORDING.test(name) ? (copies[DECORATES][name] ?? value) : /^[a-z]/.test(name) ? asking(value) : value,
  ]),
);

library.defineAnnotation = (...args) => {
  types.push(copies[DECORATES].defineAnnotation(...args));
  return types.at(-1);
};
