// The rules of ownership, among real packages.
import { getMethod, Implements, invokeMethod, resolveMethod, selectFields, selectMethods } from 'annolens';
import { createRequire } from 'node:module';
import { findTag, selected, Tag } from '../fixture/tags.js';

const require = createRequire(process.env.CHECKOUT!);
const { mix, Mixin } = require('ts-mixer');
const { boundClass } = require('autobind-decorator');
const hoistStatics = require('hoist-non-react-statics');
const { spyOn } = require('jest-mock');

function defineCrud() {
  class Crud {
    @Tag('column') id = 0;
    @Tag('admin') remove() {
      return 'crud';
    }
  }
  return Crud;
}

export const questions = {
  'ts-mixer': () => {
    class Audit {
      @Tag('auditor') log() {}
    }
    class Api extends Mixin(defineCrud(), Audit) {}
    return [selected(selectMethods(Api, Tag)), findTag(resolveMethod(Api, new Api().remove))];
  },
  'ts-mixer, with Implements': () => {
    const Crud = defineCrud();
    @Implements(Crud)
    class Api extends Mixin(Crud, class {}) {}
    return [selected(selectFields(Api, Tag)), selected(selectMethods(Api, Tag))];
  },
  "ts-mixer's decorator": () => {
    @Tag('class')
    @mix(defineCrud())
    class Api {
      @Tag('own') list() {}
    }
    return [findTag(Api), findTag(resolveMethod(Api, new Api().list)), findTag(getMethod(Api, 'remove'))];
  },
  'autobind-decorator': () => {
    class Api extends defineCrud() {
      override remove() {
        return 'api';
      }
    }
    boundClass(Api);
    const api = new Api();
    return [
      selectMethods(Api, Tag).map(([method]) => invokeMethod(method, api)),
      findTag(resolveMethod(Api, api.remove)),
    ];
  },
  'hoist-non-react-statics': () => {
    const Crud = defineCrud();
    const Wrapper = hoistStatics(class Wrapper {}, Crud);
    return [selected(selectMethods(Wrapper, Tag)), findTag(getMethod(Crud, 'remove'))];
  },
  'jest-mock': () => {
    const crud = new (defineCrud())();
    spyOn(crud, 'remove');
    return findTag(resolveMethod(crud, crud.remove));
  },
};
