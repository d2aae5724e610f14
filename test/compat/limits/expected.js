// What each limit in docs/compatibility.md looks like, and that its way round works. A pattern stands for a failure.
// These record how the compilers behave, so a difference means that the page is out of date.
const REFUSED = /^does not (compile|load: (SyntaxError|BuildMessage|UNSUPPORTED_COMPILER))/;
const WRONG_TARGET = /^does not load: WRONG_TARGET/;
const WRONG_TARGET_IN_TYPES = /^does not compile: .*This annotation cannot be used on a/;

const COLUMNS = ['alias', 'numberEnum', 'stringEnum', 'nullable', 'inferred', 'inferredAsync'];
const EMITTED = {
  tsc: ['String', 'Number', 'String', 'Object', 'Object', 'Promise'],
  swc: ['Object', 'Number', 'String', 'Object', null, 'Promise'],
  deno: ['Object', 'Number', 'String', 'Object', null, 'Promise'],
  babel: ['Object', null, null, 'String', null, null],
  vite: ['Object', 'Number', 'String', 'Object', 'Object', 'Promise'],
  bun: ['Object', null, null, 'String', 'Object', 'Promise'],
};

export const emittedTypes = (family) => ({
  ...(family === 'esbuild'
    ? { shape: null, union: null, list: null }
    : { shape: 'Object', union: 'Object', list: 'Array' }),
  ...Object.fromEntries(COLUMNS.map((column, i) => [column, EMITTED[family]?.[i] ?? null])),
});

const sealed = [true, 'x @column'];
const found = ['id @column'];

const topDown = ['ab', 'ab'];

/** The questions that get a wrong answer with no error, as docs/limits.md says. The right one is expected, and must fail. */
export function knownFaults({ family, initializesBottomUp }, convention) {
  if (convention === 'legacy') return [];
  return [
    'early-lookup: inside a class decorator',
    ...(initializesBottomUp ? ['initializer-order: stacked', 'initializer-order: in two annotations'] : []),
    ...(family === 'bun' ? ['standard-parameter: parameters'] : []),
  ];
}

export function expectedLimits({ family }, convention) {
  const isLegacy = convention === 'legacy';
  const checksTypes = family === 'tsc';
  return {
    'sealed-class': { 'in the decorator': isLegacy ? sealed : 'throws TypeError', 'in an initializer': sealed },
    'early-lookup': { 'inside a class decorator': found, afterwards: found },
    'function-getter-as-method': checksTypes && !isLegacy ? WRONG_TARGET_IN_TYPES : WRONG_TARGET,
    'function-getter-as-field': checksTypes && isLegacy ? WRONG_TARGET_IN_TYPES : { annotated: true },
    'quoted-number': { methods: ['7 @seven'] },
    'by-annotate': { 'a getter of a function': true, 'a symbol key': true },
    ...(isLegacy
      ? { 'legacy-private': REFUSED, 'emitted-types': emittedTypes(family) }
      : {
          'initializer-order': { stacked: topDown, 'in one list': topDown, 'in two annotations': topDown },
          'standard-parameter': family === 'bun' ? { parameters: ['0 @id'] } : REFUSED,
        }),
  };
}

export const minifiedNames = ({ keepNames = false, mangleProps }) => ({
  'the class keeps its name': keepNames,
  'a wrapper is resolved by its name': keepNames ? 'list @route' : 'throws UNRESOLVED_METHOD',
  'methods keep their names': [true, !mangleProps],
  'methods keep their annotations': [true, true],
});
