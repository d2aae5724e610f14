// A row for every query of the main entry, and for each kind of thing that it can be asked about.
import { ours, plain } from './working-set.js';

// Not named imports, since an earlier build lacks some.
const lib = await import('annolens');

let total = 0;
const count = () => {
  total++;
};

const ofClass = (expected) => (h) => [h.Leaf, undefined, expected(h)];
const ofInstance = (expected) => (h) => [h.instance, undefined, expected(h)];
const ofAnnotation = (expected) => (h) => [h.annotation, undefined, expected(h)];
const byName = (name, expected) => (h) => [h.Leaf, name, expected(h)];
const weight = (h) => h.weight;
const yes = () => true;
const no = () => false;

/** The rows of a lookup. The leaf has the type itself, and its method has it through a composed one. */
const lookup = (read, ofLeaf, ofMethod = ofLeaf) => ({
  read,
  class: (h) => [h.Leaf, h.T, ofLeaf(h)],
  handle: (h) => [h.method, h.T, ofMethod(h)],
});
/** The rows of a query that takes a class or an instance. */
const either = (read, onClass, onInstance = onClass) => ({
  read,
  class: ofClass(onClass),
  instance: ofInstance(onInstance),
});
/** The rows of a query that takes only a class, or only a class and a name. */
const onClass = (read, expected, name) => ({ read, class: byName(name, expected) });

const fieldOf = (h) => h.fields[h.weight % 3];

/**
 * `read` is the call, and each other key is what it starts from, giving a hierarchy's `[subject, key, expected]`. The
 * calls are written out one by one: closures made by one factory would share their type feedback.
 */
