/**
 * Reads the fields, parameter names and generic types that a build recorded in a class.
 * @module annolens/signatures
 */
export { getAllFieldSignatures, getSignature, hasSignature } from './get-signature.js';
export type {
  ClassSignature,
  ConstructorSignature,
  FieldSignature,
  MemberSignature,
  MethodSignature,
  ParameterSignature,
  Visibility,
} from './signature.js';
export { isAssignableType, resolveTypeArguments } from './supertypes.js';
export type {
  ArrayType,
  ClassType,
  EnumType,
  InterfaceType,
  LiteralType,
  OtherType,
  PrimitiveType,
  Type,
  UnionType,
  VariableType,
  WrittenType,
} from './type.js';
