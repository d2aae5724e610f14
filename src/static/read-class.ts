import type { Class } from '../model/class.js';
import type { ScanOptions } from '../scan/scan-options.js';
import type { ScannedClass } from '../scan/scanned-class.js';

/**
 * A decorator's argument: its value where that is constant and JSON can hold it, and else `{ $expression }` with its
 * text. A list or object that is written out may hold both.
 * @category Reading without running
 */
export type SourceValue =
  string | number | boolean | null | readonly SourceValue[] | { readonly [key: string]: SourceValue };

/**
 * A decorator of any library, as it is written.
 * @category Reading without running
 */
export interface DecoratorSource {
  /** Its name where it is defined, whatever it was imported as. */
  readonly name: string;
  /**
   * The package that it is imported from, or the file that defines it, from `cwd`. An import that does not resolve is
   * given as it is written. Absent for a global, and for an expression that is no name.
   */
  readonly from: string | undefined;
  /** Empty if it is written bare. */
  readonly args: readonly SourceValue[];
}

/**
 * A parameter, as it is written.
 * @category Reading without running
 */
export interface ParameterSource {
  /** Absent if it is destructured. */
  readonly name: string | undefined;
  /** Those written on the parameter. `@Params` is among its method's or its class's. */
  readonly decorators: readonly DecoratorSource[];
}

/**
 * A member, as it is written. A getter and a setter are a field each, and the signatures of overloads are left out.
 * @category Reading without running
 */
export interface MemberSource {
  /** As for a handle: an accessor is a field. */
  readonly kind: 'constructor' | 'method' | 'field';
  /** A private name keeps its `#`. A computed one that is no constant text is its source, in brackets. */
  readonly name: string;
  /** Whether it is written `static`. */
  readonly isStatic: boolean;
  /** Whether it is written `abstract`. */
  readonly isAbstract: boolean;
  /** The line of its name, from 1. */
  readonly line: number;
  /** From the top. */
  readonly decorators: readonly DecoratorSource[];
  /** Of a constructor, method or setter. */
  readonly parameters: readonly ParameterSource[];
}

/**
 * A class as it is written, in frozen plain data. Its position is in the file that defines it.
 * @category Reading without running
 */
export interface ClassSource {
  /** The `name` that the class has. */
  readonly name: string;
  /** The line of its name, from 1. */
  readonly line: number;
  /** The column of its name, from 1. */
  readonly column: number;
  /** Whether it is written `abstract`. */
  readonly isAbstract: boolean;
  /** From the top. */
  readonly decorators: readonly DecoratorSource[];
  /** Its own, in source order. */
  readonly members: readonly MemberSource[];
}

/**
 * A class that {@link readClasses} found.
 * @category Reading without running
 */
export interface ReadClass extends ScannedClass {
  /**
   * A stand-in, on which each lookup and walker answers as on the real class, or throws `NOT_STATIC`. It is the real
   * class only if its module had to run.
   */
  readonly value: Class;
  /** The class as it is written. */
  readonly source: ClassSource;
  /** Imports the real class, through the option `load` if there was one. **This runs its module.** */
  readonly load: () => Promise<Class>;
}

/**
 * A class that its module declares at its top level and does not export. The option `unexported` lists these.
 * @category Reading without running
 */
export interface UnexportedClass extends Omit<ReadClass, 'exportName'> {
  /** It has none. Its `qualifiedName` ends in the name that it is declared by, and its `load()` rejects. */
  readonly exportName: undefined;
}

/**
 * Options of {@link readClasses} that may list unexported classes.
 * @category Reading without running
 */
export interface UnexportedReadOptions extends Omit<ReadOptions, 'include' | 'exclude'> {
  /** Also lists the classes that a module declares at its top level and does not export, after those that it does. */
  readonly unexported: boolean | undefined;
  /** Keeps the classes that pass this filter, or **any** of a list. */
  readonly include?:
    | ((entry: ReadClass | UnexportedClass) => boolean)
    | readonly ((entry: ReadClass | UnexportedClass) => boolean)[]
    | undefined;
  /** Drops the classes that pass this filter, or any of a list, even if included. */
  readonly exclude?: UnexportedReadOptions['include'];
}

/**
 * Options of {@link readClasses}.
 * @category Reading without running
 */
export interface ReadOptions extends Omit<ScanOptions, 'include' | 'exclude'> {
  /** Keeps the classes that pass this filter, or **any** of a list. It may look at `source`. */
  readonly include?: ((entry: ReadClass) => boolean) | readonly ((entry: ReadClass) => boolean)[] | undefined;
  /** Drops the classes that pass this filter, or any of a list, even if included. */
  readonly exclude?: ((entry: ReadClass) => boolean) | readonly ((entry: ReadClass) => boolean)[] | undefined;
  /**
   * What to do with a class that cannot be read in full. With `'throw'`, the default, each answer that depends on the
   * unknown part throws. With `'load'`, its module is imported, and its entry has the real class.
   */
  readonly unknown?: 'throw' | 'load' | undefined;
}
