import { type Class, defineAnnotation, getField, setField } from 'annolens';
import { type ClassType, getAllFieldSignatures, getSignature, type Type } from 'annolens/signatures';

/** Any decorator gives a class a signature, so this one needs to say nothing. */
export const Json = defineAnnotation('Json', { targets: ['class'] });

/** Every way in which the input differs from the class, each with its path. */
export class MappingError extends Error {
  constructor(readonly problems: readonly string[]) {
    super(problems.join('\n'));
  }
}

/** What a generic class's type parameters stand for. An argument may name type parameters of the class it is written in. */
type Bindings = ReadonlyMap<string, { type: Type; bindings: Bindings }>;

/** For a field of type `Page<number>`, binds the `T` of `Page<T>` to `number`. */
function bind({ value, arguments: args }: ClassType, bindings: Bindings): Bindings {
  return new Map(getSignature(value).typeParameters.map((name, i) => [name, { type: args[i]!, bindings }]));
}

/** Makes an instance from JSON, and checks each value against its field's declared type. */
export function fromJson<T extends object>(cls: Class<T>, json: string): T {
  const problems: string[] = [];
  const instance = readObject(cls, new Map(), JSON.parse(json), '$', problems);
  if (problems.length) throw new MappingError(problems);
  return instance as T;
}

function readObject(cls: Class, bindings: Bindings, input: unknown, path: string, problems: string[]): unknown {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    return problems.push(`${path} must be an object, but is ${JSON.stringify(input)}`);
  const instance: object = Reflect.construct(cls, []);
  const given = new Map(Object.entries(input));
  for (const { name, handle, type, visibility, isOptional } of getAllFieldSignatures(cls)) {
    if (visibility !== 'public' || typeof name !== 'string') continue;
    if (!type) throw new TypeError(`Write the type of ${cls.name}.${name}.`);
    if (given.has(name)) setField(handle, instance, read(type, bindings, given.get(name), `${path}.${name}`, problems));
    else if (!isOptional && getField(handle, instance) === undefined) problems.push(`${path}.${name} is missing`);
    given.delete(name);
  }
  for (const name of given.keys()) problems.push(`${path}.${name} is no field of ${cls.name}`);
  return instance;
}

/** A numeric enum also maps each number back to its name, and those names are no values. */
function valuesOf(enumeration: object): unknown[] {
  const isReverse = (key: string, value: unknown) => Reflect.get(enumeration, String(value)) === Number(key);
  return Object.entries(enumeration).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}

/** A day, or a day with a time and a zone. `Date` alone would take 30 February, and a time in the machine's zone. */
function isDate(input: unknown): input is string {
  if (typeof input !== 'string' || Number.isNaN(Date.parse(input))) return false;
  const day = /^(\d{4}-\d\d-\d\d)(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.exec(input)?.[1];
  return day !== undefined && new Date(day).toISOString().startsWith(day);
}

function isPrimitive(name: string, input: unknown): boolean {
  return name === 'any' || name === 'unknown' || (typeof input === name && input !== null);
}

function read(type: Type, bindings: Bindings, input: unknown, path: string, problems: string[]): unknown {
  const refuse = () => void problems.push(`${path} must be ${type.text}, but is ${JSON.stringify(input)}`);
  switch (type.kind) {
    case 'primitive':
      return isPrimitive(type.name, input) ? input : refuse();
    case 'literal':
      return input === type.value ? input : refuse();
    case 'enum':
      return valuesOf(type.value).includes(input) ? input : refuse();
    case 'array':
      if (!Array.isArray(input)) return refuse();
      return input.map((each, index) => read(type.element, bindings, each, `${path}[${index}]`, problems));
    case 'class':
      if (type.value === Date) return isDate(input) ? new Date(input) : refuse();
      // A built-in class, such as `Map`, has no fields to read.
      if (Reflect.get(globalThis, type.name) === type.value) break;
      return readObject(type.value, bind(type, bindings), input, path, problems);
    case 'variable': {
      const bound = bindings.get(type.name);
      if (!bound) break;
      return read(bound.type, bound.bindings, input, path, problems);
    }
    case 'union':
      for (const member of type.members) {
        const itsProblems: string[] = [];
        const value = read(member, bindings, input, path, itsProblems);
        if (!itsProblems.length) return value;
      }
      return refuse();
  }
  // The fault is the class's, and not the input's.
  throw new TypeError(`Cannot check ${path}: this mapper does not read the type ${type.text}.`);
}
