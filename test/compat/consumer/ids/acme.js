// A framework, which is built as an ES module and as CommonJS. `Careless` lacks an id, and shows what goes wrong then.
import { attr, defineAnnotation, findMergedAnnotation, withFactory } from 'annolens';

class DefaultVoter {}

const Rule = defineAnnotation('Rule', { attributes: { value: attr.string() } });
const RolesType = defineAnnotation('Roles', {
  id: 'acme/roles',
  meta: [Rule('roles')],
  attributes: { value: attr.string().array(), voter: attr.class().default(DefaultVoter) },
});
export const Roles = withFactory(RolesType, (...value) => RolesType(value));
export const AdminOnly = defineAnnotation('AdminOnly', { id: 'acme/admin-only', meta: [Roles('admin')] });
export const Careless = defineAnnotation('Careless');

export function mark(cls) {
  AdminOnly()(cls);
  Careless()(cls);
  return cls;
}

export const read = (cls) => ({
  roles: findMergedAnnotation(cls, Roles)?.value,
  rule: findMergedAnnotation(cls, Rule)?.value,
  careless: findMergedAnnotation(cls, Careless) !== undefined,
});
