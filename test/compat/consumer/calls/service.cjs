const { annotate, attr, defineAnnotation } = require('annolens');
require('annolens/design-types');

const Service = defineAnnotation('Service', { attributes: { value: attr.string() } });

class Users {
  list() {}
}
class Unannotated {}

annotate(Users, Service('users'));
// What a compiler emits.
Reflect.metadata('design:returntype', Array)(Users.prototype, 'list');
// What another library's decorator does.
Reflect.defineMetadata('roles', ['admin'], Users);

module.exports = { Service, Users, Unannotated };
