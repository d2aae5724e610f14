import { getDeclaredFields, type Class } from 'annolens';
import { show, Tag } from '../fixture/tags.js';

let seen: string[] | undefined;
const Entity = (cls: Class, _context?: ClassDecoratorContext) => {
  seen = getDeclaredFields(cls).map(show);
};

@Entity
class User {
  @Tag('column') id = 0;
}

export const questions = {
  'inside a class decorator': () => seen,
  afterwards: () => getDeclaredFields(User).map(show),
};
