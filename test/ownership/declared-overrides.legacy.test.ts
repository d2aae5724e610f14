import {
  annotate,
  declareField,
  defineAnnotation,
  getMethod,
  invokeMethod,
  resolveMethod,
  selectMethods,
} from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Tag, tagOf } from '../support/index.js';
import { limit } from './limit.js';
import { fieldTag, methodTags, STATIC } from './support.js';

class Crud {
  @Tag('anyone') remove() {
    return 'removed';
  }
}

test('a declare field annotates the inherited method, for that class alone', () => {
  class Users extends Crud {
    @Tag('admin') declare remove: () => string;
  }
  class Orders extends Crud {}
  class Admins extends Users {}
  const { remove } = Crud.prototype;
  expect([Admins, Orders, Users].map((cls) => tagOf(resolveMethod(cls, remove)))).toEqual(['admin', 'anyone', 'admin']);
  expect(methodTags(Users)).toEqual({ remove: 'admin' });
  expect([fieldTag(Users, 'remove'), invokeMethod(getMethod(Users, 'remove'), new Users())]).toEqual([
    'admin',
    'removed',
  ]);
});

test('an annotation for methods alone may go on a field that overrides one, and on no other', () => {
  const Route = defineAnnotation('Route', { targets: ['method'] });
  class Users extends Crud {
    @Route remove = () => 'arrow';
  }
  expect(selectMethods(Users, Route).map(([method]) => invokeMethod(method, new Users()))).toEqual(['arrow']);
  expectError(() => Route(Users.prototype, 'other', undefined), 'WRONG_TARGET');
});

limit('a decorator on a declare static annotates the static member', {
  right: { create: 'declared' },
  waysRound: { annotate },
  ask(mend) {
    class Factory {
      static create() {}
    }
    class Users extends Factory {
      @Tag('declared') declare static create: () => void;
    }
    mend?.(declareField(Users, 'create', STATIC), Tag('declared'));
    return methodTags(Users);
  },
});