const table = {
  findMergedAnnotation: lookup((e, T) => lib.findMergedAnnotation(e, T).weight, weight),
  getMergedAnnotation: lookup((e, T) => lib.getMergedAnnotation(e, T).weight, weight),
  findAnnotation: lookup(
    (e, T) => lib.findAnnotation(e, T).label,
    () => '',
    () => 'meta',
  ),
  getAnnotation: lookup(
    (e, T) => lib.getAnnotation(e, T).label,
    () => '',
    () => 'meta',
  ),
  findLayeredAnnotation: lookup((e, T) => lib.findLayeredAnnotation(e, T).weight, weight),
  findNearestAnnotations: lookup(
    (e, T) => lib.findNearestAnnotations(e, T).length,
    () => 1,
  ),
  findAllMergedAnnotations: lookup(
    (e, T) => lib.findAllMergedAnnotations(e, T).length,
    () => 1,
  ),
  getAllMergedAnnotations: lookup(
    (e, T) => lib.getAllMergedAnnotations(e, T).length,
    () => 1,
  ),
  findMergedRepeatableAnnotations: lookup(
    (e, T) => lib.findMergedRepeatableAnnotations(e, T).length,
    () => 1,
  ),
  getMergedRepeatableAnnotations: lookup(
    (e, T) => lib.getMergedRepeatableAnnotations(e, T).length,
    () => 1,
  ),
  findAnnotationDeclaringClass: {
    read: (e, T) => lib.findAnnotationDeclaringClass(e, T),
    class: (h) => [h.Leaf, ours.composed[h.above], h.Base],
  },
  hasAnnotation: lookup((e, T) => lib.hasAnnotation(e, T), yes),
  isAnnotated: lookup((e, T) => lib.isAnnotated(e, T), yes),
  isAnnotationDeclaredLocally: lookup((e, T) => lib.isAnnotationDeclaredLocally(e, T), yes, no),
  isAnnotationInherited: {
    read: (e, T) => lib.isAnnotationInherited(e, T),
    class: (h) => [h.Leaf, ours.composed[h.above], true],
  },
  getMetaAnnotationTypes: {
    read: (e, T) => lib.getMetaAnnotationTypes(e, T),
    class: (h) => [h.Leaf, ours.composed[h.above], [plain[h.above]]],
    handle: (h) => [h.method, h.Composed, [h.T]],
  },
  mergedAnnotations: lookup(
    (e) => lib.mergedAnnotations(e, 'hierarchy').length,
    () => 4,
    () => 11,
  ),
  memberOrClass: {
    read: (e, member) => lib.findMergedAnnotation(lib.memberOrClass(e, member), lib.Order).value,
    class: (h) => [h.Leaf, 'handle', -h.weight],
    handle: (h) => [h.Leaf, h.method, -h.weight],
    instance: (h) => [h.instance, h.instance.handle, -h.weight],
  },
  getOrder: { ...either((e) => lib.getOrder(e), weight), handle: (h) => [h.method, undefined, -h.weight] },
  sortByOrder: {
    read: (list) => lib.sortByOrder(list),
    handle: (h) => [[h.baseMethod, h.method], undefined, [h.method, h.baseMethod]],
  },
  explainAnnotation: lookup((e, T) => lib.explainAnnotation(e, T).winner.annotation.weight, weight),

  findMergedAnnotationAttributes: lookup((e, T) => lib.findMergedAnnotationAttributes(e, T).get('weight'), weight),
  getMergedAnnotationAttributes: lookup((e, T) => lib.getMergedAnnotationAttributes(e, T).get('weight'), weight),
  getAllAnnotationAttributes: lookup(
    (e, T) => lib.getAllAnnotationAttributes(e, T).get('label'),
    () => [''],
    () => ['meta'],
  ),
  getAnnotationAttributes: {
    read: (a) => lib.getAnnotationAttributes(a).get('weight'),
    annotation: ofAnnotation(weight),
  },

  isAnnotation: { read: (a) => lib.isAnnotation(a), annotation: ofAnnotation(yes) },
  annotationType: { read: (a) => lib.annotationType(a), annotation: ofAnnotation((h) => h.T) },
  annotationEquals: {
    read: (a, b) => lib.annotationEquals(a, b),
    annotation: (h) => [h.annotation, lib.synthesizeAnnotation(h.T, { ...h.annotation }), true],
  },
  annotationToString: {
    read: (a) => lib.annotationToString(a),
    annotation: ofAnnotation((h) => `@Plain${h.own}({ weight: ${h.weight}, label: '', id: ${h.annotation.id} })`),
  },
  getValue: { read: (a) => lib.getValue(a, 'weight'), annotation: ofAnnotation(weight) },
  getDefaultValue: { read: (T) => lib.getDefaultValue(T, 'label'), type: (h) => [h.T, undefined, ''] },
  isAnnotationType: { read: (T) => lib.isAnnotationType(T), type: (h) => [h.T, undefined, true] },
  describeAnnotationType: {
    read: (T) => lib.describeAnnotationType(T).name,
    type: (h) => [h.T, undefined, `Plain${h.own}`],
  },
  isAnnotationMetaPresent: { read: (T, M) => lib.isAnnotationMetaPresent(T, M), type: (h) => [h.Composed, h.T, true] },
  isEntryOf: {
    read: (T, entry) => lib.isEntryOf(T)(entry),
    type: (h) => [h.T, lib.mergedAnnotations(h.Leaf)[0], true],
  },
  synthesizeAnnotation: {
    read: (T, attributes) => lib.synthesizeAnnotation(T, attributes).weight,
    type: (h) => [h.T, { weight: h.weight }, h.weight],
  },

  isClass: onClass((e) => lib.isClass(e), yes),
  isGeneratedClass: onClass((e) => lib.isGeneratedClass(e), no),
  getUserClass: either(
    (e) => lib.getUserClass(e),
    (h) => h.Leaf,
  ),
  getSuperclass: onClass(
    (e) => lib.getSuperclass(e),
    (h) => h.Middle,
  ),
  getClassHierarchy: either(
    (e) => lib.getClassHierarchy(e),
    (h) => [h.Leaf, h.Middle, h.Base],
  ),
  getAllInterfaces: either(
    (e) => lib.getAllInterfaces(e),
    (h) => [h.Contract],
  ),
  isAssignable: { read: (a, b) => lib.isAssignable(a, b), class: (h) => [h.Base, h.Leaf, true] },
  isAssignableValue: { read: (a, b) => lib.isAssignableValue(a, b), instance: (h) => [h.Base, h.instance, true] },
  determineCommonAncestor: {
    read: (a, b) => lib.determineCommonAncestor(a, b),
    class: (h) => [h.Leaf, h.Middle, h.Middle],
  },

  getShortName: onClass(
    (e) => lib.getShortName(e),
    () => 'Leaf',
  ),
  getShortNameAsProperty: onClass(
    (e) => lib.getShortNameAsProperty(e),
    () => 'leaf',
  ),
  matchesTypeName: onClass((e, name) => lib.matchesTypeName(e, name), yes, 'Leaf'),
  classNamesToString: { read: (a, b) => lib.classNamesToString(a, b), class: (h) => [h.Leaf, h.Base, '[Leaf, Base]'] },
  getDescriptiveType: { read: (e) => lib.getDescriptiveType(e), instance: ofInstance(() => 'Leaf') },
  getQualifiedMethodName: {
    read: (m) => lib.getQualifiedMethodName(m),
    handle: (h) => [h.method, undefined, 'Leaf.handle'],
  },

  isPrimitiveWrapper: onClass((e) => lib.isPrimitiveWrapper(e), no),
  isPrimitiveOrWrapper: onClass((e) => lib.isPrimitiveOrWrapper(e), no),
  isPrimitiveArray: either((e) => lib.isPrimitiveArray(e), no),
  resolvePrimitiveIfNecessary: onClass(
    (e) => lib.resolvePrimitiveIfNecessary(e),
    (h) => h.Leaf,
  ),
  resolvePrimitiveClassName: {
    read: (name) => lib.resolvePrimitiveClassName(name),
    name: (h) => (h.weight % 2 ? ['number', undefined, Number] : ['string', undefined, String]),
  },

  findMethod: onClass(
    (e, name) => lib.findMethod(e, name),
    (h) => h.method,
    'handle',
  ),
  getMethod: onClass(
    (e, name) => lib.getMethod(e, name),
    (h) => h.method,
    'handle',
  ),
  getMethodIfAvailable: onClass(
    (e, name) => lib.getMethodIfAvailable(e, name),
    (h) => h.method,
    'handle',
  ),
  getStaticMethod: onClass(
    (e, name) => lib.getStaticMethod(e, name),
    (h) => h.staticMethod,
    'create',
  ),
  hasMethod: {
    ...onClass((e, name) => lib.hasMethod(e, name), yes, 'handle'),
    'class, a miss': byName('onModuleInit', no),
  },
  hasAtLeastOneMethodWithName: onClass((e, name) => lib.hasAtLeastOneMethodWithName(e, name), yes, 'handle'),
  getMethodCountForName: onClass(
    (e, name) => lib.getMethodCountForName(e, name),
    () => 3,
    'handle',
  ),
  getMostSpecificMethod: {
    read: (m, cls) => lib.getMostSpecificMethod(m, cls),
    handle: (h) => [h.baseMethod, h.Leaf, h.method],
  },
  getInterfaceMethodIfPossible: {
    read: (m) => lib.getInterfaceMethodIfPossible(m),
    handle: (h) => [h.method, undefined, h.contractMethod],
  },
  resolveMethod: {
    read: (e, handler) => lib.resolveMethod(e, handler),
    class: (h) => [h.Leaf, h.instance.handle, h.method],
  },
  findField: {
    ...onClass(
      (e, name) => lib.findField(e, name),
      (h) => h.fields[0],
      'a',
    ),
    'class, a miss': byName('z', () => undefined),
  },
  requireField: onClass(
    (e, name) => lib.requireField(e, name),
    (h) => h.fields[0],
    'a',
  ),
  findFieldIgnoreCase: either(
    (e) => lib.findFieldIgnoreCase(e, 'A'),
    (h) => h.fields[0],
  ),
  getConstructor: { read: (e) => lib.getConstructor(e), class: (h) => [h.Base, undefined, h.baseConstructor] },
  findConstructor: onClass(
    (e) => lib.findConstructor(e),
    (h) => h.baseConstructor,
  ),
  getParameter: { read: (m) => lib.getParameter(m, 0), handle: (h) => [h.method, undefined, h.parameter] },
  getParameters: { read: (m) => lib.getParameters(m), handle: (h) => [h.method, undefined, [h.parameter]] },

  getDeclaredFields: either(
    (e) => lib.getDeclaredFields(e).length,
    () => 1,
    () => 6,
  ),
  getAllFields: either(
    (e) => lib.getAllFields(e).length,
    () => 3,
    () => 8,
  ),
  getDeclaredMethods: either(
    (e) => lib.getDeclaredMethods(e),
    (h) => [h.method, h.staticMethod],
  ),
  getAllDeclaredMethods: either(
    (e) => lib.getAllDeclaredMethods(e),
    (h) => [h.method, h.staticMethod, h.baseMethod],
  ),
  getUniqueDeclaredMethods: either(
    (e) => lib.getUniqueDeclaredMethods(e),
    (h) => [h.method, h.staticMethod],
  ),
  doWithLocalFields: either(
    (e) => ((total = 0), lib.doWithLocalFields(e, count), total),
    () => 1,
    () => 6,
  ),
  doWithFields: either(
    (e) => ((total = 0), lib.doWithFields(e, count), total),
    () => 3,
    () => 8,
  ),
  doWithLocalMethods: either(
    (e) => ((total = 0), lib.doWithLocalMethods(e, count), total),
    () => 2,
  ),
  doWithMethods: either(
    (e) => ((total = 0), lib.doWithMethods(e, count), total),
    () => 3,
  ),
  selectFields: {
    read: (e, T) => lib.selectFields(e, T).length,
    class: (h) => [h.Leaf, h.FieldT, 3],
    instance: (h) => [h.instance, h.FieldT, 3],
  },
  selectMethods: {
    read: (e, T) => lib.selectMethods(e, T).length,
    class: (h) => [h.Leaf, h.T, 1],
    instance: (h) => [h.instance, h.T, 1],
  },
  selectParameters: { read: (m, T) => lib.selectParameters(m, T).length, handle: (h) => [h.method, h.T, 1] },

  isFieldWritable: {
    read: (f, target) => lib.isFieldWritable(f, target),
    instance: (h) => [fieldOf(h), h.instance, true],
  },
};

