import { Controller, Get, SetMetadata, UseGuards } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { IntersectionType, OmitType, PartialType } from '@nestjs/mapped-types';
import {
  addAnnotationSource,
  copyAnnotations,
  declareField,
  findAllMergedAnnotations,
  findMergedAnnotation,
  getAllFields,
  getMethod,
  memberOrClass,
  selectMethods,
} from 'annolens';
import { fromMetadata, getOwnMetadata } from 'annolens/metadata';
import { getMetadataStorage, IsEmail, IsString, MinLength } from 'class-validator';
import { Mixin, settings } from 'ts-mixer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Tag, tagsOf } from '../support/index.js';

const Roles = fromMetadata('roles');
const rolesOf = (cls, name) => findMergedAnnotation(memberOrClass(cls, cls.prototype[name]), Roles)?.value;
const reflector = new Reflector();
const nestRolesOf = (cls, name) => reflector.getAllAndOverride('roles', [cls.prototype[name], cls]);

describe('Nest', () => {
  @Controller('users')
  @SetMetadata('roles', ['user'])
  class Users {
    @Get() list() {}
    @Get('audit') @SetMetadata('roles', ['admin']) audit() {}
    @Get('open') @SetMetadata('roles', []) open() {}
  }

  test("a guard reads what Nest's Reflector does", () => {
    class Inherits extends Users {}
    for (const cls of [Users, Inherits]) {
      const answers = [rolesOf, nestRolesOf].map((read) => ['list', 'audit', 'open'].map((name) => read(cls, name)));
      expect(answers).toEqual(Array(2).fill([['user'], ['admin'], []]));
    }
  });

  test('an override keeps the role that Reflector loses', () => {
    class Overrides extends Users {
      @Get('audit') audit() {}
    }
    expect([rolesOf(Overrides, 'audit'), nestRolesOf(Overrides, 'audit')]).toEqual([['admin'], ['user']]);
  });

  test('a guard reads what Reflector does on a handler that was bound, or wrapped with the method for its prototype', () => {
    class Wrapped extends Users {
      @SetMetadata('roles', ['auditor']) audit() {}
    }
    Wrapped.prototype.audit = Object.setPrototypeOf(function audit() {}, Wrapped.prototype.audit);
    const bound = Users.prototype.list.bind(null);
    SetMetadata('roles', ['bound'])(Users.prototype, 'list', { value: bound });
    const handlers = [Wrapped.prototype.audit, bound];
    const ours = handlers.map((handler) => findMergedAnnotation(memberOrClass(Wrapped, handler), Roles).value);
    expect(ours).toEqual([['auditor'], ['bound']]);
    expect(ours).toEqual(handlers.map((handler) => reflector.getAllAndOverride('roles', [handler, Wrapped])));
  });

  test('routes are listed', () => {
    const routes = selectMethods(Users, fromMetadata('path')).map(([{ name }, { value }]) => [name, value].join(' '));
    expect(routes).toEqual(['list /', 'audit audit', 'open open']);
  });

  test("Reflector.createDecorator's decorator stands for its key, as it does for Reflector", () => {
    const Scope = Reflector.createDecorator({ transform: (value) => value.toUpperCase() });
    @Scope('class')
    class Subject {
      @Scope('method') run() {}
    }
    expect(fromMetadata(Scope)).toBe(fromMetadata(Scope.KEY));
    expect(findMergedAnnotation(memberOrClass(Subject, 'run'), fromMetadata(Scope))).toEqual({ value: 'METHOD' });
    expect([Subject, getMethod(Subject, 'run')].map((each) => getOwnMetadata(each, Scope))).toEqual([
      'CLASS',
      'METHOD',
    ]);
  });

  test('a class that is a key stays one, though it has a KEY', () => {
    class Token {
      static KEY = 'other';
    }
    @SetMetadata(Token, 1)
    class Subject {}
    expect(findMergedAnnotation(Subject, fromMetadata(Token))).toEqual({ value: 1 });
  });

  test("UseGuards: Nest copies a parent's guards into the child, so the nearest list is the whole", () => {
    const [a, b, c] = ['a', 'b', 'c'].map((name) => ({ name, canActivate: () => true }));
    @UseGuards(a)
    class Parent {}
    @UseGuards(b)
    class Child extends Parent {
      @UseGuards(c) run() {}
    }
    const Guards = fromMetadata('__guards__');
    expect(findMergedAnnotation(Child, Guards).value).toBe(reflector.get('__guards__', Child));
    const lists = findAllMergedAnnotations(memberOrClass(Child, 'run'), Guards).map(({ value }) => value);
    expect(lists).toEqual([[a], [a, b], [c]]);
  });

  test("ts-mixer's copies keep the methods' roles, and copyAnnotations brings the class's", () => {
    class Mixed extends Mixin(Users, class Other {}) {}
    expect([rolesOf(Mixed, 'audit'), rolesOf(Mixed, 'list')]).toEqual([['admin'], undefined]);
    copyAnnotations(Users, Mixed);
    expect([rolesOf(Mixed, 'audit'), rolesOf(Mixed, 'list')]).toEqual([['admin'], ['user']]);
  });

  test("so do ts-mixer's proxies", () => {
    onTestFinished(() => void (settings.prototypeStrategy = 'copy'));
    settings.prototypeStrategy = 'proxy';
    class Mixed extends Mixin(Users, class Other {}) {}
    expect(rolesOf(Mixed, 'audit')).toEqual(['admin']);
  });
});

describe('class-validator and mapped types', () => {
  function* rules(cls) {
    for (const rule of getMetadataStorage().getTargetValidationMetadatas(cls, '', true, false))
      if (rule.target === cls) yield [declareField(cls, rule.propertyName), Tag(rule.name)];
  }
  const fieldsOf = (cls) => Object.fromEntries(getAllFields(cls).map((f) => [f.name, tagsOf(f, 'hierarchy')]));

  class User {
    @Tag('personal') @IsEmail() email;
    @MinLength(8) @IsString() password;
  }

  test('a source shows the rules, on subclasses too', () => {
    onTestFinished(addAnnotationSource(rules));
    class Admin extends User {
      @MinLength(2) email;
    }
    expect(fieldsOf(Admin)).toEqual({
      email: ['minLength', 'personal', 'isEmail'],
      password: ['isString', 'minLength'],
    });
  });

  test('copyAnnotations adds what a mapped type lost, and doubles no rule that it kept', () => {
    onTestFinished(addAnnotationSource(rules));
    class Change extends copyAnnotations(User, PartialType(User)) {}
    expect(fieldsOf(Change).email).toEqual(['isEmail', 'isOptional', 'personal']);
    class Card extends copyAnnotations(User, OmitType(User, ['password']), ({ name }) => name !== 'password') {}
    expect(fieldsOf(Card)).toEqual({ email: ['isEmail', 'personal'] });
  });

  test('an intersection takes a copy from each side', () => {
    class Contact {
      @Tag('contact') email;
      @Tag('contact') phone;
    }
    const Both = copyAnnotations(Contact, copyAnnotations(User, IntersectionType(User, Contact)));
    expect(fieldsOf(Both)).toMatchObject({ email: ['personal', 'contact'], phone: ['contact'] });
  });
});
