import { isOwnPrototype } from '../classes/instances.js';
import {
  addNode,
  createNode,
  findNode,
  type ClassRecord,
  type ElementNode,
  type MemberName,
} from '../store/records.js';
import { inSourceOrder, isAccessor } from './declarations.js';
import { nodeOfHandle, type FieldHandle } from './handles.js';
import { allFields, handlesOf, listsOf } from './lists.js';

/** Objects used as dictionaries bring endless names. Past this many for a class, their handles are not kept. */
const MAX_STRAYS = 1000;

/** The node of a property that only an instance shows. Having one does not make the field known to the class. */
function strayNode(record: ClassRecord, name: MemberName): ElementNode {
  const known = findNode(record, 'field', name, false, false);
  if (known) return known;
  const node = createNode('field', record, name);
  if (record.strays >= MAX_STRAYS) return node;
  record.strays++;
  return addNode(record, node);
}

/**
 * A class's field list, with the own enumerable properties of an instance that no class in the hierarchy is known to
 * declare. Which class wrote such a property cannot be told, so it counts as the instance's own class's.
 */
export function withOwnProperties(
  classOrInstance: object,
  record: ClassRecord,
  fields: readonly FieldHandle[],
): readonly FieldHandle[] {
  if (typeof classOrInstance === 'function' || isOwnPrototype(classOrInstance)) return fields;
  const known = (listsOf(record.node).fieldNames ??= new Set(
    allFields(record).flatMap(({ name, isStatic, isPrivate }) => (isStatic || isPrivate ? [] : [name])),
  ));
  const keys: MemberName[] = Object.keys(classOrInstance);
  for (const key of Object.getOwnPropertySymbols(classOrInstance))
    if (Object.prototype.propertyIsEnumerable.call(classOrInstance, key)) keys.push(key);
  if (keys.every((key) => known.has(key))) return fields;

  // The class's own plain instance fields lead the list, and the properties go among them.
  const nodes = fields.map((field) => nodeOfHandle(field)!);
  const plain = nodes.filter((node) => node.owner === record && !node.isStatic && !isAccessor(node));
  const byName = new Map(plain.flatMap((node) => (node.isPrivate ? [] : [[node.name, node]])));
  const visible = keys.flatMap((key) => (known.has(key) ? (byName.get(key) ?? []) : strayNode(record, key)));
  return handlesOf([...inSourceOrder(visible, plain), ...nodes.slice(plain.length)]);
}
