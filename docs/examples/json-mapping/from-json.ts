import {
  type Class,
  type FieldHandle,
  findConstructor,
  findMergedAnnotation,
  getParameters,
  hasAnnotation,
  instantiateClass,
  invokeMethod,
  isFieldWritable,
  type ParameterHandle,
  selectMethods,
  setField,
} from 'annolens';
import { JsonAlias, JsonCreator, JsonProperty } from './annotations.js';
import { keyOf, mappedFields } from './properties.js';

export function fromJson<T extends object>(cls: Class<T>, json: string): T {
  return readObject(cls, JSON.parse(json));
}

function readObject<T extends object>(cls: Class<T>, data: unknown): T {
  if (typeof data !== 'object' || data === null || Array.isArray(data))
    throw new TypeError(`Expected an object for ${cls.name}, but got ${JSON.stringify(data)}`);
  // The class says which keys to take, so an unknown one, such as `__proto__`, reaches nothing.
  const unread = new Map(Object.entries(data));
  const instance = create(cls, (parameter) => take(unread, parameter));
  for (const field of mappedFields(instance)) {
    const value = take(unread, field);
    // A getter is written out, but not read back.
    if (value !== undefined && isFieldWritable(field, instance)) setField(field, instance, value);
  }
  return instance;
}

function create<T extends object>(cls: Class<T>, argumentFor: (parameter: ParameterHandle) => unknown): T {
  const [factory] = selectMethods(cls, JsonCreator).find(([method]) => method.isStatic) ?? [];
  const creator = factory ?? (hasAnnotation(cls, JsonCreator) ? findConstructor(cls) : undefined);
  const args = creator ? getParameters(creator).map(argumentFor) : [];
  const instance = factory ? invokeMethod(factory, cls, ...args) : instantiateClass(cls, ...args);
  if (instance instanceof cls) return instance;
  throw new TypeError(`The @JsonCreator of ${cls.name} returned something else`);
}

/** Removes all of the element's keys, so that a field does not overwrite what a creator made of them. */
function take(unread: Map<string, unknown>, element: FieldHandle | ParameterHandle): unknown {
  const keys = [keyOf(element), ...(findMergedAnnotation(element, JsonAlias)?.value ?? [])];
  const value = keys.map((key) => unread.get(key)).find((each) => each !== undefined);
  for (const key of keys) unread.delete(key);
  const type = findMergedAnnotation(element, JsonProperty)?.type?.();
  if (!type || value === undefined || value === null) return value;
  return Array.isArray(value) ? value.map((item) => readObject(type, item)) : readObject(type, value);
}
