import * as annolens from 'annolens';
import { getAllFieldSignatures } from 'annolens/signatures';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { addSignatures, type SignatureOptions } from '../../src/recording/index.js';
import { folderWith, type Tree } from '../io/helpers.js';
import { isLegacy, Marker, Tag } from '../support/index.js';

export { expectError } from '../support/index.js';

export const tsconfigWith = (options = {}) =>
  JSON.stringify({
    compilerOptions: { target: 'es2022', module: 'preserve', strict: true, types: [], ...options },
  });

/** A package named `shop`. A text alone is its `main.ts`. */
export const shopWith = (tree: Tree | string): string =>
  folderWith({
    'package.json': '{ "name": "shop" }',
    'tsconfig.json': tsconfigWith(),
    ...(typeof tree === 'string' ? { 'main.ts': tree } : tree),
  });

export const sign = (root: string, name = 'main.ts', options: SignatureOptions = { all: '.' }) =>
  addSignatures(readFileSync(join(root, name), 'utf8'), join(root, name), { cwd: root, ...options });

export const transpile = (code: string, options = {}): string =>
  ts.transpileModule(code, {
    compilerOptions: { target: 'es2022', module: 'commonjs', experimentalDecorators: isLegacy, ...options } as never,
  }).outputText;

/** Runs CommonJS, and gives its exports. `Tag` and `Marker` are in scope. */
export function evaluate(code: string, require?, exports: any = {}) {
  // oxlint-disable-next-line typescript/no-implied-eval -- running compiled code is the point
  new Function('exports', 'require', 'Tag', 'Marker', code)(exports, require, Tag, Marker);
  return exports;
}

/** Records every class of a project, unless `options` say otherwise, and gives the exports of its `main.ts`. */
export function run(tree: Tree | string, options?: SignatureOptions) {
  const root = shopWith(tree);
  const { verbatimModuleSyntax } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8')).compilerOptions;
  const modules = new Map();
  const load = (file: string) => {
    if (modules.has(file)) return modules.get(file);
    const require = (specifier: string) => {
      if (specifier === 'annolens') return annolens;
      const source = join(dirname(file), specifier.replace(/\.js$/, '.ts'));
      if (specifier.startsWith('.') && existsSync(source)) return load(source);
      return createRequire(file)(specifier);
    };
    const { code } = addSignatures(readFileSync(file, 'utf8'), file, { cwd: root, all: '.', ...options });
    const script = verbatimModuleSyntax ? transpile(code, { module: 'esnext', verbatimModuleSyntax }) : code;
    modules.set(file, {});
    return evaluate(transpile(script), require, modules.get(file));
  };
  return load(join(root, 'main.ts'));
}

/** A type in one line, with each kind named. */
export function show(type): string {
  const list = (types) => types.map(show).join(', ');
  if (!type) return 'none';
  if (type.kind === 'primitive') return type.name;
  if (type.kind === 'literal') return `literal ${typeof type.value === 'string' ? `'${type.value}'` : type.value}`;
  if (type.kind === 'array') return `array(${show(type.element)})`;
  if (type.kind === 'union') return `union(${list(type.members)})`;
  return `${type.kind} ${type.name ?? type.text}${type.arguments?.length ? `<${list(type.arguments)}>` : ''}`;
}

/** By name, the types of a class's instance fields. */
export const typesOf = (cls): Record<string, any> =>
  Object.fromEntries(getAllFieldSignatures(cls).map(({ name, type }) => [name, type]));

export const shownFields = (cls): Record<string, string> =>
  Object.fromEntries(Object.entries(typesOf(cls)).map(([name, type]) => [name, show(type)]));
