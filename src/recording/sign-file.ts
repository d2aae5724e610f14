import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TsconfigCompilerOptions } from 'oxc-resolver';
import { toPath } from '../files/arguments.js';
import { isScript, isTypeScript } from '../scan/module-files.js';
import { packageOf } from '../static/names/packages.js';
import { SourceFile } from '../static/syntax/source-file.js';
import { isDeclarationFile } from './declarations.js';
import { findMethod, printMethod } from './inserted-method.js';
import { coversAll, type SignatureOptions } from './options.js';
import { requireMagicString } from './peers.js';
import type { SignatureMap, SignedCode } from './signed-code.js';
import { withSubject } from './subject.js';
import { writeClass } from './write-class.js';

/** What the hosts need besides. */
export interface SignedFile {
  readonly signed: SignedCode;
  readonly hasDecorators: boolean;
  /** Of the file's tsconfig, if the file has decorators. */
  readonly compilerOptions: TsconfigCompilerOptions;
}

type Insertion = readonly [offset: number, text: string];

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // A host may have made the file up.
    return path;
  }
}

function insert(code: string, file: string, insertions: readonly Insertion[], dependencies: string[]): SignedCode {
  if (!insertions.length) return { code, map: null, dependencies };
  const text = new (requireMagicString())(code);
  for (const [offset, method] of insertions) text.appendLeft(offset, method);
  let map: SignatureMap | undefined;
  return {
    code: text.toString(),
    get map() {
      return (map ??= {
        version: 3,
        sources: [file],
        sourcesContent: [code],
        names: [],
        mappings: text.generateMap({ hires: 'boundary' }).mappings,
      });
    },
    dependencies,
  };
}

/** `addSignatures`, for options that have been checked. */
export function signFile(
  code: string,
  file: string,
  { all, keepImports = false, cwd = '.' }: SignatureOptions,
): SignedFile {
  const unchanged: SignedFile = {
    signed: { code, map: null, dependencies: [] },
    hasDecorators: false,
    compilerOptions: {},
  };
  if (!isScript(file) || isDeclarationFile(file) || !code.includes('class') || !(all || code.includes('@')))
    return unchanged;
  const folder = toPath(cwd, 'The option "cwd"');
  const given = resolve(folder, file);
  const path = realPath(given);
  if (packageOf(path)) return unchanged;
  const takesAll = !!all && coversAll(all, [...new Set([given, path])], folder);
  if (!takesAll && !code.includes('@')) return unchanged;

  const result = withSubject(new SourceFile(path, code), keepImports, (subject): SignedFile => {
    const { survey, workspace } = subject;
    const insertions = survey.classes
      .filter(({ node, isDecorated }) => (isDecorated || takesAll) && !findMethod(node))
      // First in the class: tsc moves the decorators of earlier members into a computed key.
      .map((found): Insertion => [
        found.node.body.start + 1,
        printMethod(...writeClass(subject, found), isTypeScript(path)),
      ]);
    const hasDecorators = survey.classes.some(({ isDecorated }) => isDecorated);
    const compilerOptions = (hasDecorators && workspace.tsconfigOf(path)?.tsconfig.compilerOptions) || {};
    const dependencies = [...workspace.dependencies].filter((each) => each !== path);
    return { signed: insert(code, file, insertions, dependencies), hasDecorators, compilerOptions };
  });
  return result ?? unchanged;
}
