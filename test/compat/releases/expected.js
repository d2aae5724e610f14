// What the fixture must answer with both releases loaded.
import { expectedOwners } from '../fixture/expected-owners.js';
import { expectedAnswers } from '../fixture/expected.js';

const REAL_LIBRARIES = {
  'ts-mixer': [['remove @admin', 'log @auditor'], 'admin'],
  'ts-mixer, with Implements': [['id @column'], ['remove @admin']],
  "ts-mixer's decorator": ['class', 'own', 'admin'],
  'autobind-decorator': [['api'], 'admin'],
  'hoist-non-react-statics': [[], 'admin'],
  'jest-mock': 'admin',
};

const of = (module, ...questions) => questions.map((question) => `${module}: ${question}`);

const NEED_NEW_DECORATORS = {
  both: ['hand-applied: as a callback of forEach', 'mixin-decorators: an annotation above a generated subclass'],
  // Its legacy decorators do not note a method's function, so a copy that is asked about first leads nowhere.
  legacy: [
    ...of('copied-methods', 'the copy asked first', 'in a later job', 'with the constructor copied too'),
    ...of('copied-methods', 'a parameter', 'a handler of a subclass'),
    "copied-methods: the copy's own come first, and leave the original alone",
    ...of('real-libraries', 'ts-mixer', "ts-mixer's decorator"),
  ],
  // Its standard decorators add no initializer.
  standard: [
    ...of('first-instance', 'a class replaced by a function', 'in a later job', "a mixin's field"),
    ...of('first-instance', "a mixin's wrapped method", 'a class that was asked about before'),
    'mixin-decorators: a wrapped method of a class replaced by a function',
  ],
};

/** Questions whose rule acts while a class is decorated, so that it cannot hold where 0.1 decorates. */
export const needsNewDecorators = (convention) => [...NEED_NEW_DECORATORS.both, ...NEED_NEW_DECORATORS[convention]];

/** `asks` is `new`, or the number of an earlier release. */
export function expectedFrom(asks, convention) {
  // It reads the types through `annolens/design-types`, which keeps nothing in the store.
  const { 'design-types': _, ...all } = expectedAnswers('tsc', convention);
  if (asks !== '0.1') return { ...all, 'real-libraries': REAL_LIBRARIES };
  for (const module of Object.keys(expectedOwners('tsc', convention))) delete all[module];
  return all;
}
