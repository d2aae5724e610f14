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
import { exportsOf } from './names/exports.js';
import { runModule } from './run-module.js';
import type { ClassSource, ReadClass } from './read-class.js';
import type { SourceWriter } from './source.js';
import type { StandIns } from './stand-ins/stand-ins.js';
import type { Binding, Module } from './syntax/module.js';

export interface ListedModule {
  readonly found: FoundFile;
  readonly module: Module;
}

/** An entry, with the binding that its `source` is written from. */
export interface Listed {
  readonly entry: ScannedClass;
  readonly binding: Binding;
}

export function listClasses(modules: readonly ListedModule[], standIns: StandIns): Listed[] {
  const { project } = standIns.reading;
  const exported = modules.map(({ found, module }) => {
    const { names } = exportsOf(project, module);
    const namespace = Object.create(null) as Record<string, Class>;
    for (const [name, binding] of names) {
      const cls = standIns.exported(binding);
      if (cls) namespace[name] = cls;
    }
    return { found, module, names, namespace };
  });
  standIns.finish();

  const catalog = new Catalog();
  const bindings = new Map<Class, Binding>();
  for (const { found, module, names, namespace } of exported) {
    if (standIns.failures.has(module) || standIns.reals.failureOf(module)) continue;
    const classes = exportedClasses(namespace, found.file).filter(({ value, exportName }) => {
      // One of Node's classes has no binding but the export.
      const binding = standIns.bindingOf(value) ?? names.get(exportName) ?? names.get(exportName.split('.')[0]!)!;
      bindings.set(value, binding);
      return !standIns.failures.has(binding.scope.module);
    });
    catalog.add(found, classes);
  }
  return catalog.entries().map((entry) => ({ entry, binding: bindings.get(entry.value)! }));
}

/** Apart from the rest, so that an entry holds on to no syntax tree. */
function loaderOf({ file, exportName }: ScannedClass, load: ClassLoader | undefined): () => Promise<Class> {
  return async () => {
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
