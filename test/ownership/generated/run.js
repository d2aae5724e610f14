// Compiles a generated program, runs it on one release, and grades each answer.
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { programOf } from './programs.js';

const SCOPE =
  'Tag, Wrapped, Reactive, AsFunction, Copies, Looks, linkClass, markGenerated, ask, construct, superclassOf, copyMetadata, touch';

const tsc = (target) => (code, options) => {
  const compilerOptions = { ...options, target, ignoreDeprecations: '6.0' };
  // As globals, its helpers would serve the code of later tests too.
  return `(function () {${ts.transpileModule(code, { compilerOptions }).outputText}\n})();`;
};
const minify = (code, target, compilerOptions) =>
  transformSync(code, { loader: 'ts', target, minify: true, tsconfigRaw: { compilerOptions } }).code;

export const BYTECODE = 'no source text';

export const BUILDS = {
  tsc: tsc('es2022'),
  minified: (code, options) => minify(code, 'es2022', options),
  'ES2020, minified': (code, options) => minify(code, 'es2020', options),
  ES5: tsc('es5'),
  'ES5, minified': (code, options) => minify(tsc('es5')(code, options), 'es5'),
  [BYTECODE]: tsc('es2022'),
};

/** `prepare` changes the source before it is compiled. */
export const codeOf = (text, build, isLegacy, prepare = String) =>
  BUILDS[build](prepare(`globalThis.program = function ({ ${SCOPE} }) {${text}\n};`), {
    experimentalDecorators: isLegacy,
  });

/** A seed also picks the convention, the build, and whether two copies of the package take turns. */
export function compile(seed) {
  const names = Object.keys(BUILDS);
  const [build, isLegacy, takesTurns] = [names[seed % names.length], seed % 5 === 0, seed % 7 < 2];
  const text = programOf(seed, isLegacy);
  return { seed, text, code: codeOf(text, build, isLegacy), build, isLegacy, takesTurns };
}

let loaded = 0;

/** As a bytecode packager ships it: V8 runs its cached code, and `toString` shows blanks. */
export function withoutText(code) {
  setFlagsFromString('--no-flush-bytecode');
  setFlagsFromString('--no-lazy');
  // V8 would take a script that it has seen, of the same blanks, for this one.
  const filename = `bytecode-${++loaded}`;
  const cachedData = new Script(code, { filename }).createCachedData();
  const script = new Script(' '.repeat(code.length), { filename, cachedData });
  setFlagsFromString('--lazy');
  return script;
}

function questionsFor(library, Tag, subject) {
  const tags = (pairs) => pairs.map(([{ name }, { value }]) => `${name}=${value}`);
  const cls = typeof subject === 'function' ? subject : subject.constructor;
  return {
    class: () => [library.findMergedAnnotation(cls, Tag)?.value ?? ''],
    methodNames: () => library.getUniqueDeclaredMethods(cls).map(({ name }) => name),
    methods: () => tags(library.selectMethods(subject, Tag)),
    fields: () => tags(library.selectFields(subject, Tag)),
  };
}

/** Resolves to `{ question, grade, got, expected }` for each answer, where a grade is right, loud or wrong. */
export async function grade({ code, build, isLegacy, takesTurns }, copies) {
  const [first] = copies;
  const Tag = first.defineAnnotation('Tag', { repeatable: true, attributes: { value: first.attr.string() } });
  const answers = [];
  function record(question, expected, find) {
    try {
      const got = find();
      answers.push({ question, got, expected, grade: got === expected ? 'right' : 'wrong' });
    } catch (error) {
      if (!error.code) throw error;
      answers.push({ question, got: error.message, expected, grade: 'loud' });
    }
  }
  let turn = 0;
  function ask(subject, expected) {
    const library = copies[takesTurns ? ++turn % 2 : 0];
    for (const [question, find] of Object.entries(questionsFor(library, Tag, subject)))
      record(question, expected[question], () => find().sort().join());
  }
  const wrap = (method) =>
    function (...args) {
      return method.apply(this, args);
    };
  (build === BYTECODE ? withoutText(code) : new Script(code)).runInThisContext();
  const steps = globalThis.program({
    ...first,
    Tag,
    ask,
    touch() {},
    Wrapped: (target, _key, descriptor) => (isLegacy ? { ...descriptor, value: wrap(descriptor.value) } : wrap(target)),
    Reactive: (target, key) => void Object.defineProperty(target, key, { get: () => 0, set() {}, configurable: true }),
    AsFunction(cls) {
      function replacement(...args) {
        return Reflect.construct(cls, args, new.target ?? this.constructor);
      }
      return Object.assign(replacement, { prototype: cls.prototype }) && Object.setPrototypeOf(replacement, cls);
    },
    Copies: (source, names) => (cls) => {
      for (const name of names)
        if (Object.hasOwn(source.prototype, name) && !Object.hasOwn(cls.prototype, name))
          Object.defineProperty(cls.prototype, name, Object.getOwnPropertyDescriptor(source.prototype, name));
    },
    Looks: (expected) => (cls) => ask(cls, expected),
    construct(cls) {
      let instance = Object.create(cls.prototype);
      record('new', true, () => !!(instance = new cls()));
      return instance;
    },
    superclassOf: (cls) => Object.getPrototypeOf(cls.prototype).constructor,
    copyMetadata(target, source) {
      if (Object.hasOwn(source, Symbol.metadata))
        Object.defineProperty(target, Symbol.metadata, { value: source[Symbol.metadata], configurable: true });
    },
  });
  for (const step of steps) if (step()) await new Promise(setImmediate);
  await new Promise(setImmediate);
  return answers;
}
