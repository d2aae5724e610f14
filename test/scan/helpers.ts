import { createRequire } from 'node:module';
import { type Locations, scanClasses, type ScanOptions } from 'annolens/scan';

export { failureOf, folderWith, projectWith, runNode, type Tree, turns } from '../io/helpers.js';

/** Node's own `import`. The test runner rewrites the one in the files that it compiles. */
export const load: (url: string) => Promise<Record<string, unknown>> = createRequire(import.meta.url)(
  './native-import.cjs',
);

export const scan = (cwd: string, locations: Locations = '.', options?: ScanOptions) =>
  scanClasses(locations, { cwd, load, ...options });

export const namesIn = async (...args: Parameters<typeof scan>) =>
  (await scan(...args)).map(({ qualifiedName }) => qualifiedName);

/** One class in each shape that a module can export it in, with the name that a scan gives it. */
export const SHAPES = [
  ['a-named.mjs', 'export class Named {}; export const count = 1; export function helper() {}', 'Named'],
  ['b-default.mjs', 'export default class Main {}', 'default'],
  ['c-whole.cjs', 'module.exports = class Whole {};', 'default'],
  ['d-property.cjs', 'exports.Property = class Property {};', 'Property'],
  ['e-computed.js', 'module.exports = (() => ({ Computed: class Computed {} }))();', 'Computed'],
  [
    'f-compiled.js',
    'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = class Compiled {};',
    'default',
  ],
  ['g-dotted.mjs', 'class Dotted {}; export { Dotted as "a.b" };', 'a.b'],
] as const;

export const SHAPE_FILES = {
  'package.json': '{}',
  ...Object.fromEntries(SHAPES.map(([file, source]) => [file, source])),
};
export const SHAPE_NAMES = SHAPES.map(([file, , exportName]) => `${file}#${exportName}`);
export const SHAPE_CLASSES = ['Named', 'Main', 'Whole', 'Property', 'Computed', 'Compiled', 'Dotted'];
