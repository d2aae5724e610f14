// Small projects, put together at random from the ways in which code can hand a value on and then change it.
import { join } from 'node:path';
import { packageRoot } from '../io/helpers.js';
import { IMPORTS, type Tree } from './helpers.js';

/** Expressions whose value is that of `$`. */
const SAME_VALUE = [
  '($ as any)',
  '(process.pid ? $ : undefined)',
  '($ ?? [])',
  '(process.pid, $)',
  '[$][0]',
  '[...[$]].at(0)',
  '[$].find(Boolean)',
  '[$].map((each) => each)[0]',
  '[].concat([$])[0]',
  '({ it: $ }).it',
  '({ ...{ it: $ } }).it',
  '({ get it() { return $ } }).it',
  'Object.values({ it: $ })[0]',
  'Object.assign({}, { it: $ }).it',
  'Object.freeze([$])[0]',
  'Reflect.get({ it: $ }, "it")',
  'new Map([[1, $]]).get(1)',
  'new WeakRef($).deref()',
  '(() => $)()',
  '(function* () { yield $ })().next().value',
  '((_, it) => it)`${$}`',
  'same($)',
  'same.call(null, $)',
  'same(...[$])',
  'new Box($).it',
  'foreignSame($)',
];

/** Statements that give `$` the name `#`, and then do `%`. */
const NAMINGS = [
  'const # = $; %',
  'let #; # = $; %',
  'var # = $; %',
  'const [#] = [$]; %',
  'const { it: # } = { it: $ }; %',
  'const { # = $ } = {} as any; %',
  'let #; [#] = [$]; %',
  'for (const # of [$]) { % }',
  '[$].forEach((#) => { % });',
  'function take#(#) { % } take#($);',
  'function take#(# = $) { % } take#();',
  'function take#(...all) { const # = all[0]; % } take#($);',
  'function take#() { const # = arguments[0]; % } take#($);',
  'const take# = ({ it: # }) => { % }; take#({ it: $ });',
  'const take# = (all) => { const # = all.it; % }; take#({ it: $ });',
  'const take# = () => (#) => { % }; take#()($);',
  'const object# = { take(#) { % } }; object#.take($);',
  'class Taker# { static take(#) { % } } Taker#.take($);',
  'class Taker# { take(#) { % } } new Taker#().take($);',
  'class Taker# { constructor(#) { % } } new Taker#($);',
  'const list# = []; list#.push($); const # = list#[0]; %',
  'const map# = new Map(); map#.set(1, $); const # = map#.get(1); %',
  'const box# = {} as any; box#.it = $; const # = box#.it; %',
  'let kept#; const keep# = (it) => { kept# = it }; keep#($); const # = kept#; %',
  'try { throw $ } catch (#) { % }',
];

/** Places that run `%` while the module loads. */
const PLACES = [
  '%',
  '%',
  '{ % }',
  'if (process.pid) { % }',
  '(() => { % })();',
  'function run#() { % } run#();',
  'const result# = [1].map(() => { % });',
  'const object# = { run() { % } }; object#.run();',
  'const object# = { get run() { % return 1 } }; object#.run;',
  'class Setup# { static { % } }',
  'class Setup# { static run() { % } } Setup#.run();',
  'class Setup# { static done = (() => { % })() }',
  'class Setup# { constructor() { % } } new Setup#();',
  'class Setup# { run() { % } } const setup# = new Setup#(); setup#.run();',
  'const Run# = () => { % }; @Run# class Setup# {}',
  'const Run# = () => { % return () => {} }; class Setup# { @Run#() method() {} }',
  'namespace Setup# { % }',
  'foreignRun(() => { % });',
];

/** A declaration, and the expression for the list in it. */
const LISTS = [
  ["export const LIST = ['a'];", 'LIST'],
  ["export const config = { roles: ['a'], port: 1 };", 'config.roles'],
  ["export const config = { deep: { roles: ['a'] } };", 'config.deep.roles'],
  ["export const config = Object.freeze({ roles: ['a'] });", 'config.roles'],
  ["const inner = ['a']; export const config = { inner };", 'config.inner'],
  ["export const LIST = [['a']];", 'LIST[0]'],
  ["export class Config { static roles = ['a'] }", 'Config.roles'],
  ["export class Config { static readonly roles = ['a'] }", 'Config.roles'],
  ["export namespace Config { export const roles = ['a'] }", 'Config.roles'],
];
const READS = [
  'export const joined = $.join();',
  'export const has = (role) => $.includes(role);',
  'export const copy = [...$];',
  'for (const each of $) String(each);',
  'export const text = `${$}` + JSON.stringify($);',
  'const count = (list) => list.length; count($);',
  'export const upper = $.map((each) => each.toUpperCase());',
];
const WRITES = [
  "$.push('z');",
  "$[0] = 'z';",
  '$.length = 0;',
  '$.splice(0, 1);',
  "Object.assign($, ['z']);",
  "Reflect.set($, 0, 'z');",
  "Array.prototype.push.call($, 'z');",
  "[$[0]] = ['z'];",
  "for ($[0] of ['z']);",
  "$['pu' + 'sh']('z');",
  "$.forEach((_, at, all) => { all[at] = 'z' });",
  'foreignPush($);',
];

