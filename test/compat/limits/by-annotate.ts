// The way round for a member that a compiler or the types refuse to decorate.
import { annotate, defineAnnotation, getMethod, isAnnotated, requireField } from 'annolens';

const OnField = defineAnnotation('OnField', { targets: ['field'] });
const OnMethod = defineAnnotation('OnMethod', { targets: ['method'] });
const press = Symbol('press');

class Button {
  get onClick() {
    return () => {};
  }
  [press]() {}
}
annotate(requireField(Button, 'onClick'), OnField());
annotate(getMethod(Button, press), OnMethod());

export const questions = {
  'a getter of a function': () => isAnnotated(requireField(Button, 'onClick'), OnField),
  'a symbol key': () => isAnnotated(getMethod(Button, press), OnMethod),
};
