import 'annolens/metadata';

console.log(typeof Reflect.getOwnMetadata);