/** Statements that annotate the class `$`, or add an annotated member to it. */
const ANNOTATINGS = [
  'lib.annotate($, Marker());',
  "lib.annotate(lib.getMethod($, 'list'), Marker());",
  "lib.annotate(lib.getMethod($, 'inherited'), Marker());",
  'lib.annotate(Object.getPrototypeOf($), Marker());',
  'Marker()($);',
  "Marker()($.prototype, 'list', Object.getOwnPropertyDescriptor($.prototype, 'list'));",
  'lib.copyAnnotations(Source, $);',
  'lib.declareInterfaces($, Source);',
];
const MIXINGS = [
  '$.prototype.mixed = Source.prototype.mixed;',
  'Object.assign($.prototype, { mixed: Source.prototype.mixed });',
  "Object.defineProperty($.prototype, 'mixed', Object.getOwnPropertyDescriptor(Source.prototype, 'mixed'));",
  '$.prototype.fresh = function () {};',
  'Object.setPrototypeOf($.prototype, Source.prototype);',
  'foreignMix($, Source);',
  'ForeignMix(Source)($);',
];
const HARMLESS = ['String($.name);', 'lib.hasAnnotation($, Tag);', 'foreignKeep($);', 'new Map().set($, 1);'];

const FOREIGN = `
  exports.foreignSame = (it) => it;
  exports.foreignRun = (run) => { run() };
  exports.foreignPush = (list) => { list.push('z') };
  const kept = [];
  exports.foreignKeep = (it) => { kept.push(it) };
  exports.ForeignKeep = (options) => (target) => { kept.push([options, target]) };
  exports.foreignMix = (to, from) => { to.prototype.mixed = from.prototype.mixed };
  exports.ForeignMix = (from) => (to) => { exports.foreignMix(to, from) };
  exports.ForeignAll = (...list) => (...args) => { for (const each of list) each(...args) };
  exports.foreignExtend = (Base) => class extends Base {};
  exports.foreignPick = (Base) => class { static from = Base };
  var Status;
  (function (Status) { Status[Status["OK"] = 200] = "OK"; Status["NAME"] = "name"; })(Status || (exports.Status = Status = {}));`;

const HEAD = `${IMPORTS} import * as lib from 'annolens'; import { applyDecorators, SetMetadata } from '@nestjs/common';
  import { ForeignAll, foreignExtend, ForeignKeep, foreignKeep, ForeignMix, foreignMix, foreignPick, foreignPush, foreignRun, foreignSame, Status } from 'foreign';
  import { Box, same } from './tools.js';\n`;

const COMMON: Tree = {
  'node_modules/@nestjs/common': `-> ${join(packageRoot, 'node_modules/@nestjs/common')}`,
  'node_modules/foreign/package.json': '{ "name": "foreign", "main": "index.js" }',
  'node_modules/foreign/index.js': FOREIGN,
  'tools.ts': 'export const same = (it) => it; export class Box { it; constructor(it) { this.it = it } }',
};

const CLASSES =
  "@Tag('source') export class Source { @Tag('mixed') mixed() {} } export class Base { inherited() {} }\n";
const users = (onClass = '', onMethod = '', onParameter = ''): string =>
  `${onClass} export class Users extends Base { ${onMethod} @Tag('list') list(${onParameter} a) {} other() {} }\n`;

export interface Generated {
  /** `main.ts` runs all of it. */
  readonly tree: Tree;
  /** Whether it keeps to the documented list, so that no answer about `Users` may be unknown. */
  readonly isListed: boolean;
}

class Generator {
  #names = 0;

  constructor(private state: number) {}

