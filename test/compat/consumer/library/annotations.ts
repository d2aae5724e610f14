// A library with no type annotations on its exports: the compiler must be able to name every inferred type.
import {
  attr,
  defineAnnotation,
  explainAnnotation,
  findMergedAnnotation,
  getAnnotationAttributes,
  getMethod,
  Implements,
  mergedAnnotations,
  Order,
  Params,
  selectMethods,
  type Class,
  type StandardSchema,
} from 'annolens';

export enum Level {
  Low,
  High,
}
declare const port: StandardSchema<string, number>;

export const path = attr.string().array().default([]);
export const Header = defineAnnotation('Header', { attributes: { name: attr.string() } });
export const Marker = defineAnnotation('Marker');

export const RequestMapping = defineAnnotation('RequestMapping', {
  targets: ['class', 'method'],
  attributes: {
    value: path.aliasFor('path'),
    path: path.aliasFor('value'),
    method: attr.enum(['GET', 'POST']).array().default([]),
    level: attr.enum(Level).default(Level.Low),
    timeout: attr.number().optional(),
    cached: attr.boolean().default(false),
    guard: attr.class().optional(),
    map: attr.function<(text: string) => number>().optional(),
    headers: attr.annotation(Header).array().default([]),
    extra: attr.custom<{ note: string }>().optional(),
    port: attr.schema(port).optional(),
  },
});

export const GetMapping = defineAnnotation('GetMapping', {
  targets: ['method'],
  meta: [RequestMapping({ method: 'GET' })],
  attributes: { value: path.aliasFor(RequestMapping, 'path') },
});

export const aliased = path.aliasFor(RequestMapping, 'path');
export const Health = GetMapping('/health');
export const First = Order(0);
export const WithHeader = Params(Header({ name: 'id' }));
export const Closeable = Implements(Object);

export const routeOf = (cls: Class, name: string) => findMergedAnnotation(getMethod(cls, name), RequestMapping);
export const routesOf = (cls: Class) => selectMethods(cls, RequestMapping);
export const entriesOf = (cls: Class) => mergedAnnotations(cls);
export const explain = (cls: Class) => explainAnnotation(cls, RequestMapping);
export const attributesOf = (cls: Class) => getAnnotationAttributes(routeOf(cls, 'list')!);
export const defineVerb = (name: string) => defineAnnotation(name, { attributes: { value: path } });
