import { attr, defineAnnotation } from 'annolens';
import { copyToByteArray, emptyInput } from 'annolens/io';
import annolens, { addSignatures } from 'annolens/plugin';
import 'annolens/register';
import { annotatedWith, scanClasses, type ScannedClass } from 'annolens/scan';
import { readClasses } from 'annolens/static';

const Service = defineAnnotation('Service', { attributes: { value: attr.string() } });

export const found: Promise<readonly ScannedClass[]> = scanClasses('.', { include: annotatedWith(Service) });
export const lines: Promise<number[]> = readClasses('.', { include: annotatedWith(Service) }).then((entries) =>
  entries.map(({ source }) => source.line),
);
export const bytes: Promise<Buffer> = copyToByteArray(emptyInput());
export const names: string[] = [annolens.vite({ all: ['src'] }).name, ...addSignatures('', 'a.ts').dependencies];

// @ts-expect-error The types are real, and not `any`.
annotatedWith('Service');
// @ts-expect-error The same for this entry point.
void copyToByteArray(1);
// @ts-expect-error And for this one.
void readClasses('.', { unknown: 'guess' });
// @ts-expect-error And for the plugin.
annolens.webpack({ keepImports: 1 });
