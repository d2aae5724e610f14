import { defineAnnotation } from 'annolens';
import type { Ordinary } from '../fixture/ordinary.js';

const append =
  (suffix: string): Ordinary =>
  (_value, { kind }) => {
    const init = (initial: string) => initial + suffix;
    return kind === 'accessor' ? { init } : init;
  };
const Listed = defineAnnotation('Listed', { decorators: { standard: () => [append('a'), append('b')] } });
const A = defineAnnotation('A', { decorators: { standard: () => [append('a')] } });
const B = defineAnnotation('B', { decorators: { standard: () => [append('b')] } });

class Sample {
  @append('a') @append('b') stacked = '';
  @append('a') @append('b') accessor stackedAccessor = '';
  @Listed listed = '';
  @Listed accessor listedAccessor = '';
  @A @B apart = '';
  @A @B accessor apartAccessor = '';
}

const sample = new Sample();

export const questions = {
  stacked: () => [sample.stacked, sample.stackedAccessor],
  'in one list': () => [sample.listed, sample.listedAccessor],
  'in two annotations': () => [sample.apart, sample.apartAccessor],
};
