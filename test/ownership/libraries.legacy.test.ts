import { getMethod, resolveMethod } from 'annolens';
import { boundMethod } from 'autobind-decorator';
import { decorate, Mixin } from 'ts-mixer';
import { expect, test } from 'vitest';
import { Tag, tagOf, tagsOf } from '../support/index.js';
import { fieldTags, methodTags } from './support.js';

test("ts-mixer's decorate carries class and field annotations, and repeats none on a method", () => {
  @decorate(Tag('class'))
  class Crud {
    @decorate(Tag('column')) id = 0;
    @decorate(Tag('admin')) remove() {}
  }
  class Api extends Mixin(Crud, class {}) {}
  expect([tagOf(Api), fieldTags(Api)]).toEqual(['class', { id: 'column' }]);
  expect(tagsOf(getMethod(Api, 'remove'), 'hierarchy')).toEqual(['admin']);
});

test('boundMethod, above or below an annotation, leaves a method', () => {
  class Api {
    @boundMethod @Tag('above') a() {}
    @Tag('below') @boundMethod b() {}
  }
  const api = new Api();
  expect([methodTags(api), fieldTags(api)]).toEqual([{ a: 'above', b: 'below' }, {}]);
  expect([api.a, api.b].map((handler) => tagOf(resolveMethod(api, handler)))).toEqual(['above', 'below']);
});

test("ts-mixer's decorate leaves a static method a method", () => {
  class Crud {
    @decorate(Tag('admin')) static purge() {}
  }
  class Api extends Mixin(Crud, class {}) {}
  expect([methodTags(Api), fieldTags(Api)]).toEqual([{ purge: 'admin' }, {}]);
});
