import { getDeclaredMethods, getShortName, resolveMethod } from 'annolens';
import { show, Tag } from '../fixture/tags.js';

class Users {
  @Tag('route') list() {}
  @Tag('route') count_() {}
}

function list() {}

export const questions = {
  'the class keeps its name': () => getShortName(Users) === 'Users',
  'a wrapper is resolved by its name': () => show(resolveMethod(Users, list)),
  'methods keep their names': () => getDeclaredMethods(Users).map(({ name }) => /^(list|count_)$/.test(String(name))),
  'methods keep their annotations': () => getDeclaredMethods(Users).map((method) => show(method).endsWith('@route')),
};
