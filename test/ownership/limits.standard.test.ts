// The limits of docs/limits.md that standard decorators alone have. Each test is named for the right answer.
import { declareInterfaces, getMethod, linkClass, requireField } from 'annolens';
import { AsFunction, AsSubclass, copyPrototype, Marker, Tag, tagsOf, Wrapped } from '../support/index.js';
import { run } from './builds.js';
import { limit } from './limit.js';
import { fieldTags, members, methodTags, nextJob, Nothing } from './support.js';

const BOTH = { id: 'field', run: 'method' };

/** `Link` goes on the class, and `meet` is called with it between two lookups. */
const LINK = { linkClass: { Link: linkClass } };
const INSTANCE = { 'an instance': { meet: (cls) => Reflect.construct(cls, []) } };
const LOOKUP = { 'a lookup': { meet: members } };

limit('a class decorator finds fields and wrapped methods', {
  right: BOTH,
  waysRound: {
    linkClass: { link: linkClass },
    'a class annotation below': { Below: Marker },
    'a method with no wrapper above its annotation': { Above: Nothing },
  },
  ask({ link = Nothing, Below = Nothing, Above = Wrapped } = {}) {
    @((cls, context) => void (link(cls, context), (cls.seen = members(cls))))
    @Below
    class Api {
      @Tag('field') id;
      @Above @Tag('method') run() {}
    }
    return Api.seen;
  },
});

limit('a subclass that a decorator returns has its fields and wrapped methods', {
  right: BOTH,
  waysRound: { ...LINK, ...INSTANCE },
  ask({ Link = Nothing, meet = Nothing } = {}) {
    @((cls) => {
      @Link
      class Extended extends cls {
        @Tag('field') id;
        @Wrapped @Tag('method') run() {}
      }
      return Extended;
    })
    class Api {}
    members(Api);
    meet(Api);
    return members(Api);
  },
});

limit('so does a class whose metadata was overwritten', {
  right: BOTH,
  waysRound: { ...LINK, ...INSTANCE },
  ask({ Link = Nothing, meet = Nothing } = {}) {
    @Link
    class Api {
      @Tag('field') id;
      @Wrapped @Tag('method') run() {}
    }
    class Paged {
      @Tag('page') page() {}
    }
    members(Object.assign(Api, Paged));
    meet(Api);
    return members(Api);
  },
});

for (const replace of [AsFunction, AsSubclass])
  limit(`and the original of a class that was replaced by ${replace.name}`, {
    right: BOTH,
    waysRound: { ...LINK, ...INSTANCE, ...LOOKUP },
    ask({ Link = Nothing, meet = Nothing } = {}) {
      let Original;
      @((cls) => replace((Original = cls)))
      @Link
      class Api {
        @Tag('field') id;
        @Wrapped @Tag('method') run() {}
      }
      members(Original);
      meet(Api);
      return members(Original);
    },
  });

for (const [when, wait] of [
  ['in the same job', undefined],
  ['in a later job', nextJob],
] as const)
  limit(`a copy has a wrapped method's and an inherited annotation, ${when}`, {
    right: { run: 'wrapped', stop: 'inherited' },
    waysRound: {
      ...LINK,
      ...INSTANCE,
      ...LOOKUP,
      Implements: { meet: (Mixin, Copy) => declareInterfaces(Copy, Mixin) },
    },
    async ask({ Link = Nothing, meet = Nothing } = {}) {
      class Root {
        @Tag('inherited') stop() {}
      }
      @Link
      class Mixin extends Root {
        @Wrapped @Tag('wrapped') run() {}
        @Marker stop() {}
      }
      class Copy {}
      copyPrototype(Copy, Mixin, 'constructor');
      if (wait) await wait();
      methodTags(Copy);
      meet(Mixin, Copy);
      return methodTags(Copy);
    },
  });

limit('a class keeps its own annotations under the statics of one with the same members', {
  right: [['admin'], { id: 'admin', list: 'admin' }, { id: 'public', list: 'public' }],
  waysRound: { ...LINK, ...INSTANCE },
  ask({ Link = Nothing, meet = Nothing } = {}) {
    @Link
    class Open {
      @Tag('public') id;
      @Wrapped @Tag('public') list() {}
    }
    @Link
    class Admin {
      @Tag('admin') id;
      @Wrapped @Tag('admin') list() {}
    }
    members(Object.assign(Admin, Open));
    meet(Admin);
    const [list, own] = [tagsOf(getMethod(Admin, 'list')), members(Admin)];
    // Unless something has told them apart, a lookup on the second class throws.
    return [list, own, own.id === 'admin' && members(Open)];
  },
});

limit("a plain function gains nothing from a class's statics", {
  right: {},
  waysRound: LINK,
  ask({ Link = Nothing } = {}) {
    @Link
    class Source {
      @Tag('field') id;
    }
    return fieldTags(Object.assign(function Component() {}, Source));
  },
});

limit('in ES5, a class gains nothing from the statics of one with other members', {
  right: {},
  waysRound: LINK,
  ask: ({ Link = Nothing } = {}) =>
    run(
      'ES5',
      `@Link class Paged { @Tag('cursor') cursor = 0; }
      class Users { constructor() { touch(this); } }
      return members(Object.assign(Users, Paged));`,
      { Link },
    ),
});

limit('a subclass that a decorator returns, with the same members as the class, has its own', {
  right: Array(2).fill(['added', 'written']),
  waysRound: { ...LINK, ...INSTANCE },
  ask({ Link = Nothing, meet = Nothing } = {}) {
    @((cls) => {
      @Link
      class Extended extends cls {
        @Tag('added') id;
        @Wrapped @Tag('added') run() {}
      }
      return Extended;
    })
    class Api {
      @Tag('written') id;
      @Wrapped @Tag('written') run() {}
    }
    members(Api);
    meet(Api);
    return [requireField(Api, 'id'), getMethod(Api, 'run')].map((member) => tagsOf(member, 'hierarchy'));
  },
});

for (const [name, right, copy] of [
  ['method', ['own', 'mixin'], (Target, Mixin) => copyPrototype(Target, Mixin, 'constructor')],
  ['statics', ['own'], Object.assign],
] as const)
  limit(`a class keeps its annotations under the ${name} of a later class whose method has the same text`, {
    right,
    waysRound: LINK,
    ask({ Link = Nothing } = {}) {
      @Link
      class Target {
        @Tag('own') run() {}
      }
      @Link
      class Mixin {
        @Tag('mixin') run() {}
      }
      copy(Target, Mixin);
      return tagsOf(getMethod(Target, 'run'), 'hierarchy');
    },
  });
