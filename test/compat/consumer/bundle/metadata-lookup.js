import { findMergedAnnotation } from 'annolens';
import { fromMetadata } from 'annolens/metadata';

class Users {}
Reflect.defineMetadata('role', 'admin', Users);

console.log(findMergedAnnotation(Users, fromMetadata('role'))?.value);
