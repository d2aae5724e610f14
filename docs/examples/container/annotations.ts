import { attr, type Class, defineAnnotation } from 'annolens';

/** Its value is the bean's name. The default is the class's, as `orderService` for `OrderService`. */
export const Component = defineAnnotation('Component', {
  targets: ['class'],
  attributes: { value: attr.string().optional() },
});

const stereotype = (name: string) =>
  defineAnnotation(name, {
    targets: ['class'],
    meta: [Component()],
    attributes: { value: attr.string().optional().aliasFor(Component) },
  });

export const Service = stereotype('Service');
export const Repository = stereotype('Repository');
export const Configuration = stereotype('Configuration');

/** Its value is the class that the method returns, which only some compilers record. The bean has the method's name. */
export const Bean = defineAnnotation('Bean', {
  targets: ['method'],
  attributes: { value: attr.class() },
});

export const Primary = defineAnnotation('Primary', { targets: ['class', 'method'] });
export const Lazy = defineAnnotation('Lazy', { targets: ['class', 'method'] });
export const Scope = defineAnnotation('Scope', {
  targets: ['class', 'method'],
  attributes: { value: attr.enum(['singleton', 'prototype']) },
});

/** It takes a function, so that it can name a class that is not defined yet. */
export const Autowired = defineAnnotation('Autowired', {
  targets: ['field', 'parameter'],
  attributes: {
    value: attr.function<() => Class>(),
    optional: attr.boolean().default(false),
    list: attr.boolean().default(false),
  },
});
export const Qualifier = defineAnnotation('Qualifier', {
  targets: ['field', 'parameter'],
  attributes: { value: attr.string() },
});
export const Value = defineAnnotation('Value', {
  targets: ['field', 'parameter'],
  attributes: { value: attr.string() },
});

export const PostConstruct = defineAnnotation('PostConstruct', { targets: ['method'] });
export const PreDestroy = defineAnnotation('PreDestroy', { targets: ['method'] });
