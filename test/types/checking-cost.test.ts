import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const file = join(import.meta.dirname, 'in-memory.ts').replaceAll('\\', '/');

/** The compiler's own count of its work, for a program with so many calls. */
function instantiations(calls) {
  const code = `import { defineAnnotation, Params } from 'annolens';
    const use = defineAnnotation('Plain')();
    ${'Params(use, [use, use], []);\n'.repeat(calls)}`;
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? code : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  expect(program.getSemanticDiagnostics(program.getSourceFile(file))).toEqual([]);
  return program.getInstantiationCount();
}

test('a call of Params with no typed use instantiates no type', () => {
  expect(instantiations(50)).toBe(instantiations(1));
});
