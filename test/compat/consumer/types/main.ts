import { attr, defineAnnotation, findMergedAnnotation, getMethod, type Class } from 'annolens';
import { getReturnType } from 'annolens/design-types';
import { fromMetadata } from 'annolens/metadata';
import { getSignature, type Type } from 'annolens/signatures';

export const Route = defineAnnotation('Route', { targets: ['method'], attributes: { value: attr.string() } });

class Users {
  @Route('/users') list() {}
}

export const path: string | undefined = findMergedAnnotation(getMethod(Users, 'list'), Route)?.value;
export const type: Class | undefined = getReturnType(getMethod(Users, 'list'));
export const Roles = fromMetadata<string[]>('roles');
export const roles: readonly string[] | undefined = findMergedAnnotation(Users, Roles)?.value;
export const returned: Type | undefined = getSignature(getMethod(Users, 'list')).returnType;

// @ts-expect-error The types are real, and not `any`.
Route(1);
// @ts-expect-error The same for this entry point.
getReturnType(Users);
// @ts-expect-error And for this one.
export const count: number | undefined = findMergedAnnotation(Users, Roles)?.value;
// @ts-expect-error And for signatures.
getSignature(1);
