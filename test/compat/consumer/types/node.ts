import { attr, defineAnnotation } from 'annolens';
import { copyToByteArray, emptyInput } from 'annolens/io';
import { annotatedWith, scanClasses, type ScannedClass } from 'annolens/scan';

const Service = defineAnnotation('Service', { attributes: { value: attr.string() } });

export const found: Promise<readonly ScannedClass[]> = scanClasses('.', { include: annotatedWith(Service) });
export const bytes: Promise<Buffer> = copyToByteArray(emptyInput());

// @ts-expect-error The types are real, and not `any`.
annotatedWith('Service');
// @ts-expect-error The same for this entry point.
void copyToByteArray(1);
