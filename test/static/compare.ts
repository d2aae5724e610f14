// Asks a stand-in and the real class every question, and lists where they differ.
import * as lib from 'annolens';
import { isDeepStrictEqual } from 'node:util';

const WITH_TYPE = [
  'findAllMergedAnnotations',
  'findAnnotation',
  'findLayeredAnnotation',
  'findMergedAnnotation',
  'findMergedAnnotationAttributes',
  'findMergedRepeatableAnnotations',
  'findNearestAnnotations',
  'getAllAnnotationAttributes',
  'getAllMergedAnnotations',
  'getAnnotation',
  'getMergedAnnotation',
  'getMergedAnnotationAttributes',
  'getMergedRepeatableAnnotations',
  'getMetaAnnotationTypes',
  'hasAnnotation',
  'isAnnotated',
  'explainAnnotation',
];
const CLASS_WITH_TYPE = [
  'findAnnotationDeclaringClass',
  'isAnnotationDeclaredLocally',
  'isAnnotationInherited',
  'selectFields',
  'selectMethods',
];
const OF_CLASS = [
  'findConstructor',
  'getAllDeclaredMethods',
  'getAllFields',
  'getAllInterfaces',
  'getClassHierarchy',
  'getDeclaredFields',
  'getDeclaredMethods',
  'getOrder',
  'getSuperclass',
  'getUniqueDeclaredMethods',
  'isClass',
];
const WITH_NAME = [
  'findField',
  'findMethod',
  'getMethodCountForName',
  'getStaticMethod',
  'hasAtLeastOneMethodWithName',
  'hasMethod',
];
const STRATEGIES = ['direct', 'inherited', 'superclass', 'hierarchy'] as const;

/** Classes and handles by name, so that the two sides can be equal. */
function plain(value, depth = 0) {
  if (typeof value === 'function')
    return lib.isClass(value) || lib.isAnnotationType(value) ? value.name : value.length ? 'function' : 'thunk';
  if (typeof value === 'symbol') return String(value);
  if (typeof value !== 'object' || !value || value instanceof RegExp) return value;
  if (Array.isArray(value)) return value.map((each) => plain(each, depth));
  // Near misses come in the order in which a compiler decorates members.
  if ('nearMisses' in value) return value.winner ? String(value) : String(value).replace('└', '├').split('\n').sort();
  if ('metaTypes' in value) return plain([value.source, value.metaTypes, value.annotation, value.unmerged]);
  if ('declaringClass' in value)
    return plain([
      value.declaringClass,
      value.kind,
      value.name,
      value.isStatic,
      value.isPrivate,
      value.isAccessor,
      value.index,
    ]);
  return depth > 4 ? '...' : Object.entries(value).map(([key, part]) => [key, plain(part, depth + 1)]);
}

function outcome(ask) {
  try {
    return plain(ask());
  } catch (error: any) {
    return { thrown: error.code ?? error.message };
  }
}

/** Near misses and the places that were looked at are hints, and are given only of what was read. */
const withoutNearMisses = (answer) =>
  Array.isArray(answer) ? answer.filter((line) => !/─ (near miss:|looked at)/.test(String(line))) : answer;

/** Each element of the real class, with the way to the same one from either class. */
function elementsOf(real) {
  const callables = [
    ['constructor', (cls) => lib.getConstructor(cls)],
    ...lib
      .getUniqueDeclaredMethods(real)
      .map(({ name, isStatic }) => [String(name), (cls) => lib.getMethod(cls, name, { static: isStatic })]),
  ] as [string, (cls) => any][];
  const fields = lib
    .getAllFields(real)
    .map(({ name, isStatic }) => [String(name), (cls) => lib.requireField(cls, name, { static: isStatic })]);
  const parameters = callables.flatMap(([label, of]) =>
    lib.getParameters(of(real)).map(({ index }) => [`${label}[${index}]`, (cls) => lib.getParameter(of(cls), index)]),
  );
  return {
    callables,
    members: [...callables.slice(1), ...fields] as typeof callables,
    all: [['class', (cls) => cls], ...callables, ...fields, ...parameters] as typeof callables,
  };
}

function* questionsFor(real, types, withStatics): Generator<[string, (cls) => unknown]> {
  const { callables, members, all } = elementsOf(real);
  for (const key of ['name', ...(withStatics ? Object.keys(real) : [])]) yield [`.${key}`, (cls) => cls[key]];
  for (const name of OF_CLASS) yield [name, (cls) => lib[name](cls)];
  for (const [member] of [...members, ['absent']])
    for (const name of WITH_NAME) yield [`${name}(${member})`, (cls) => lib[name](cls, member)];
  for (const [label, of] of callables) yield [`getParameters(${label})`, (cls) => lib.getParameters(of(cls))];
  for (const [label, of] of all)
    for (const strategy of STRATEGIES)
      yield [`mergedAnnotations(${label}, ${strategy})`, (cls) => lib.mergedAnnotations(of(cls), strategy)];
  for (const type of types) {
    for (const name of CLASS_WITH_TYPE) yield [`${name}(${type.name})`, (cls) => lib[name](cls, type)];
    for (const [label, of] of all)
      for (const name of WITH_TYPE) yield [`${name}(${label}, ${type.name})`, (cls) => lib[name](of(cls), type)];
    for (const [label, of] of callables)
      yield [`selectParameters(${label}, ${type.name})`, (cls) => lib.selectParameters(of(cls), type)];
    for (const [label, of] of members)
      yield [
        `memberOrClass(${label}), ${type.name}`,
        (cls) => lib.findAllMergedAnnotations(lib.memberOrClass(cls, of(cls)), type),
      ];
  }
}

/** Counts the answers that are `equal` and those that are `unknown`, and describes the `wrong` ones. */
export async function compareWithReal(
  entries,
  typesOf: () => unknown[],
  { withNearMisses = true, withStatics = false } = {},
) {
  const result = { equal: 0, unknown: 0, wrong: [] as string[] };
  for (const { value, load, qualifiedName } of entries) {
    const real = await load();
    if (real === value) continue;
    for (const [question, ask] of questionsFor(real, typesOf(), withStatics)) {
      const [got, wanted] = [value, real]
        .map((cls) => outcome(() => ask(cls)))
        .map(withNearMisses ? (each) => each : withoutNearMisses);
      if (/is not a function/.test(wanted?.thrown)) throw new Error(`${question}: ${wanted.thrown}`);
      if (got?.thrown === 'NOT_STATIC') result.unknown++;
      else if (isDeepStrictEqual(got, wanted)) result.equal++;
      else result.wrong.push(`${qualifiedName} ${question}: ${JSON.stringify(got)}, not ${JSON.stringify(wanted)}`);
    }
  }
  return result;
}
