import * as annolens from 'annolens';
import ts from 'typescript';
import { isLegacy, Marker, Tag } from './index.js';

/** Compiles and runs a function body, in the current convention unless told otherwise. The library is in scope. */
export function compile(body, compilerOptions = {}, scope = {}) {
  const options = { target: 'es2022', experimentalDecorators: isLegacy, ...compilerOptions };
  const { outputText } = ts.transpileModule(`function main() {\n${body}\n}`, { compilerOptions: options });
  const values = { ...annolens, Tag, Marker, ...scope };
  // oxlint-disable-next-line typescript/no-implied-eval -- running compiled code is the point
  return new Function(...Object.keys(values), `${outputText}\nreturn main();`)(...Object.values(values));
}
