// Random programs, as source text, each beside a plain model of what its lookups must give. They are compiled, since
// the library reads a class's text to tell an original from a copy.
import fc from 'fast-check';

export const METHODS = ['list', 'purge'];

const often = (value, ...others) => fc.oneof({ weight: 2, arbitrary: fc.constant(value) }, fc.constantFrom(...others));
const wrapper = often('', 'Wrapped', 'Renamed', 'Proxied');
const method = fc.option(fc.record({ isTagged: often(true, false), above: wrapper, below: wrapper }), { freq: 3 });
/** Picks one of the classes defined so far. */
const earlier = fc.nat(9);

const SUBCLASSING = ['AsSubclass', 'Generated', 'Adds'];
const decorator = fc.record({
  kind: fc.constantFrom('Tag', 'AsProxy', 'AsFunction', 'Copies', 'Mix', 'Looks', 'Links', ...SUBCLASSING),
  other: earlier,
});
const statement = fc.record({
  kind: fc.constantFrom('ask', 'ask', 'askInstance', 'construct', 'wait', 'copyMetadata'),
  target: earlier,
  other: earlier,
});
const definition = fc.record({
  parent: fc.constantFrom('none', 'none', 'class', 'class', 'mixin'),
  others: fc.tuple(earlier, earlier),
  list: method,
  purge: method,
  create: method,
  hasField: fc.boolean(),
  /** Bottom-up. */
  decorators: fc.array(decorator, { maxLength: 3 }),
  statements: fc.array(statement, { maxLength: 3 }),
});

export const programs = fc.record({
  definitions: fc.array(definition, { minLength: 1, maxLength: 4 }),
  isReversed: fc.boolean(),
});

/** One prototype of the model. A member is `{ tag }`, or `{ from }` for a copy of another prototype's. */
const layer = (parent) => ({ parent, members: new Map(), tag: undefined });
const chainOf = (start) => (start ? [start, ...chainOf(start.parent)] : []);

function copy(target, source, name) {
  target.members.set(name, { from: source.members.get(name).from ?? source });
}

/** As ts-mixer: it extends the nearest common superclass, and has copies of all the methods below that. */
function mixed(...sources) {
  const common = chainOf(sources[0]).find((each) => sources.every((source) => chainOf(source).includes(each)));
  const result = layer(common);
  for (const each of new Set(sources.flatMap((source) => chainOf(source).reverse())))
    if (!chainOf(common).includes(each))
      for (const name of each.members.keys()) if (name !== 'id') copy(result, each, name);
  return result;
}

/** The nearest tag of the class, and of each member. */
function answersOf(top) {
  const answers = {};
  for (const { tag, members } of chainOf(top)) {
    answers.class ??= tag;
    for (const [name, member] of members) answers[name] ??= (member.from?.members.get(name) ?? member).tag;
  }
  return answers;
}

/** The program's text, whose calls of `ask` carry the model's answers. It takes the ways round of docs/limits.md. */
export function render({ definitions, isReversed }) {
  const [lines, tops, withHiddenFunctions, mixers] = [[], [], new Set(), new Set()];
  const pick = (n) => n % tops.length;
  const ask = (i, subject = `C${i}`) => lines.push(`ask(${subject}, ${JSON.stringify(answersOf(tops[i]))});`);
  // A wrapper above an annotation is recognised in a copy once its class has been met.
  const meet = (i) => withHiddenFunctions.has(i) && ask(i);

  function heritage({ parent, others }, i) {
    if (!i || parent === 'none') return { text: '', parent: undefined };
    const [first, second] = others.map(pick);
    if (withHiddenFunctions.has(first) || withHiddenFunctions.has(second)) withHiddenFunctions.add(i);
    if (parent === 'class' || first === second) return { text: `extends C${first}`, parent: tops[first] };
    [first, second].forEach(meet);
    return { text: `extends Mixin(C${first}, C${second})`, parent: mixed(tops[first], tops[second]) };
  }

  function members(each, i, top) {
    const body = [...METHODS, 'create'].flatMap((name) => {
      if (!each[name]) return [];
      const { isTagged, above, below } = each[name];
      const tag = isTagged ? `C${i}.${name}` : undefined;
      top.members.set(name, { tag });
      if (tag && above) withHiddenFunctions.add(i);
      const decorators = [above, tag && `Tag('${tag}')`, below].filter(Boolean).map((text) => `@${text} `);
      return `${decorators.join('')}${name === 'create' ? 'static ' : ''}${name}() {}`;
    });
    // Fields do not come through `mix`.
    if (!each.hasField || mixers.has(i)) return body;
    top.members.set('id', { tag: `C${i}.id` });
    return [...body, `@Tag('C${i}.id') id = 0;`];
  }

  function define(each, i) {
    if (each.decorators.some(({ kind }) => kind === 'Mix')) mixers.add(i);
    const { text, parent } = heritage(each, i);
    let top = layer(parent);
    const body = members(each, i, top);
    const decorators = each.decorators.flatMap(({ kind, other }, k) => {
      const [tag, source] = [`C${i}@${k}`, tops[pick(other)]];
      if (SUBCLASSING.includes(kind)) top = layer(top);
      if (kind === 'Tag') top.tag = tag;
      if (kind === 'Adds') top.members.set('added', { tag });
      if (kind === 'Tag' || kind === 'Adds') return `@${kind}('${tag}')`;
      if (kind !== 'Copies' && kind !== 'Mix') return `@${kind}`;
      // A list does not see members that are added after it in the same job.
      if (!source || each.decorators.slice(0, k).some((below) => /Looks|Links|Copies/.test(below.kind))) return [];
      meet(pick(other));
      if (kind === 'Mix') top = mixed(source, top);
      else for (const name of METHODS) if (source.members.has(name) && !top.members.has(name)) copy(top, source, name);
      return `@${kind}(C${pick(other)})`;
    });
    tops.push(top);
    lines.push(`${decorators.reverse().join(' ')} class C${i} ${text} { ${body.join(' ')} }`);
  }

  function run({ kind, target, other }) {
    const [i, source] = [target, other].map(pick);
    if (kind === 'ask') ask(i);
    else if (kind === 'askInstance') ask(i, `new C${i}()`);
    else if (kind === 'construct') lines.push(`new C${i}();`);
    else if (kind === 'wait') lines.push('await null;');
    // An instance tells twins apart, but for those with nothing but statics, or with no text of their own.
    else if (!mixers.has(i) && !definitions[source].create) lines.push(`new C${i}(); copyMetadata(C${i}, C${source});`);
  }

  definitions.forEach((each, i) => {
    define(each, i);
    each.statements.forEach(run);
  });
  for (const i of isReversed ? [...tops.keys()].reverse() : tops.keys()) ask(i);
  return lines.join('\n');
}
