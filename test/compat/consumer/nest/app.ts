// Built with the loose options that Nest's starter project has: no `strict`, CommonJS, and emitted types.
import {
  attr,
  defineAnnotation,
  findMergedAnnotation,
  getConstructor,
  getParameter,
  requireField,
  resolveMethod,
} from 'annolens';
import { getParameterTypes } from 'annolens/design-types';

export const Roles = defineAnnotation('Roles', {
  targets: ['class', 'method'],
  attributes: { value: attr.string().array(), audit: attr.boolean().default(false), note: attr.string().optional() },
});
export const AdminOnly = defineAnnotation('AdminOnly', { meta: [Roles('admin')] });
export const Inject = defineAnnotation('Inject', {
  targets: ['parameter', 'field'],
  attributes: { value: attr.string().default('auto') },
});

export class Store {}

@Roles('user')
export class Users {
  @Inject() clock: Date;
  constructor(@Inject('store') readonly store: Store) {}
  @AdminOnly remove(@Inject _id) {}
  @Roles({ value: ['a', 'b'], audit: true }) async list() {}
}

export function refusedByTheTypes() {
  // @ts-expect-error A required attribute stays required without strictNullChecks.
  Roles({ audit: true });
  // @ts-expect-error So does its kind.
  Roles(1);
  class Misplaced {
    // @ts-expect-error Targets are still checked.
    @Roles('user') field: string;
  }
  return new Misplaced().field;
}

const roles: readonly string[] = findMergedAnnotation(
  resolveMethod(Users, Reflect.get(Users.prototype, 'remove')),
  Roles,
).value;

export const answers = {
  roles,
  field: findMergedAnnotation(requireField(Users, 'clock'), Inject).value,
  parameter: findMergedAnnotation(getParameter(getConstructor(Users), 0), Inject).value,
  types: getParameterTypes(getConstructor(Users)).map((type) => type.name),
};
