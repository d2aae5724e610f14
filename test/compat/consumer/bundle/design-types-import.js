import 'annolens/design-types';

console.log(typeof Reflect.getOwnMetadata);
