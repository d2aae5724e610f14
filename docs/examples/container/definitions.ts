import {
  type Class,
  getMergedAnnotation,
  getShortNameAsProperty,
  type MethodHandle,
  selectMethods,
  sortByOrder,
} from 'annolens';
import { Bean, Component } from './annotations.js';
import { conditionsHold, type Environment } from './conditions.js';

export interface Definition {
  readonly name: string;
  readonly type: Class;
  /** Where its annotations are: the component's class, or the `@Bean` method. */
  readonly element: Class | MethodHandle;
  /** For a `@Bean` method, the bean to call it on. */
  readonly factory?: { readonly owner: Definition; readonly method: MethodHandle };
}

/** The beans whose conditions hold, in `@Order`. */
export function readDefinitions(classes: readonly Class[], environment: Environment): readonly Definition[] {
  const definitions = new Map<string, Definition>();
  const add = (definition: Definition) => {
    if (!conditionsHold(definition.element, { ...environment, beanNames: [...definitions.keys()] })) return;
    if (definitions.has(definition.name)) throw new Error(`Two beans are named '${definition.name}'`);
    definitions.set(definition.name, definition);
  };

  // `get`, not `find`: a subclass should not take its parent's name.
  for (const type of classes)
    add({ name: getMergedAnnotation(type, Component)?.value ?? getShortNameAsProperty(type), type, element: type });
  // Methods come second, so that their conditions see every component.
  for (const owner of Array.from(definitions.values()))
    for (const [method, bean] of selectMethods(owner.type, Bean))
      add({ name: String(method.name), type: bean.value, element: method, factory: { owner, method } });

  return sortByOrder(definitions.values(), ({ element }) => element);
}
