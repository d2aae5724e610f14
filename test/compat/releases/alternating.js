// Stands in for `annolens` in the conformance test. The copies take turns at each function that defines, decorates,
// annotates or gives a handle. Each lookup goes to both, which take turns at being first.
import assert from 'node:assert/strict';
import { copies } from './copies.js';

function turns() {
  const order = Object.values(copies);
  return () => order.reverse();
}

/** An object with any function that `pick` finds in a copy. */
const routed = (route, pick = (copy) => copy) =>
  new Proxy({}, { get: (functions, name) => (functions[name] ??= route((copy) => pick(copy)[name], turns())) });

const toOne =
  (functionOf, next) =>
  (...args) =>
    functionOf(next()[0])(...args);

const toBoth =
  (functionOf, next) =>
  (...args) => {
    const [first, second] = next().map((copy) => functionOf(copy)(...args));
    assert.deepEqual(second, first);
    return first;
  };

export const attr = routed(toOne, (copy) => copy.attr);

export const {
  annotate,
  declareField,
  declareInterfaces,
  defineAnnotation,
  findField,
  getMethod,
  getParameter,
  Implements,
  Params,
} = routed(toOne);

export const {
  findAllMergedAnnotations,
  findAnnotation,
  findAnnotationDeclaringClass,
  findMergedAnnotation,
  findMergedRepeatableAnnotations,
  getAllMergedAnnotations,
  getAnnotation,
  getMergedAnnotation,
  getMergedRepeatableAnnotations,
  hasAnnotation,
  isAnnotated,
  isAnnotationDeclaredLocally,
  mergedAnnotations,
} = routed(toBoth);

export const { AnnotationConfigurationError } = copies.new;
