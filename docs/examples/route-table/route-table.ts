import { type Class, findMergedAnnotation, getQualifiedMethodName, memberOrClass, selectMethods } from 'annolens';
import { RequestMapping, Roles } from './annotations.js';

/** It asks only for RequestMapping and Roles, and so works with any annotation that is composed from them. */
export function routeTable(controller: Class) {
  const prefix = findMergedAnnotation(controller, RequestMapping)?.path ?? '';
  return selectMethods(controller, RequestMapping).map(([handler, { method, path }]) => ({
    method,
    path: prefix + path,
    roles: findMergedAnnotation(memberOrClass(controller, handler), Roles)?.value,
    handler: getQualifiedMethodName(handler),
  }));
}