  below(count: number): number {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * count);
  }

  pick<T>(list: readonly T[]): T {
    return list[this.below(list.length)]!;
  }

  /** One of the templates, with a new name for `#`. */
  fill(templates: readonly string[], value: string, then: (name: string) => string = () => ''): string {
    const name = `n${this.#names++}`;
    return this.pick(templates).replaceAll(/\$(?!\{)|[#%]/g, (mark) =>
      mark === '$' ? value : mark === '#' ? name : then(name),
    );
  }

  /** Statements that hand a value on, up to `steps` times, and then do one of the `actions` to it. */
  hand(value: string, actions: readonly string[], steps = this.below(3)): string {
    if (!steps) return `;${this.fill(actions, value)}`;
    if (this.below(2)) return this.hand(this.fill(SAME_VALUE, value), actions, steps - 1);
    return `;${this.fill(NAMINGS, value, (name) => this.hand(name, actions, steps - 1))}`;
  }

  /** The same, in any place that runs. */
  anywhere(value: string, actions: readonly string[]): string {
    return `${this.fill(PLACES, '', () => this.hand(value, actions))}\n`;
  }

  /** A class with `@Own` on it, on a method or on a parameter. That does one of the `actions` to the class. */
  decorated(actions: readonly string[], steps?: number): string {
    const site = this.below(3);
    const body = this.hand(site ? 'target.constructor' : 'target', actions, steps);
    const own = this.pick([
      `const Own = () => (target) => { ${body} };`,
      `function Own() { return function (target) { ${body} } }`,
      `function apply(target) { ${body} } const Own = () => apply;`,
      `const Own = () => ForeignAll((target) => { ${body} });`,
    ]);
    return `${own}\n${users(...[0, 1, 2].map((each) => (each === site ? '@Own()' : '')))}`;
  }
}

const project = (isListed: boolean, main: string, others: Tree = {}): Generated => ({
  isListed,
  tree: { ...COMMON, 'main.ts': HEAD + main, ...others },
});

/** For each question that the reader must answer about code, a way to make a project that raises it. */
const KINDS = {
  'is a value constant'(random: Generator) {
    const [declaration, list] = random.pick(LISTS) as [string, string];
    const isRead = !random.below(4);
    const code = isRead ? random.fill(READS, list) : random.anywhere(list, WRITES);
    const use = `export class Users { @Any({ value: [...${list}, Status.OK] }) list() {} }`;
    const imports = `import { ${/\w+/.exec(list)![0]} } from './values.js';`;
    return random.pick([
      project(isRead, `${declaration}\n${code}\n${use}`),
      project(isRead, `${imports}\n${code}\n${use}`, { 'values.ts': declaration }),
      project(isRead, `${imports} import './setup.js';\n${use}`, {
        'values.ts': declaration,
        'setup.ts': `${HEAD}${imports}\n${code}`,
      }),
    ]);
  },

  'is a called function harmless'(random: Generator) {
    if (!random.below(5)) return project(true, CLASSES + users() + random.fill(HARMLESS, 'Users'));
    const code = random.below(4)
      ? random.anywhere('Users', ANNOTATINGS)
      : random.anywhere(random.pick(['Marker', 'Marker()']), ['$(Users);']);
    return random.pick([
      project(false, CLASSES + users() + code),
      project(false, `import { Source, Users } from './users.js';\n${code}`, { 'users.ts': HEAD + CLASSES + users() }),
    ]);
  },

  'what may a decorator touch'(random: Generator) {
    if (!random.below(5)) return project(true, CLASSES + random.decorated(HARMLESS.slice(0, 2), 0));
    if (random.below(4)) return project(false, CLASSES + random.decorated(ANNOTATINGS));
    const own = `const Own = (given) => () => { ${random.hand('given', ANNOTATINGS)} };`;
    return project(false, `${CLASSES}${users()}${own} @Own(Users) export class Module {}`);
  },

  'what does a wrapper return'(random: Generator) {
    const [isListed, body] = random.pick<[boolean, string]>([
      [true, 'return Any({ value: [first, ...more] });'],
      [true, "const all = [first, ...more]; return applyDecorators(SetMetadata('k', 1), Any({ value: all }));"],
      [true, 'return applyDecorators(Tag(first), Inner(...more), ForeignKeep(more));'],
      [false, `${random.hand('more', WRITES)} return applyDecorators(Any({ value: [...more] }));`],
      [
        false,
        `const all = [first], done = (() => { ${random.hand('all', WRITES)} })(); return applyDecorators(Any({ value: [...all] }));`,
      ],
      [false, `return ${random.fill(SAME_VALUE, 'Tag(first)')};`],
      [false, 'return more.length ? applyDecorators(Tag(first)) : ForeignKeep(first);'],
      [false, 'return ForeignAll(Tag(first), Marker());'],
    ]);
    const wrappers = `export const Inner = (name = 'inner') => applyDecorators(Tag(name));
      export function Wrap(first = 'first', ...more) { ${body} }\n`;
    const call = `@Wrap(${random.pick(['', "'a'", "'a', 'b'", "undefined, 'b'", "...['a', 'b']"])})`;
    const main = CLASSES + random.pick([users(call), users('', call)]);
    return project(isListed, `import { Wrap } from './wrappers.js';\n${main}`, { 'wrappers.ts': HEAD + wrappers });
  },

  'what may a call in extends bring'(random: Generator) {
    const call = random.pick([
      'foreignExtend($)',
      'foreignPick($)',
      'ownExtend($)',
      'marked($)',
      'lib.copyAnnotations($, class {})',
      'fixed()',
      '$',
    ]);
    const functions = `const ownExtend = (Parent) => class extends Parent {}, fixed = () => class extends Source {};
      function marked(Parent) { @Marker class Marked extends Parent {} return Marked }\n`;
    const extend = `export class Users extends ${call.replace('$', 'Parent')} { list() {} }`;
    const parent = random.below(2) ? random.fill(SAME_VALUE, 'Source') : 'Source';
    const named = random.pick(['const Parent = $;', 'let Parent; Parent = $;', 'const { Parent } = { Parent: $ };']);
    return project(false, CLASSES + functions + random.fill([named], parent) + extend);
  },

  'are members copied'(random: Generator) {
    return random.pick([
      () => project(true, CLASSES + users('@ForeignKeep({ providers: [Source] })', '@ForeignKeep(Source)')),
      () => project(false, CLASSES + users(`@ForeignMix(${random.fill(SAME_VALUE, 'Source')})`)),
      () => project(false, CLASSES + random.decorated(MIXINGS)),
      () => project(false, CLASSES + users() + random.anywhere('[Users, Source]', ['foreignMix(...$);'])),
      () => project(false, CLASSES + users() + random.anywhere('Source', ['foreignMix(Users, $);'])),
      () => project(false, CLASSES + users() + random.anywhere('Users', MIXINGS)),
      () => project(false, CLASSES + users() + random.anywhere('Users', MIXINGS)),
    ])();
  },

  'which file is an import'(random: Generator) {
    const files: Tree = {
      'right.ts': "export const NAME = 'right';",
      'wrong.ts': "export const NAME = 'wrong';",
      'folder/index.ts': "export * from '../right.js';",
      'node_modules/dual/package.json': '{ "name": "dual", "exports": { "import": "./a.mjs", "require": "./b.js" } }',
      'node_modules/dual/a.mjs': "export const NAME = 'import';",
      'node_modules/dual/b.js': "exports.NAME = 'require';",
      'node_modules/beside/package.json': '{ "name": "beside", "main": "index.js" }',
      'node_modules/beside/index.js': "exports.NAME = 'compiled';",
      'node_modules/beside/index.ts': "export const NAME = 'source';",
      'node_modules/linked': '-> beside',
    };
    let from = random.pick(['./right.js', './right', './folder', 'dual', 'beside', 'linked']);
    for (let barrels = random.below(3); barrels; barrels--) {
      files[`barrel${barrels}.ts`] = random.fill(
        [
          "export * from '$';",
          "export { NAME } from '$'; export * from './wrong.js';",
          "import { NAME as other } from '$'; export { other as NAME };",
          "import all = require('$'); export const NAME = all.NAME;",
        ],
        from,
      );
      from = `./barrel${barrels}.js`;
    }
    const imports = [
      "import { NAME } from '$';",
      "import * as all from '$'; const { NAME } = all;",
      "import all = require('$'); import NAME = all.NAME;",
      "const { NAME } = require('$');",
    ];
    return project(true, `${random.fill(imports, from)} @Tag(NAME) export class Users {}`, files);
  },
} satisfies Record<string, (random: Generator) => Generated>;

export const QUESTIONS = Object.keys(KINDS) as (keyof typeof KINDS)[];

export function generate(question: keyof typeof KINDS, seed: number): Generated {
  // Near seeds would start with near numbers.
  const random = new Generator(Math.imul(seed, 0x9e37_79b1) ^ Math.imul(seed, seed + 0x85eb_ca6b));
  return KINDS[question](random);
}
