// A class's text and its statics differ with the compiler, so some tests compile their own programs.
import * as annolens from 'annolens';
import { Script } from 'node:vm';
import { AsFunction, isLegacy, Marker, Tag, Wrapped } from '../support/index.js';
import { BUILDS, BYTECODE, withoutText } from './generated/run.js';
import { members } from './support.js';

export const WITH_TEXT = ['tsc', 'minified', 'ES2020, minified'];
export const ALL_BUILDS = Object.keys(BUILDS);

/** Compiles and runs a function body in the current convention. The library is in scope. */
export function run(build, body, more = {}) {
  const scope = { ...annolens, AsFunction, Marker, members, Tag, touch() {}, Wrapped, ...more };
  const text = `globalThis.program = function ({ ${Object.keys(scope).join()} }) {${body}\n};`;
  const code = BUILDS[build](text, { experimentalDecorators: isLegacy });
  (build === BYTECODE ? withoutText(code) : new Script(code)).runInThisContext();
  return globalThis.program(scope);
}
