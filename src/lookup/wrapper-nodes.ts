// Nest reads metadata from the very handler, so a wrapper that has its own must not pass for the bare method.
import { untilCleared } from '../cache/until-cleared.js';
import { functionOf } from '../members/declarations.js';
import { nodeOfHandle } from '../members/handles.js';
import type { Handle } from '../model/handle.js';
import { ElementNode } from '../store/records.js';

/** Key and lifetime: a method and a wrapper of it. Invalidated: by `clearCache`. */
const nodes = /* @__PURE__ */ untilCleared<Handle, WeakMap<object, ElementNode | null>>();

/** A small polyfill cannot list keys, and may have replaced only the rest of reflect-metadata's functions. */
function listsKeys(): boolean {
  const probe = {};
  Reflect.defineMetadata('probe', true, probe);
  return !!(Reflect as Partial<typeof Reflect>).getMetadataKeys?.(probe).length;
}

function createNode(handle: Handle, wrapper: object): ElementNode | null {
  const method = nodeOfHandle(handle)!;
  const fn = functionOf(method);
  const differs = (key: unknown): boolean =>
    typeof fn !== 'function' || Reflect.getMetadata(key, wrapper) !== Reflect.getMetadata(key, fn);
  // The main entry installs no polyfill.
  if (!('defineMetadata' in Reflect) || (listsKeys() && !Reflect.getMetadataKeys(wrapper).some(differs))) return null;
  const node = new ElementNode('method', method.owner, method.name, method.isStatic, method.isPrivate);
  return Object.assign(node, { handle, details: { wrapper } });
}

/**
 * The method as a wrapper shows it, or `null` if that is no different. No class holds this node: it has the method's
 * uses since those are found by name, and tells `fromMetadata` where else to read.
 */
export function wrapperNode(method: Handle, wrapper: object): ElementNode | null {
  let byWrapper = nodes().get(method);
  if (!byWrapper) nodes().set(method, (byWrapper = new WeakMap()));
  let node = byWrapper.get(wrapper);
  if (node === undefined) byWrapper.set(wrapper, (node = createNode(method, wrapper)));
  return node;
}
