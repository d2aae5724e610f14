import { defineAnnotation } from 'annolens';
import { expectTypeOf, test } from 'vitest';

const OnParameter = defineAnnotation('OnParameter', { targets: ['parameter'] });
const OnField = defineAnnotation('OnField', { targets: ['field'] });

test('parameter decorators are checked for their target', () => {
  class Users {
    constructor(@OnParameter _a: string, @OnParameter() _b: string) {}
    // @ts-expect-error not on a parameter
    find(@OnParameter _a: string, @OnField() _b: string) {}
    // @ts-expect-error not on a method
    @OnParameter() list() {}
  }
  expectTypeOf(Users).toBeConstructibleWith('a', 'b');
  expectTypeOf(OnParameter()).toExtend<ParameterDecorator>();
});
