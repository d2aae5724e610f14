import { getDeclaredFields, type Class } from 'annolens';
import { show, Tag } from '../fixture/tags.js';

export const questions = {
  'without linkClass': () => {
    let seen: string[] | undefined;
    const Entity = (cls: Class, _context?: ClassDecoratorContext) => {
      seen = getDeclaredFields(cls).map(show);
    };
    @Entity
    class User {
      @Tag('column') id = 0;
    }
    return { inside: seen, afterwards: getDeclaredFields(User).map(show) };
  },
};
