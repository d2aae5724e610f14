/**
 * Reads classes and their annotations from source files, without running them. For Node; it needs the packages
 * oxc-parser and oxc-resolver.
 * @module annolens/static
 */
export type {
  ClassSource,
  DecoratorSource,
  MemberSource,
  ParameterSource,
  ReadClass,
  ReadOptions,
  SourceValue,
  UnexportedClass,
  UnexportedReadOptions,
} from './read-class.js';
export { readClasses } from './read-classes.js';
