// Random programs, as source text, whose true owners are known: each call of `ask` carries the answers of a plain model.
// Unlike those of ../program.ts they take no way round a limit, so no release gets them all right.

/** Some are keywords, which a class's statements have too. */
const METHODS = ['list', 'if'];
const FIELDS = ['id', 'for'];

/** Text that looks like members, or like what a compiler writes for them. */
const DECOYS = [
  'touch(this);',
  'this.id = 1; touch(this);',
  'touch(this, "list() {} id = f(this, 1); for(a) {}");',
  '/* list() {} if() {} id = f(this, 1) */',
  'for (let i = 0; i < 1; i++) { if (i) { touch(this, i); } }',
  'touch(/[}(\'"]/, `${{ list() {} }.x} }`);',
  'this[KEY.other] = 1; touch(this);',
];

/** Compiled with the program, so that they are ES5 or have no text when it does. */
const PRELUDE = `
const KEY = { list: 'list', if: 'if', id: 'id', for: 'for', create: 'create', other: 'other' };
const C = [];
const AsProxy = (cls) => new Proxy(cls, {});
const AsSubclass = (cls) => class extends cls {};
const Generated = (cls) => markGenerated(class extends cls {});
const AddsMethod = (tag) => (cls) => { class Extended extends cls { @Tag(tag) added() {} } return Extended; };
const AddsField = (tag) => (cls) => { class Extended extends cls { @Tag(tag) stamp = 1; } return Extended; };`;

const SUBCLASSING = ['AsSubclass', 'Generated', 'AddsMethod', 'AddsField'];
const DECORATORS = ['Tag', 'Tag', 'AsProxy', 'AsFunction', 'Copies', 'Looks', 'linkClass', ...SUBCLASSING];
const STATEMENTS = ['ask', 'ask', 'askSuperclass', 'askInstance', 'construct', 'wait', 'copyStatics'];

/** Mulberry32. */
function randomOf(seed) {
  return () => {
    let bits = Math.imul((seed = (seed + 0x6d2b79f5) | 0) ^ (seed >>> 15), 1 | seed);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** One prototype of the model. A member is `{ isField, tag }`, with `from` if it is a copy of that prototype's. */
const layerOn = (parent) => ({ parent, members: new Map(), tag: undefined });
const chainOf = (layer) => (layer ? [layer, ...chainOf(layer.parent)] : []);

function tagOf(top, name) {
  for (const { members } of chainOf(top)) {
    const { tag, from } = members.get(name) ?? {};
    const found = from ? tagOf(from, name) : tag;
    if (found) return found;
  }
  return undefined;
}

function answersOf(top) {
  const members = chainOf(top).flatMap((layer) => [...layer.members]);
  const namesOf = (isField) => [
    ...new Set(members.filter(([, each]) => each.isField === isField).map(([name]) => name)),
  ];
  const tagsOf = (names) => names.flatMap((name) => (tagOf(top, name) ? `${name}=${tagOf(top, name)}` : []));
  return {
    class: chainOf(top).find(({ tag }) => tag)?.tag ?? '',
    methodNames: namesOf(false).map(String).sort().join(),
    methods: tagsOf(namesOf(false)).sort().join(),
    fields: tagsOf(namesOf(true)).sort().join(),
  };
}

export function programOf(seed, isLegacy) {
  const random = randomOf(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  const sometimes = (share, text) => (random() < share ? text : '');
  /** @type {string[]} */
  const steps = [];
  const tops = [];
  const expected = (top) => JSON.stringify(answersOf(top));
  const ask = (subject, top) => steps.push(`ask(${subject}, ${expected(top)});`);

  function member(name, isField, i, top) {
    const tag = sometimes(0.7, `C${i}.${name}`);
    top.members.set(name, { isField, tag });
    const key = pick([name, name, name, `'${name}'`, `[KEY.${name}]`]);
    const annotation = tag && `@Tag('${tag}')`;
    if (isField) return `${annotation} ${sometimes(isLegacy ? 0.2 : 0, '@Reactive')} ${key} = 0;`;
    const body = pick(['', '', `return ${i};`, pick(DECOYS)]);
    const [above, under] = [sometimes(0.25, '@Wrapped'), sometimes(0.2, '@Wrapped')];
    return `${above} ${annotation} ${under} ${name === 'create' ? 'static' : ''} ${key}() { ${body} }`;
  }

  function copyMethods(top, source) {
    for (const name of METHODS)
      if (source.members.has(name) && !top.members.has(name))
        top.members.set(name, { isField: false, from: source.members.get(name).from ?? source });
  }

  function define(i) {
    const parent = i && random() < 0.5 ? below(i) : undefined;
    let top = layerOn(tops[parent]);
    const body = [
      ...METHODS.map((name) => random() < 0.45 && member(name, false, i, top)),
      ...FIELDS.map((name) => random() < 0.5 && member(name, true, i, top)),
      random() < 0.1 && member('create', false, i, top),
      sometimes(0.4, `constructor() { ${parent === undefined ? '' : 'super();'} ${pick(DECOYS)} }`),
    ];
    let wasAsked = false;
    const decorators = Array.from({ length: pick([0, 0, 1, 1, 2, 3]) }, (_, k) => {
      const [kind, tag, source] = [pick(DECORATORS), `C${i}@${k}`, below(i)];
      if (SUBCLASSING.includes(kind)) top = layerOn(top);
      if (kind === 'Tag') top.tag = tag;
      if (kind === 'AddsMethod') top.members.set('added', { isField: false, tag });
      if (kind === 'AddsField') top.members.set('stamp', { isField: true, tag });
      if (kind === 'Looks') return ((wasAsked = true), `@Looks(${expected(top)})`);
      if (kind !== 'Copies') return /^(Tag|Adds)/.test(kind) ? `@${kind}('${tag}')` : `@${kind}`;
      // What is put on a class after a lookup needs `clearCache`.
      if (!i || wasAsked) return '';
      copyMethods(top, tops[source]);
      return `@Copies(C[${source}], ${JSON.stringify(METHODS)})`;
    });
    tops.push(top);
    const heritage = parent === undefined ? '' : `extends C[${parent}]`;
    steps.push(`${decorators.reverse().join(' ')} class C${i} ${heritage} { ${body.filter(Boolean).join('\n')} }
      C[${i}] = C${i};`);
  }

  function run(kind, i) {
    if (kind === 'ask') ask(`C[${i}]`, tops[i]);
    else if (kind === 'askSuperclass' && tops[i].parent) ask(`superclassOf(C[${i}])`, tops[i].parent);
    else if (kind === 'askInstance') ask(`construct(C[${i}])`, tops[i]);
    else if (kind === 'construct') steps.push(`construct(C[${i}]);`);
    else if (kind === 'wait') steps.push('return true;');
    else if (kind === 'copyStatics') steps.push(`copyMetadata(C[${i}], C[${below(tops.length)}]);`);
  }

  for (let i = 0, count = 1 + below(4); i < count; i++) {
    define(i);
    for (let left = below(4); left--;) run(pick(STATEMENTS), below(tops.length));
  }
  for (const i of random() < 0.5 ? tops.keys() : [...tops.keys()].reverse()) run('ask', i);
  return `${PRELUDE}\nreturn [\n${steps.map((step) => `() => { ${step} },`).join('\n')}\n];`;
}
