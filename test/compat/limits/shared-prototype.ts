import { getAllFields, linkClass } from 'annolens';
import { withSharedPrototype, type Ordinary } from '../fixture/ordinary.js';
import { show, Tag } from '../fixture/tags.js';

function define(replace: Ordinary) {
  @replace
  class User {
    @Tag('column') id = 0;
  }
  return User;
}

const throughInstance = (cls: new () => object) => getAllFields(new cls()).map(show);

export const questions = {
  'only through an instance': () => throughInstance(define(withSharedPrototype)),
  'once the class has been asked about': () => {
    const User = define(withSharedPrototype);
    throughInstance(User);
    getAllFields(User);
    return throughInstance(User);
  },
  'with an annotation on the class': () => {
    @Tag
    @withSharedPrototype
    class User {
      @Tag('column') id = 0;
    }
    return throughInstance(User);
  },
  'with linkClass': () =>
    throughInstance(
      define((cls, context) => {
        linkClass(cls, context);
        return withSharedPrototype(cls);
      }),
    ),
};
