import { attr, type Class, defineAnnotation, type TypedUse, typedUse, type Use, withFactory } from 'annolens';

// Each has an id, so that it stays one type when this module is loaded twice.

/** Its value is the bean's name. The default is the class's, as `orderService` for `OrderService`. */
export const Component = defineAnnotation('Component', {
  id: 'container/Component',
  targets: ['class'],
  attributes: { value: attr.string().optional() },
});

const stereotype = (name: string) =>
  defineAnnotation(name, {
    id: `container/${name}`,
    targets: ['class'],
    meta: [Component()],
    attributes: { value: attr.string().optional().aliasFor(Component) },
  });

export const Service = stereotype('Service');
export const Repository = stereotype('Repository');
export const Configuration = stereotype('Configuration');

const BeanType = defineAnnotation('Bean', {
  id: 'container/Bean',
  targets: ['method'],
  attributes: { value: attr.class() },
});

/** It names the class that the method returns, and compiles only if the method does. The bean has the method's name. */
export const Bean = withFactory(BeanType, <T extends object>(type: Class<T>) =>
  typedUse<(...args: never) => T>(BeanType(type)),
);

export const Primary = defineAnnotation('Primary', { id: 'container/Primary', targets: ['class', 'method'] });
export const Lazy = defineAnnotation('Lazy', { id: 'container/Lazy', targets: ['class', 'method'] });
export const Scope = defineAnnotation('Scope', {
  id: 'container/Scope',
  targets: ['class', 'method'],
  attributes: { value: attr.enum(['singleton', 'prototype']) },
});

const AutowiredType = defineAnnotation('Autowired', {
  id: 'container/Autowired',
  targets: ['field', 'parameter'],
  attributes: {
    value: attr.function<() => Class>(),
    optional: attr.boolean().default(false),
    list: attr.boolean().default(false),
  },
});

function autowired<T extends object>(type: () => Class<T>): TypedUse<unknown, T>;
function autowired<T extends object>(type: () => Class<T>, how: { list: true }): TypedUse<unknown, T[]>;
function autowired<T extends object>(type: () => Class<T>, how: { optional: true }): TypedUse<unknown, T | undefined>;
function autowired(value: () => Class, how?: { list?: boolean; optional?: boolean }): Use {
  return AutowiredType({ value, ...how });
}

/**
 * It takes a function, so that it can name a class that is not defined yet. It compiles only where the field or
 * parameter can hold what the container will put there.
 */
export const Autowired = withFactory(AutowiredType, autowired);

export const Qualifier = defineAnnotation('Qualifier', {
  id: 'container/Qualifier',
  targets: ['field', 'parameter'],
  attributes: { value: attr.string() },
});
export const Value = defineAnnotation('Value', {
  id: 'container/Value',
  targets: ['field', 'parameter'],
  attributes: { value: attr.string() },
});

export const PostConstruct = defineAnnotation('PostConstruct', { id: 'container/PostConstruct', targets: ['method'] });
export const PreDestroy = defineAnnotation('PreDestroy', { id: 'container/PreDestroy', targets: ['method'] });
