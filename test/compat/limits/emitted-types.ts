import { getDeclaredFields, getMethod } from 'annolens';
import { getFieldType, getReturnType } from 'annolens/design-types';
import { Tag } from '../fixture/tags.js';

interface Shape {}
type Name = string;
enum Level {
  Low,
}
enum Colour {
  Red = 'red',
}

class Sample {
  @Tag shape: Shape = {};
  @Tag union: string | number = 0;
  @Tag list: string[] = [];
  @Tag alias: Name = '';
  @Tag numberEnum: Level = Level.Low;
  @Tag stringEnum: Colour = Colour.Red;
  @Tag nullable: string | null = null;
  @Tag inferred = 0;
  @Tag async load() {}
}

export const questions = {
  ...Object.fromEntries(getDeclaredFields(Sample).map((field) => [field.name, () => getFieldType(field)?.name])),
  inferredAsync: () => getReturnType(getMethod(Sample, 'load'))?.name,
};
