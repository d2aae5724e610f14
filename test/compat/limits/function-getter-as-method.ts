import { defineAnnotation } from 'annolens';

const OnMethod = defineAnnotation('OnMethod', { targets: ['method'] });

export class Button {
  @OnMethod get onClick() {
    return () => {};
  }
}

export const questions = {};
