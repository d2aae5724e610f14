import {
  classNamesToString,
  determineCommonAncestor,
  getAllFields,
  getAllInterfaces,
  getClassHierarchy,
  getDescriptiveType,
  getShortName,
  getShortNameAsProperty,
  getSuperclass,
  getUserClass,
  Implements,
  isAssignable,
  isAssignableValue,
  isClass,
  isGeneratedClass,
  isPrimitiveArray,
  isPrimitiveOrWrapper,
  isPrimitiveWrapper,
  markGenerated,
  matchesTypeName,
  resolvePrimitiveClassName,
  resolvePrimitiveIfNecessary,
} from 'annolens';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { AsFunction, copyPrototype, expectError, Marker } from '../support/index.js';

class Closeable {}
class Stream extends Closeable {}
class Named {}
@Implements(Stream)
class Base {}
@Implements(Named, Stream)
class UserService extends Base {}
class URLService extends Base {}
const Generated = markGenerated(class Generated extends UserService {});

test('classes are told from other functions', () => {
  function Old() {}
  function minified() {}
  minified.prototype.run = () => {};
  const classes = [
    Base,
    class {},
    class extends null {},
    Map,
    Symbol,
    Old,
    minified,
    new Proxy(Base, {}),
    AsFunction(class {}),
    runInNewContext('(class {})'),
  ];
  const others = [
    function helper() {},
    () => {},
    async function Async() {},
    function* Generator() {},
    Base.bind(null),
    { M() {} }.M,
    Marker,
    Marker(),
    new Base(),
    undefined,
    'Base',
  ];
  expect([classes.map(isClass), others.map(isClass)]).toEqual([classes.map(() => true), others.map(() => false)]);
});

test('the hierarchy stops before Object', () => {
  expect(
    [UserService, Base, class extends Object {}, class extends null {}, Object, RangeError].map(getSuperclass),
  ).toEqual([Base, undefined, undefined, undefined, undefined, Error]);
  expect(getClassHierarchy(new UserService())).toEqual([UserService, Base]);
  expect([UserService, new URLService(), Named].map(getAllInterfaces)).toEqual([[Named, Stream], [Stream], []]);
});

test('assignability honours interfaces and primitives', () => {
  expect(
    [UserService, Base, Named, Closeable, Object, URLService].map((target) => isAssignable(target, UserService)),
  ).toEqual([true, true, true, true, true, false]);
  const yes = [
    [Closeable, new UserService()],
    [Number, 1],
    [BigInt, 1n],
    [Symbol, Symbol()],
    [Object, 'a'],
    [Object, Object.create(null)],
    [Function, Base],
    [Function, async () => {}],
    [Base, null],
  ];
  const no = [
    [String, 1],
    [Named, new Base()],
    [Base, Base],
    [Base, {}],
    [Number, null],
    [Boolean, undefined],
  ];
  expect([yes, no].map((pairs) => pairs.map(([target, value]) => isAssignableValue(target, value)))).toEqual([
    yes.map(() => true),
    no.map(() => false),
  ]);
  expectError(() => isAssignable(Base, new Base()), 'INVALID_ARGUMENT', 'getUserClass');
});

test('a common ancestor is absent where it is only Object', () => {
  const pairs = [
    [UserService, URLService],
    [Base, UserService],
    [UserService, Named],
    [Named, Base],
    [Base, Object],
    [undefined, Base],
    [undefined, undefined],
  ];
  expect(pairs.map(([a, b]) => determineCommonAncestor(a, b))).toEqual([
    Base,
    Base,
    Named,
    undefined,
    undefined,
    Base,
    undefined,
  ]);
});

test('generated subclasses are looked through', () => {
  const Twice = markGenerated(class extends Generated {});
  class Handwritten extends Generated {}
  expect([Generated, UserService, Handwritten].map(isGeneratedClass)).toEqual([true, false, false]);
  const subjects = [
    new Twice(),
    Generated,
    Handwritten,
    new Proxy(new Base(), {}),
    Object.create(new Base()),
    { constructor: Base },
    Object.create(null),
  ];
  expect(subjects.map(getUserClass)).toEqual([UserService, UserService, Handwritten, Base, Base, Object, Object]);
  expectError(() => markGenerated(Base), 'INVALID_ARGUMENT', 'Base');
});

test('an instance whose class cannot be told is an error', () => {
  class Undeclared {}
  copyPrototype(Undeclared, Named);
  expectError(() => getUserClass(new Undeclared()), 'UNKNOWN_CLASS', 'Named', '@Implements');
  expectError(() => getAllFields(new Undeclared()), 'UNKNOWN_CLASS');
  getSuperclass(Undeclared);
  expect(getUserClass(new Undeclared())).toBe(Undeclared);
});

test('primitives go by their typeof names', () => {
  expect(
    ['number', 'string', 'boolean', 'bigint', 'symbol', 'Number', 'object', 'constructor'].map(
      resolvePrimitiveClassName,
    ),
  ).toEqual([Number, String, Boolean, BigInt, Symbol, undefined, undefined, undefined]);
  expect(
    [Number, 'number', Date, 'Date'].map((type) => [isPrimitiveWrapper(type), isPrimitiveOrWrapper(type)]),
  ).toEqual([
    [true, true],
    [false, true],
    [false, false],
    [false, false],
  ]);
  expect(['string', Date].map(resolvePrimitiveIfNecessary)).toEqual([String, Date]);
  expectError(() => resolvePrimitiveIfNecessary('int'), 'INVALID_ARGUMENT', "'int'");
  const typed = [
    Uint8Array,
    Buffer,
    new Float64Array(1),
    runInNewContext('Int8Array'),
    runInNewContext('new Int8Array(1)'),
  ];
  expect(
    [...typed, Array, [1], DataView, new DataView(new ArrayBuffer(1)), undefined, () => {}].filter(isPrimitiveArray),
  ).toEqual(typed);
});

test('names', () => {
  expect([UserService, Generated, class {}, 'a.b/c#d.js#Outer.Inner'].map(getShortName)).toEqual([
    'UserService',
    'UserService',
    '',
    'Outer.Inner',
  ]);
  expect([UserService, URLService, 'user.js#Outer.Inner', 'A', 'Éclair'].map(getShortNameAsProperty)).toEqual([
    'userService',
    'URLService',
    'inner',
    'a',
    'éclair',
  ]);
  expect(
    [
      [Base, 'Base'],
      [Number, 'number'],
      [Base, 'base'],
      [Base, undefined],
      [class {}, ''],
    ].map(([cls, name]) => matchesTypeName(cls, name)),
  ).toEqual([true, true, false, false, false]);
  expect([classNamesToString([Base, Named]), classNamesToString(Base, Named), classNamesToString(new Set())]).toEqual([
    '[Base, Named]',
    '[Base, Named]',
    '[]',
  ]);
  expect([1, [], new Base(), new Generated(), Object.create(null), null].map(getDescriptiveType)).toEqual([
    'Number',
    'Array',
    'Base',
    'Generated extending UserService',
    'Object',
    undefined,
  ]);
});
