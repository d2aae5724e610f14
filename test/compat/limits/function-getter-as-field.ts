import { defineAnnotation, isAnnotated, requireField } from 'annolens';

const OnField = defineAnnotation('OnField', { targets: ['field'] });

class Button {
  @OnField get onClick() {
    return () => {};
  }
}

export const questions = { annotated: () => isAnnotated(requireField(Button, 'onClick'), OnField) };
