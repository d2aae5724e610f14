import { getUserClass, linkClass, markGenerated } from 'annolens';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { mix, Mixin } from 'ts-mixer';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { AsProxy, AsSubclass, isLegacy, Tag, tagOf, Wrapped, wrapWith } from '../support/index.js';
import { METHODS, programs, render } from './program.js';
import { fieldTags, methodTags } from './support.js';

const compilerOptions = { target: 'es2022', experimentalDecorators: isLegacy };
const COMPILERS = {
  tsc: (code) => ts.transpileModule(code, { compilerOptions }).outputText,
  'esbuild, minified': (code) =>
    transformSync(code, { loader: 'ts', target: 'es2022', minify: true, tsconfigRaw: { compilerOptions } }).code,
};

const answersOf = (subject) => ({ class: tagOf(getUserClass(subject)), ...methodTags(subject), ...fieldTags(subject) });

const scope = {
  Tag,
  Mixin,
  Mix: mix,
  Wrapped,
  Renamed: wrapWith((fn) => Object.defineProperty(() => fn(), 'name', { value: fn.name })),
  Proxied: wrapWith((fn) => new Proxy(fn, {})),
  AsProxy,
  AsSubclass,
  AsFunction(cls) {
    function replacement(...args) {
      return Reflect.construct(cls, args, new.target);
    }
    replacement.prototype = cls.prototype;
    return Object.setPrototypeOf(replacement, cls);
  },
  Generated: (cls) => markGenerated(class extends cls {}),
  Adds: (value) => (cls) => {
    class Extended extends cls {
      @Tag(value) added() {}
    }
    return Extended;
  },
  Copies: (source) => (cls) => {
    for (const name of METHODS)
      if (Object.hasOwn(source.prototype, name) && !Object.hasOwn(cls.prototype, name))
        Object.defineProperty(cls.prototype, name, Object.getOwnPropertyDescriptor(source.prototype, name));
  },
  Looks: (cls) => void answersOf(cls),
  Links(cls, context) {
    linkClass(cls, context);
    answersOf(cls);
  },
  copyMetadata(target, source) {
    if (Object.hasOwn(source, Symbol.metadata)) target[Symbol.metadata] = source[Symbol.metadata];
  },
};

test.each(Object.entries(COMPILERS))(
  "random stacks of decorators, with lookups at random times, give a plain model's answers or throw: %s",
  async (_, compile) => {
    const numRuns = 150;
    let [answered, refused] = [0, 0];
    const property = fc.asyncProperty(programs.map(render), async (text) => {
      const ask = (subject, expected) => {
        expect(answersOf(subject)).toEqual(expected);
        answered++;
      };
      const code = `${compile(`async function main() {${text}}`)}; return main();`;
      try {
        // oxlint-disable-next-line typescript/no-implied-eval -- running compiled code is the point
        await new Function('ask', ...Object.keys(scope), code)(ask, ...Object.values(scope));
      } catch (error) {
        if (error.name !== 'ReflectionError') throw error;
        refused++;
      }
    });
    await fc.assert(property, { seed: 20261221, numRuns });
    expect(answered).toBeGreaterThan(numRuns * 3);
    expect(refused).toBeLessThanOrEqual(numRuns / 50);
  },
);
