// Compiles and runs pieces of documentation as a user would: in a project of their own, against the built package.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll } from 'vitest';
import { addSignatures } from '../../src/recording/index.js';
import { root } from './pages.js';

export const CONVENTIONS = ['legacy', 'standard'];

const PACKAGES = ['@nestjs', '@types', 'class-validator', 'esbuild', 'reflect-metadata', 'vitest', 'zod'];

/** Writes and compiles `files`, a list of `{ path, code }`. The project is removed after the current suite. */
export function compileProject(convention, files) {
  const folder = mkdtempSync(join(tmpdir(), 'annolens-docs-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/annolens'), 'junction');
  for (const name of PACKAGES)
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  for (const { path, code } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), code);
  }
  for (const { path, code } of files)
    if (code.includes("from 'annolens/signatures'"))
      writeFileSync(join(folder, path), addSignatures(code, join(folder, path)).code);

  const program = ts.createProgram(
    files.map(({ path }) => join(folder, path)).filter((path) => path.endsWith('.ts')),
    {
      strict: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(folder, 'node_modules/@types')],
      experimentalDecorators: convention === 'legacy',
      emitDecoratorMetadata: convention === 'legacy',
    },
  );
  program.emit();

  return {
    typeErrors() {
      const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => folder, getNewLine: () => '\n' };
      return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
    },
    /** What a file prints, when run in the project's top-level folder that holds it. */
    async outputOf(path) {
      const { stdout } = await promisify(execFile)(process.execPath, [join(folder, path.replace(/ts$/, 'js'))], {
        cwd: join(folder, path.split('/')[0]),
        env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
      });
      return stdout;
    },
  };
}
