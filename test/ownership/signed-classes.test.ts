// The plugin adds a static method to each class, whose text has the names of the class's members. It sways no answer.
import { expect, test } from 'vitest';
import { addSignatures } from '../../src/recording/index.js';
import * as annolens from 'annolens';
import { isLegacy } from '../support/index.js';
import { programOf } from './generated/programs.js';
import { BUILDS, codeOf, grade } from './generated/run.js';

test.each(Object.keys(BUILDS).map((build, i) => [build, i]))(
  'generated programs give the same answers with signatures as without: %s',
  async (build, i) => {
    for (let seed = i * 100; seed < i * 100 + 12; seed++) {
      const answersOf = (prepare) =>
        grade({ code: codeOf(programOf(seed, isLegacy), build, isLegacy, prepare), build, isLegacy }, [annolens]);
      const signed = await answersOf((text) => {
        const { code } = addSignatures(text, 'program.ts', { all: '.' });
        expect(code).toContain('annolens:signature');
        return code;
      });
      const plain = await answersOf();
      // An error's message has the names that a minifier chose.
      const outcomes = (answers) => answers.map(({ grade, got }) => (grade === 'loud' ? grade : got));
      expect(outcomes(signed), `seed ${seed}`).toEqual(outcomes(plain));
    }
  },
);
