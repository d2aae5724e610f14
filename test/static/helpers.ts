import * as annolens from 'annolens';
import * as designTypes from 'annolens/design-types';
import * as metadata from 'annolens/metadata';
import * as scanning from 'annolens/scan';
import { readClasses, type ReadOptions } from 'annolens/static';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import ts from 'typescript';
import { expect } from 'vitest';
import { folderWith, type Tree } from '../io/helpers.js';

export { failureOf, folderWith, projectWith, type Tree } from '../io/helpers.js';

const LIBRARY = {
  annolens,
  'annolens/design-types': designTypes,
  'annolens/metadata': metadata,
  'annolens/scan': scanning,
};

/** Runs the modules of a folder against the library's source, and notes each one that runs, imported ones too. */
export function runnerFor(cwd: string, convention = 'legacy') {
  const modules = new Map();
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    jsx: 'react',
    allowJs: true,
    experimentalDecorators: convention === 'legacy',
  } as never;

  function resolve(importer, specifier) {
    if (!specifier.startsWith('.')) return createRequire(importer).resolve(specifier);
    const path = join(dirname(importer), specifier);
    return (
      [path.replace(/js$/, 'ts'), `${path}.ts`, `${path}.tsx`, join(path, 'index.ts')].find(
        (each) => each !== path && existsSync(each),
      ) ?? path
    );
  }

  function run(file) {
    if (!file.startsWith(cwd) || file.endsWith('.json')) return createRequire(import.meta.url)(file);
    if (modules.has(file)) return modules.get(file).exports;
    const module = { exports: {} };
    modules.set(file, module);
    const text = readFileSync(file, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(file)));
    const { outputText } = ts.transpileModule(text, { fileName: file.replace(/\.[cm]/, '.'), compilerOptions });
    const require = (specifier) => LIBRARY[specifier] ?? run(resolve(file, specifier));
    // oxlint-disable-next-line typescript/no-implied-eval -- running compiled code is the point
    new Function('module', 'exports', 'require', outputText)(module, module.exports, require);
    return module.exports;
  }

  return {
    cwd,
    load: (url: string) => ({ default: run(fileURLToPath(url)), 'module.exports': undefined }),
    run: (name: string) => run(join(cwd, name)),
    ran: () => [...modules.keys()].map((file) => relative(cwd, file).replaceAll('\\', '/')).sort(),
    /** Every annotation type that a module which ran exports. */
    types: () => [
      ...new Set(
        [...modules.values()].flatMap(({ exports }) => Object.values(exports).filter(annolens.isAnnotationType)),
      ),
    ],
  };
}

export const TYPES = `
  import { attr, defineAnnotation } from 'annolens';
  export const Marker = defineAnnotation('Marker');
  export const Tag = defineAnnotation('Tag', { repeatable: true, attributes: { value: attr.string().default('bare') } });
  export const Any = defineAnnotation('Any', { attributes: { value: attr.custom().optional() } });
  export const Uses = defineAnnotation('Uses', { attributes: { value: attr.class() } });
  export const Route = defineAnnotation('Route', { attributes: { path: attr.string(), method: attr.string().default('ANY') } });
  export const Get = defineAnnotation('Get', {
    targets: ['method'],
    meta: [Route({ path: '', method: 'GET' })],
    attributes: { value: attr.string().aliasFor(Route, 'path') },
  });`;

/** The first line of a module that uses the types above. */
export const IMPORTS = "import { Any, Get, Marker, Route, Tag, Uses } from './types.js';";

/** A project with `types.ts`, and the ways to read and to run it. */
export function projectOf(tree: Tree, convention?: string) {
  const runner = runnerFor(folderWith({ 'types.ts': TYPES, ...tree }), convention);
  const { cwd, load } = runner;
  return {
    ...runner,
    read: (options?: ReadOptions, locations: string | string[] = '.') =>
      readClasses(locations, { cwd, load, ...options }),
    scan: () => scanning.scanClasses('.', { cwd, load }),
  };
}

/** Reads a project. The result has its classes and the types by name, `entries`, and the modules that `ran`. */
export async function read(tree: Tree, options?: ReadOptions, locations?: string | string[]) {
  const project = projectOf(tree);
  const entries = await project.read(options, locations);
  const ran = project.ran();
  return {
    ...project.run('types.ts'),
    ...Object.fromEntries(entries.map(({ exportName, value }) => [exportName, value])),
    entries,
    ran,
    project,
  };
}

export const tagsOf = (element, strategy?) =>
  annolens
    .mergedAnnotations(element, strategy)
    .flatMap(({ type, annotation }) => (type.name === 'Tag' ? [annolens.getValue(annotation)] : []));

/** Asserts that a question throws `NOT_STATIC` for this place, which is like `app.ts:3`, with each of these parts. */
export function expectUnknown(ask: () => unknown, place: string, ...parts: string[]) {
  let error;
  try {
    ask();
  } catch (thrown) {
    error = thrown;
  }
  expect(error?.code, error?.stack).toBe('NOT_STATIC');
  expect(error).toBeInstanceOf(scanning.ScanError);
  expect(`${error.file}:${error.line}`.replaceAll('\\', '/')).toMatch(new RegExp(`/${place}$`));
  for (const part of parts) expect(error.message).toContain(part);
}
