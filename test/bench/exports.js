// Which exports of the main entry are no queries or cannot be cached, and why.
import { queries } from './queries.js';

const because = (reason, ...names) => names.map((name) => [name, reason]);

/** These have no row. */
export const NOT_QUERIES = new Map([
  ...because('defines a type', 'attr', 'defineAnnotation', 'typedUse', 'withFactory'),
  ...because('is a decorator', 'Implements', 'Order', 'Params', 'linkClass'),
  ...because('declares', 'annotate', 'copyAnnotations', 'declareField', 'declareInterfaces', 'declareMethod'),
  ...because('changes what is answered', 'addAnnotationSource', 'clearCache', 'markGenerated'),
  ...because('is an error class', 'AnnotationConfigurationError', 'ReflectionError'),
  ...because('writes, and is timed among the whole calls', 'shallowCopyFieldState'),
]);

/** These are timed all the same. */
export const UNCACHEABLE = new Map([
  ...because(
    'returns a new `Map`',
    'findMergedAnnotationAttributes',
    'getAllAnnotationAttributes',
    'getAnnotationAttributes',
    'getMergedAnnotationAttributes',
  ),
  ...because('makes a new value', 'instantiateClass', 'isEntryOf', 'sortByOrder', 'synthesizeAnnotation'),
  ...because('is for messages', 'annotationToString', 'classNamesToString', 'explainAnnotation', 'getDescriptiveType'),
  ...because('compares any two', 'annotationEquals'),
  ...because(
    'reads the live name',
    'getQualifiedMethodName',
    'getShortName',
    'getShortNameAsProperty',
    'matchesTypeName',
  ),
  ...because('reads the live object', 'invokeDeclaredMethod', 'isFieldWritable'),
]);

/** The names that have neither a row nor a reason to have none. */
export const uncovered = (names) =>
  names.filter((name) => !NOT_QUERIES.has(name) && !queries.some((row) => row.name === name));
