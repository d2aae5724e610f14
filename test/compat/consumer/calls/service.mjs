import { annotate, attr, defineAnnotation } from 'annolens';
import 'annolens/design-types';

export const Service = defineAnnotation('Service', { attributes: { value: attr.string() } });

export class Users {
  list() {}
}
export class Unannotated {}

annotate(Users, Service('users'));
// What a compiler emits.
Reflect.metadata('design:returntype', Array)(Users.prototype, 'list');
// What another library's decorator does.
Reflect.defineMetadata('roles', ['admin'], Users);