/** These are timed against `plain`, the same access without a handle, which is given the subject's name in its place. */
const accesses = [
  {
    name: 'getField',
    read: (field, target) => lib.getField(field, target),
    plain: (name, target) => target[name],
    visit: (h) => [fieldOf(h), Object.assign(new h.Leaf(), { [fieldOf(h).name]: h.weight }), h.weight],
  },
  {
    name: 'setField',
    read: (field, target) => lib.setField(field, target, 7),
    plain: (name, target) => void (target[name] = 7),
    visit: (h) => [fieldOf(h), new h.Leaf(), undefined],
    hasEffect: (field, target) => target[field.name] === 7,
  },
  {
    name: 'invokeMethod',
    read: (method, target) => lib.invokeMethod(method, target, 1),
    plain: (name, target) => target[name](1),
    visit: (h) => [h.method, h.instance, 'handled'],
  },
  {
    name: 'invokeDeclaredMethod',
    read: (method, target) => lib.invokeDeclaredMethod(method, target, 1),
    plain: (name, target) => target[name](1),
    visit: (h) => [h.method, h.instance, 'handled'],
  },
];

export const queries = [
  ...Object.entries(table).flatMap(([name, { read, ...visits }]) =>
    Object.entries(visits).map(([from, visit]) => ({ name, from, read, visit })),
  ),
  {
    name: 'findMergedAnnotation',
    from: 'class, 20 types in turn',
    questions: 20,
    read: (e, T) => lib.findMergedAnnotation(e, T)?.weight,
    visit: (h, k) => [h.Leaf, plain[k], k === h.own || k === h.above ? h.weight : undefined],
  },
  {
    name: 'resolveMethod',
    from: 'instance',
    cameWith: 'memberOrClass',
    read: (instance, handler) => lib.resolveMethod(instance, handler),
    visit: (h) => [h.instance, h.instance.handle, h.method],
  },
  {
    name: 'instantiateClass',
    from: 'class',
    read: (cls) => lib.instantiateClass(cls) instanceof cls,
    visit: ofClass(yes),
  },
  ...accesses.map((row) => ({ ...row, from: 'instance' })),
];

/** Whether this build can answer a row. */
export const isAvailable = ({ name, cameWith = name }) => cameWith in lib;
