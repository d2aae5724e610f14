import { defineAnnotation } from 'annolens';

export const Bean = defineAnnotation('Bean');
