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

/** Questions whose rule acts while a class is decorated, so that it cannot hold where 0.1 decorates. */
export const needsNewDecorators = (_convention) => [];

export function expectedFrom(asks, convention) {
  // It reads the types through `annolens/design-types`, which keeps nothing in the store.
  const { 'design-types': _, ...all } = expectedAnswers('tsc', convention);
  if (asks === 'new') return { ...all, 'real-libraries': REAL_LIBRARIES };
  for (const module of Object.keys(expectedOwners('tsc', convention))) delete all[module];
  return all;
}
