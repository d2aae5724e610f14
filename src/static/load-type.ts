import { join } from 'node:path';
import { type ClassLoader, IMPORTER } from '../scan/class-loader.js';
import { exportsOf } from './names/exports.js';
import { followBinding } from './names/follow.js';
import { Project } from './names/project.js';
import { Roles } from './names/roles.js';
import { runModule } from './run-module.js';
import { RealValues } from './values/real-values.js';

/**
 * The files that a specifier means in TypeScript in the working directory. A package may give `import` one and `require`
 * another. None for annolens itself.
 */
export async function filesOf(specifier: string): Promise<string[]> {
  const { resolver } = await Project.open();
  const importer = join(process.cwd(), `${IMPORTER}.ts`);
  const filesAt = (each: string): string[] =>
    [false, true].flatMap((isRequire) => {
      const resolved = resolver.search(importer, each, isRequire);
      return resolved.kind === 'file' ? resolved.file : [];
    });
  const files = filesAt(specifier);
  return [...new Set(files.length ? files : filesAt(`./${specifier}`))];
}

/**
 * The annotation type that a file exports as `exportName`. Only the module that defines it runs, so the file may be a
 * barrel. Absent, with nothing run, if the source does not show it to be a type.
 */
export async function loadType(file: string, exportName: string, load: ClassLoader): Promise<unknown> {
  const project = await Project.open();
  const [name = '', ...path] = exportName.split('.');
  const binding = exportsOf(project, project.open(file)).names.get(name);
  const target = binding && followBinding(project, binding, path, 'library');
  if (target?.kind === 'lost') throw target.why.error();
  if (target?.kind === 'library')
    return Reflect.get((await load(target.request.specifier)) as object, target.path.join('.'));
  if (target?.kind !== 'binding' || !new Roles(project).holdsType(target.binding)) return undefined;
  const reals = new RealValues(
    project,
    (each) => runModule(each, load),
    (error) => Promise.reject(error),
  );
  await reals.run([target.binding.scope.module], new Set());
  return reals.at(target.binding, target.path)?.value;
}
