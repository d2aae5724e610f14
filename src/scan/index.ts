/**
 * Finds classes in modules and loads them by name, after Spring's component scan. Both run the code that they load.
 * @module annolens/scan
 */
export { type ClassLoader, getDefaultClassLoader } from './class-loader.js';
export { annotatedWith, assignableTo, nameMatches } from './filters.js';
export type { FindOptions, Locations } from '../files/find-options.js';
export { forName, isPresent } from './for-name.js';
export { getClassFileName, getPackageName } from './qualified-name.js';
export { renderIndex, type RenderIndexOptions } from './render-index.js';
export { scanClasses } from './scan-classes.js';
export { ScanError, type ScanErrorCode } from '../files/scan-error.js';
export type { ScanOptions, ScanProgress } from './scan-options.js';
export type { ClassFilter, ScannedClass } from './scanned-class.js';
