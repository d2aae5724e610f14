import { inspect } from 'node:util';
import {
  addAnnotationSource,
  attr,
  type Class,
  declareField,
  defineAnnotation,
  findAllMergedAnnotations,
  findNearestAnnotations,
  selectFields,
} from 'annolens';
import { getMetadataStorage } from 'class-validator';

const Rule = defineAnnotation('Rule', { repeatable: true, attributes: { value: attr.string() } });

// class-validator has a registry of its own, so it takes a source. It also has its own idea of inheritance, so each
// class is given all the rules that class-validator applies to it.
addAnnotationSource(function* (cls) {
  for (const rule of getMetadataStorage().getTargetValidationMetadatas(cls, '', true, false)) {
    const args = (rule.constraints ?? [])
      .filter((each) => each !== undefined && typeof each !== 'function')
      .map((each) => inspect(each, { breakLength: Infinity }));
    const text = (rule.name ?? rule.type) + (args.length ? `(${args.join(', ')})` : '');
    yield [declareField(cls, rule.propertyName), Rule(text)];
  }
});

export function rulesOf(dto: Class) {
  return selectFields(dto, Rule).map(([field]) => {
    // PartialType adds its IsOptional once for each rule.
    const rules = [...new Set(findNearestAnnotations(field, Rule).map(({ value }) => value))];
    const written = findAllMergedAnnotations(field, Rule).map(({ value }) => value);
    return { field: String(field.name), rules, lost: written.filter((rule) => !rules.includes(rule)) };
  });
}
