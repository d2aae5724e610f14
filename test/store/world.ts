import * as annolens from 'annolens';
import {
  addAnnotationSource,
  annotate,
  attr,
  copyAnnotations,
  declareField,
  declareInterfaces,
  declareMethod,
  defineAnnotation,
  findField,
  findMergedAnnotation,
  getDeclaredMethods,
  getMethod,
  getParameter,
  isAssignable,
  memberOrClass,
  Params,
} from 'annolens';
import { fromMetadata } from 'annolens/metadata';

export const FIND_LOOKUPS = [
  'findMergedAnnotation',
  'findAnnotation',
  'hasAnnotation',
  'findAllMergedAnnotations',
  'findNearestAnnotations',
  'findLayeredAnnotation',
].map((name) => annolens[name]);
const LOOKUPS = [
  'getMergedAnnotation',
  'getAnnotation',
  'isAnnotated',
  'getAllMergedAnnotations',
  'findAnnotationDeclaringClass',
  'isAnnotationDeclaredLocally',
  'isAnnotationInherited',
]
  .map((name) => annolens[name])
  .concat(FIND_LOOKUPS);

export const pick = (list, n) => list[n % list.length];

export function elementsOf(cls) {
  const method = getMethod(cls, 'run');
  return [cls, method, getParameter(method, 0), ...[findField(cls, 'id') ?? []].flat()];
}

/** The class, and each of its members as the class has it. */
export const viewsOf = (cls) => elementsOf(cls).map((each) => (each === cls ? cls : memberOrClass(cls, each)));

/** A program's classes, annotation types and sources, changed one step at a time. */
export class World {
  types = [];
  classes = [];
  /** The functions that remove its sources. */
  sources = [];
  /** What another library recorded, by class. */
  registry = new Map();
  /** The `memberOrClass` elements that the program holds on to. */
  held = [];

  constructor() {
    this.type({ a: 0, b: 0, c: 0 });
    this.class({ a: 0, b: 0, c: 1 });
  }
  use = (n) => pick(this.types, n)(n % 3 ? { value: String(n % 5) } : { size: n % 2 });
  type({ a, b, c }) {
    const meta = this.types.length && a % 3 ? pick(this.types, b) : undefined;
    const value = attr.string().default('');
    const attributes = { value: meta && a % 2 ? value.aliasFor(meta) : value, size: attr.number().default(0) };
    this.types.push(
      defineAnnotation(`T${this.types.length}`, {
        repeatable: true,
        inherited: c % 2 === 0,
        attributes,
        meta: meta && [meta('meta')],
      }),
    );
  }
  /** Another library's decorator, and above it a framework's, which looks the class up while it is being defined. */
  foreign = (b, c) => (cls) => {
    this.registry.set(cls, b);
    if (b & 1) Reflect.defineMetadata('key', b, cls);
    if (b & 2) Reflect.defineMetadata('key', b + 1, cls.prototype, b & 4 ? 'run' : 'id');
    if (c & 2) this.answers(cls);
  };
  class({ a, b, c }) {
    const Base = this.classes.length && a % 4 ? pick(this.classes, a) : Object;
    const maybe = (bit, decorator) => (c & bit ? decorator : () => {});
    const foreign = this.foreign(b, c);
    @maybe(1, this.use(b))
    @foreign
    class Next extends Base {
      @maybe(4, this.use(b + 1)) id;
      @maybe(8, this.use(b + 2)) @maybe(16, Params(this.use(b + 3))) run(_a) {}
    }
    this.classes.push(Next);
  }
  /** A class that inherits its method, or holds a copy of it. */
  heir({ a, b, c }) {
    const Other = pick(this.classes, a);
    const Heir = c % 3 ? class extends Other {} : class {};
    if (!(c % 3)) Heir.prototype.run = Other.prototype.run;
    this.foreign(b, c)(Heir);
    this.classes.push(Heir);
  }
  annotate({ a, b, c }) {
    const found = c % 4 ? undefined : findMergedAnnotation(pick(this.classes, b), pick(this.types, c));
    annotate(pick(elementsOf(pick(this.classes, a)), b), found ?? this.use(c));
  }
  implement({ a, b }) {
    const [cls, contract] = [pick(this.classes, a), pick(this.classes, b)];
    if (!isAssignable(cls, contract)) declareInterfaces(cls, contract);
  }
  declare({ a, b }) {
    if (b % 3) declareField(pick(this.classes, a), 'id');
    else declareMethod(pick(this.classes, a), 'run');
  }
  copy({ a, b, c }) {
    copyAnnotations(pick(this.classes, a), pick(this.classes, b), (element) => c % 3 || element.kind === 'field');
  }
  /** It gives the same whenever it runs. With an odd `c` it declares a field, which stays once it has run. */
  source({ a, b, c }) {
    const { registry } = this;
    const uses = [this.use(a), this.use(b), this.use(c)];
    const type = pick(this.types, b);
    const ownsMethod = (cls) => Object.hasOwn(cls.prototype, 'run');
    const remove = addAnnotationSource(function* (cls) {
      const bits = registry.has(cls) ? registry.get(cls) ^ a : 0;
      if (bits & 1) yield [cls, uses[0]];
      if (bits & 2 && ownsMethod(cls)) yield [getDeclaredMethods(cls)[0], uses[1]];
      if (bits & 4 && ownsMethod(cls)) yield [getParameter(getMethod(cls, 'run'), b % 3), uses[2]];
      if (bits & 8 && c % 2) yield [declareField(cls, 'id'), uses[2]];
      if (bits & 16) for (const each of viewsOf(cls)) findMergedAnnotation(each, type);
    });
    this.sources.push(remove);
  }
  unsource({ a }) {
    if (this.sources.length) pick(this.sources, a)();
  }
  metadata() {
    this.metadataType = fromMetadata('key');
  }
  look({ a, b, c }) {
    const cls = pick(this.classes, a);
    if (b % 2) this.answers(cls);
    else pick(LOOKUPS, c)(pick([...elementsOf(cls), ...viewsOf(cls)], b / 2), pick(this.types, c));
  }
  hold({ a, b }) {
    this.held.push(pick(viewsOf(pick(this.classes, a)), b));
  }

  /** Everything that can be asked of a class. */
  answers(cls) {
    const types = this.metadataType ? [...this.types, this.metadataType] : this.types;
    const held = this.held.filter((each) => each.class === cls);
    const perElement = [...new Set([...elementsOf(cls), ...viewsOf(cls)]), ...held].map((element) => [
      types.map((type) => LOOKUPS.map((lookup) => lookup(element, type))),
      annolens.mergedAnnotations(element, 'hierarchy').map((entry) => [entry.source, entry.type, entry.annotation]),
    ]);
    const lists = types.map((type) => [
      annolens.selectMethods(cls, type),
      annolens.selectFields(cls, type),
      annolens.selectParameters(getMethod(cls, 'run'), type),
    ]);
    return [perElement, annolens.getAllFields(cls), lists];
  }
  /** The same as text, in which classes and types are numbers. */
  allAnswers(classes = this.classes) {
    const ids = new Map([...this.types.entries(), ...this.classes.entries()].map(([i, each]) => [each, i]));
    const replacer = (_, value) => (typeof value === 'function' ? ids.get(value) : value);
    return classes.map((cls) => JSON.stringify(this.answers(cls), replacer));
  }

  run(program) {
    for (const each of program) this[each.kind](each);
    return this;
  }
  end() {
    for (const remove of this.sources) remove();
  }
}
