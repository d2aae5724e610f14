// From modules to entries. The rules of which class is listed under which name are the scan's own.
import type { FoundFile } from '../files/find-files.js';
import { ScanError } from '../files/scan-error.js';
import type { Class } from '../model/class.js';
import { nameOf } from '../model/print.js';
import { Catalog } from '../scan/catalog.js';
import type { ClassLoader } from '../scan/class-loader.js';
import { exportedClasses, findExport } from '../scan/module-exports.js';
import type { ScannedClass } from '../scan/scanned-class.js';
import { isClass } from '../classes/is-class.js';
import { computedClass, missedExport } from './computed-exports.js';
import { exportsOf } from './names/exports.js';
import { declaredClasses } from './names/follow.js';
import { runModule } from './run-module.js';
import type { ClassSource, ReadClass } from './read-class.js';
import type { SourceWriter } from './source.js';
import type { StandIns } from './stand-ins/stand-ins.js';
import { type Binding, type ClassBinding, type Module } from './syntax/module.js';

export interface ListedModule {
  readonly found: FoundFile;
  readonly module: Module;
}

/** An entry, with the binding that its `source` is written from. */
export interface Listed {
  readonly entry: ScannedClass;
  readonly binding: Binding;
}

export function listClasses(modules: readonly ListedModule[], standIns: StandIns, withUnexported: boolean): Listed[] {
  const { project } = standIns.reading;
  const inListing = new Set(modules.map(({ module }) => module));
  const exported = modules.map(({ found, module }) => {
    const { names } = exportsOf(project, module);
    const namespace = Object.create(null) as Record<string, Class>;
    // A class that is exported by its own name is listed under that.
    const counts = (cls: ClassBinding | undefined): boolean =>
      cls ? !(inListing.has(cls.scope.module) && [...cls.scope.module.exports.values()].includes(cls)) : withUnexported;
    for (const [name, binding] of names) {
      const cls = standIns.exported(binding) ?? computedClass(standIns, binding, name, counts);
      if (cls) namespace[name] = cls;
    }
    const declared = Array.from(withUnexported ? declaredClasses(project, module) : [], ([binding, name]) => ({
      binding,
      name,
      value: standIns.classOf(binding, true),
    }));
    const isListed = (cls: Binding): boolean =>
      Object.values(namespace).some((each) => standIns.bindingOf(each) === cls) ||
      declared.some(({ binding }) => binding === cls);
    const missed = missedExport(standIns.reading, module, namespace, isListed);
    if (missed) standIns.failures.set(module, missed);
    return { found, module, names, namespace, declared };
  });
  standIns.finish();

  const catalog = new Catalog();
  const bindings = new Map<Class, Binding>();
  const sound = exported.filter(({ module }) => !standIns.failures.has(module) && !standIns.reals.failureOf(module));
  for (const { found, names, namespace } of sound) {
    const classes = exportedClasses(namespace, found.file).filter(({ value, exportName }) => {
      // One of Node's classes has no binding but the export.
      const binding = standIns.bindingOf(value) ?? names.get(exportName) ?? names.get(exportName.split('.')[0]!)!;
      bindings.set(value, binding);
      return !standIns.failures.has(binding.scope.module);
    });
    catalog.add(found, classes);
  }
  const listed = catalog.entries().map((entry) => ({ entry, binding: bindings.get(entry.value)! }));
  if (!withUnexported) return listed;

  for (const {
    found: { file, name: fileName },
    declared,
  } of sound)
    for (const { binding, name, value } of declared) {
      if (bindings.has(value)) continue;
      bindings.set(value, binding);
      // The types of `readClasses` show this `undefined` to those who asked for it.
      listed.push({
        entry: { value, file, exportName: undefined as never, qualifiedName: `${fileName}#${name}` },
        binding,
      });
    }
  const order = new Map(modules.map(({ found }, index) => [found.file, index]));
  return listed.sort((a, b) => order.get(a.entry.file)! - order.get(b.entry.file)!);
}

/** Apart from the rest, so that an entry holds on to no syntax tree. */
function loaderOf(
  { file, exportName, qualifiedName }: ScannedClass,
  load: ClassLoader | undefined,
): () => Promise<Class> {
  return async () => {
    if (exportName === undefined)
      throw new ScanError('CLASS_MISSING', `Cannot load ${qualifiedName}, which is not exported. Export it.`, { file });
    const value = findExport((await runModule(file, load)).exports, exportName);
    if (isClass(value)) return value;
    throw new ScanError('CLASS_MISSING', `${file} exports no class ${exportName} when it runs. Read it again.`, {
      file,
    });
  };
}

/** An entry for the filters. Most do not look at `source`, so it is written only on demand. */
export function candidateOf(
  { entry, binding }: Listed,
  writer: SourceWriter,
  load: ClassLoader | undefined,
): ReadClass {
  let source: ClassSource | undefined;
  return Object.freeze({
    ...entry,
    load: loaderOf(entry, load),
    get source() {
      return (source ??= writer.describe(binding, nameOf(entry.value)));
    },
  });
}
