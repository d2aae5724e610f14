import { getDeclaredFields, type Class } from 'annolens';
import { show, Tag } from '../fixture/tags.js';

function Sealed(cls: Class, _context?: ClassDecoratorContext) {
  Object.seal(cls);
}

function SealedLater(cls: Class, context?: ClassDecoratorContext) {
  if (context) context.addInitializer(() => void Object.seal(cls));
  else Object.seal(cls);
}

function define(seal: typeof Sealed) {
  @seal
  class Point {
    @Tag('column') x = 0;
  }
  return [Object.isSealed(Point), ...getDeclaredFields(Point).map(show)];
}

export const questions = {
  'in the decorator': () => define(Sealed),
  'in an initializer': () => define(SealedLater),
};
