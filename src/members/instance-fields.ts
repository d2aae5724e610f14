// The fields that only an instance shows.
import type { ClassCache } from '../cache/element-cache.js';
import { classListsOf, type HandleList, type Shape } from '../cache/lists.js';
import type { FieldHandle } from '../model/handle.js';
import { isOwnPrototype } from '../ownership/identity.js';
import { addNode, ElementNode, findNode, type ClassRecord, type MemberName } from '../store/records.js';
import { inSourceOrder, isAccessor } from './declarations.js';
import { nodeOfHandle } from './handles.js';
import { allFields, listOf, localFields } from './lists.js';

/** Objects used as dictionaries bring endless names. Past this many for a class, their handles are not kept. */
const MAX_UNDECLARED = 1000;
const MAX_SHAPES = 4;

/** Having a node does not make the field known to the class. */
function undeclaredNode(record: ClassRecord, name: MemberName): ElementNode {
  const known = findNode(record, 'field', name, false);
  if (known) return known;
  const node = new ElementNode('field', record, name);
  if (record.strays >= MAX_UNDECLARED) return node;
  record.strays++;
  return addNode(record, node);
}

/**
 * A class's field list, with the own enumerable properties of an instance that no class in the hierarchy is known to
 * declare. Which class wrote such a property cannot be told, so it counts as the instance's own class's.
 */
function withKeys(
  cache: ClassCache,
  fields: HandleList<FieldHandle>,
  keys: readonly MemberName[],
): HandleList<FieldHandle> {
  const { record } = cache;
  const known = new Set(
    allFields(cache).open.flatMap(({ name, isStatic, isPrivate }) => (isStatic || isPrivate ? [] : [name])),
  );
  if (keys.every((key) => known.has(key))) return fields;

  // The class's own plain instance fields lead the list, and the properties go among them.
  const nodes = fields.open.map((field) => nodeOfHandle(field)!);
  const plain = nodes.filter((node) => node.owner === record && !node.isStatic && !isAccessor(node));
  const byName = new Map(plain.flatMap((node) => (node.isPrivate ? [] : [[node.name, node]])));
  const visible = keys.flatMap((key) => (known.has(key) ? (byName.get(key) ?? []) : undeclaredNode(record, key)));
  return listOf([...inSourceOrder(visible, plain), ...nodes.slice(plain.length)]);
}

function areSame(a: readonly MemberName[], b: readonly MemberName[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Absent for a class or its prototype. */
export function shapeOf(cache: ClassCache, classOrInstance: object): Shape | undefined {
  if (
    typeof classOrInstance === 'function' ||
    (classOrInstance === cache.record.prototype && isOwnPrototype(classOrInstance))
  )
    return undefined;
  const keys: MemberName[] = Object.keys(classOrInstance);
  for (const key of Object.getOwnPropertySymbols(classOrInstance))
    if (Object.prototype.propertyIsEnumerable.call(classOrInstance, key)) keys.push(key);
  const lists = classListsOf(cache);
  const shapes = lists.shapes ?? [];
  for (const shape of shapes) if (areSame(shape.keys, keys)) return shape;
  const shape: Shape = { keys, localFields: undefined, allFields: undefined, holdsAllState: undefined };
  if (keys.length <= MAX_UNDECLARED) lists.shapes = [shape, ...shapes].slice(0, MAX_SHAPES);
  return shape;
}

export function localFieldsOf(cache: ClassCache, classOrInstance: object): HandleList<FieldHandle> {
  const shape = shapeOf(cache, classOrInstance);
  return shape ? (shape.localFields ??= withKeys(cache, localFields(cache), shape.keys)) : localFields(cache);
}

export function allFieldsOf(cache: ClassCache, classOrInstance: object): HandleList<FieldHandle> {
  const shape = shapeOf(cache, classOrInstance);
  return shape ? (shape.allFields ??= withKeys(cache, allFields(cache), shape.keys)) : allFields(cache);
}
