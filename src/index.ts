/**
 * Annotations, handles, walkers and class queries. It loads no dependency and no Node built-in.
 * @module annolens
 */
// For its effect, which must survive tree shaking: it defines a missing `Symbol.metadata`.
import './store/store.js';

export type {
  AnnotationDecorator,
  AnnotationFactory,
  AnnotationOf,
  AnnotationType,
  Decorator,
  NestedAnnotation,
  Target,
  Use,
  UseOrAnnotation,
} from './model/annotation-type.js';
export { attr, type AttributeKinds } from './model/attr.js';
export type { Attribute, AttributeDescriptions } from './model/attribute.js';
export type { Class, ClassLike } from './model/class.js';
export { AnnotationConfigurationError, type AnnotationErrorCode } from './model/errors.js';
export type {
  ConstructorHandle,
  FieldHandle,
  Handle,
  MemberHandle,
  MemberOptions,
  MemberOrClass,
  MethodHandle,
  ParameterHandle,
} from './model/handle.js';
export { ReflectionError, type ReflectionErrorCode } from './model/reflection-error.js';
export type { StandardSchema } from './model/schema.js';
export type { TypedParams, TypedUse } from './model/typed-use.js';

export { clearCache } from './store/store.js';

export { getUserClass, isGeneratedClass, markGenerated } from './classes/generated.js';
export {
  determineCommonAncestor,
  getAllInterfaces,
  getClassHierarchy,
  getSuperclass,
  isAssignable,
  isAssignableValue,
} from './classes/hierarchy.js';
export { isClass } from './classes/is-class.js';
export {
  classNamesToString,
  getDescriptiveType,
  getShortName,
  getShortNameAsProperty,
  matchesTypeName,
} from './classes/names.js';
export {
  isPrimitiveArray,
  isPrimitiveOrWrapper,
  isPrimitiveWrapper,
  resolvePrimitiveClassName,
  resolvePrimitiveIfNecessary,
} from './classes/primitives.js';

export { getField, isFieldWritable, setField } from './members/access.js';
export { shallowCopyFieldState } from './members/copy-state.js';
export { findField, findMethod, getMethod, requireField } from './members/find.js';
export { instantiateClass, invokeDeclaredMethod, invokeMethod } from './members/invoke.js';
export {
  getInterfaceMethodIfPossible,
  getMethodCountForName,
  getMethodIfAvailable,
  getMostSpecificMethod,
  getQualifiedMethodName,
  getStaticMethod,
  hasAtLeastOneMethodWithName,
  hasMethod,
} from './members/method-queries.js';
export { findConstructor, getConstructor, getParameter, getParameters } from './members/parameters.js';
export { resolveMethod } from './members/resolve.js';
export {
  doWithFields,
  doWithLocalFields,
  doWithLocalMethods,
  doWithMethods,
  findFieldIgnoreCase,
  getAllDeclaredMethods,
  getAllFields,
  getDeclaredFields,
  getDeclaredMethods,
  getUniqueDeclaredMethods,
} from './members/walkers.js';

export { annotate } from './declare/annotate.js';
export { defineAnnotation } from './declare/define.js';
export { declareInterfaces, Implements } from './declare/interfaces.js';
export { linkClass } from './declare/link.js';
export { declareField, declareMethod } from './declare/members.js';
export type { AnnotationOptions, DecoratorLists } from './declare/options.js';
export { Params } from './declare/params.js';
export { addAnnotationSource, type AnnotationSource } from './declare/sources.js';
export { typedUse } from './declare/typed-use.js';
export { withFactory } from './declare/with-factory.js';

export {
  annotationEquals,
  annotationToString,
  annotationType,
  getDefaultValue,
  getValue,
  isAnnotation,
} from './lookup/annotations.js';
export {
  findMergedAnnotationAttributes,
  getAllAnnotationAttributes,
  getAnnotationAttributes,
  getMergedAnnotationAttributes,
  type AdaptedAttributes,
  type AttributeMap,
  type AttributeMapOptions,
} from './lookup/attribute-maps.js';
export { copyAnnotations } from './lookup/copy-annotations.js';
export {
  describeAnnotationType,
  isAnnotationType,
  type AnnotationTypeInfo,
  type AttributeInfo,
} from './lookup/describe-type.js';
export type { AnnotatedElement } from './lookup/elements.js';
export { isEntryOf, mergedAnnotations, type AnnotationEntry } from './lookup/entries.js';
export { explainAnnotation } from './lookup/explain.js';
export type { AttributeExplanation, Explanation, NearMiss } from './lookup/explanation.js';
export {
  findAllMergedAnnotations,
  findMergedRepeatableAnnotations,
  findNearestAnnotations,
  getAllMergedAnnotations,
  getMergedRepeatableAnnotations,
  getMetaAnnotationTypes,
} from './lookup/find-all.js';
export {
  findAnnotation,
  findAnnotationDeclaringClass,
  findMergedAnnotation,
  getAnnotation,
  getMergedAnnotation,
} from './lookup/find.js';
export { findLayeredAnnotation } from './lookup/layered.js';
export type { SearchStrategy } from './lookup/levels.js';
export { memberOrClass } from './lookup/member-or-class.js';
export { getOrder, Order, sortByOrder } from './lookup/order.js';
export {
  hasAnnotation,
  isAnnotated,
  isAnnotationDeclaredLocally,
  isAnnotationInherited,
  isAnnotationMetaPresent,
} from './lookup/presence.js';
export { selectFields, selectMethods, selectParameters } from './lookup/select.js';
export { synthesizeAnnotation } from './lookup/synthesize.js';
