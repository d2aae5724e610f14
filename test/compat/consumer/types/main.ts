import { attr, defineAnnotation, findMergedAnnotation, getMethod, type Class } from 'annolens';
import { getReturnType } from 'annolens/design-types';

export const Route = defineAnnotation('Route', { targets: ['method'], attributes: { value: attr.string() } });

class Users {
  @Route('/users') list() {}
}

export const path: string | undefined = findMergedAnnotation(getMethod(Users, 'list'), Route)?.value;
export const type: Class | undefined = getReturnType(getMethod(Users, 'list'));

// @ts-expect-error The types are real, and not `any`.
Route(1);
// @ts-expect-error The same for this entry point.
getReturnType(Users);
