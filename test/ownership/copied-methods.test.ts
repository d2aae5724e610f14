// A copied method keeps its annotations.
import {
  annotate,
  copyAnnotations,
  findAllMergedAnnotations,
  findField,
  getMethod,
  getParameter,
  getParameters,
  Implements,
  linkClass,
  memberOrClass,
  Params,
  resolveMethod,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { copyPrototype, Marker, Tag, tagOf, tagsOf, Wrapped, wrapWith } from '../support/index.js';
import { fieldTag, methodTag, methodTags, STATIC, TIMES } from './support.js';

const key = Symbol('key');
const TAGS = { history: 'auditor', exported: 'above', load: 'async', rows: 'generator', [key]: 'symbol', 7: 'number' };

function defineMixin() {
  class Audited {
    @Tag('field') stamp;
    @Tag('auditor') @Params([], Tag('since')) history(_id, _since = 0) {}
    @Tag('above') @Wrapped exported() {}
    @Tag('async') async load() {}
    @Tag('generator') *rows() {}
    @Tag('symbol') [key]() {}
    @Tag('number') 7() {}
    @Tag('getter') get size() {
      return 0;
    }
  }
  return Audited;
}

const COPIES = [
  ['descriptors', (target, mixin) => copyPrototype(target, mixin, 'constructor')],
  ['descriptors, the constructor too', (target, mixin) => copyPrototype(target, mixin)],
  [
    'assignment',
    (target, mixin) => {
      for (const name of Reflect.ownKeys(TAGS)) target.prototype[name] = mixin.prototype[name];
    },
  ],
];

describe.each(TIMES)('asked %s', (_, when) => {
  describe.each(COPIES)('methods copied by %s', (_, copy) => {
    test.each(['the copy', 'the original'])('keep their annotations, with %s asked first', (first) => {
      const Audited = defineMixin();
      class Orders {
        @Tag('own') list() {}
      }
      copy(Orders, Audited);
      return when(() => {
        if (first === 'the original') methodTags(Audited);
        expect(methodTags(Orders)).toEqual({ ...TAGS, list: 'own' });
        expect(getParameters(getMethod(Orders, 'history')).map(tagOf)).toEqual([undefined, 'since']);
        expect([getMethod(Orders, 'history').declaringClass, findField(Orders, 'stamp')]).toEqual([Orders, undefined]);
        expect([methodTags(Audited), fieldTag(Audited, 'stamp')]).toEqual([TAGS, 'field']);
      });
    });

    test('keep them through a second copy, a subclass and an override', () => {
      class First {}
      class Second {}
      copy(First, defineMixin());
      copy(Second, First);
      class Leaf extends Second {
        history() {}
      }
      return when(() => {
        expect([Leaf, Second, First].map(methodTags)).toEqual([TAGS, TAGS, TAGS]);
        expect(tagOf(resolveMethod(Leaf, new Leaf().load))).toBe('async');
        expect(tagOf(getParameter(getMethod(Leaf, 'history'), 1))).toBe('since');
      });
    });
  });

  test('a copied accessor and a copied static method keep theirs', () => {
    class Factory {
      @Tag('static') static create() {}
    }
    class Orders {}
    class Assigned {}
    copyPrototype(Orders, defineMixin(), 'constructor');
    Object.defineProperty(Orders, 'create', Object.getOwnPropertyDescriptor(Factory, 'create'));
    Assigned.create = Factory.create;
    return when(() => {
      expect([fieldTag(Orders, 'size'), methodTag(Orders, 'create', STATIC)]).toEqual(['getter', 'static']);
      expect(tagOf(resolveMethod(Assigned, Assigned.create))).toBe('static');
    });
  });

  test("a copy's own annotations come first, and never reach the original or another copy", () => {
    const Audited = defineMixin();
    class Orders {
      @Tag('written') history() {}
    }
    class Other {}
    for (const cls of [Orders, Other]) copyPrototype(cls, Audited, 'constructor');
    return when(() => {
      for (const name of ['load', 'exported']) annotate(getMethod(Orders, name), Tag('added'));
      const all = (cls) => ['history', 'load', 'exported'].map((name) => tagsOf(getMethod(cls, name)).join());
      expect(all(Orders)).toEqual(['written,auditor', 'added,async', 'added,above']);
      for (const cls of [Other, Audited]) expect(all(cls)).toEqual(['auditor', 'async', 'above']);
    });
  });

  test('of several mixins, the one whose function the class holds counts', () => {
    const mixin = (value) => {
      class Mixin {
        @Tag(value) run() {}
      }
      return Mixin;
    };
    const [A, B] = [mixin('a'), mixin('b')];
    class AThenB {}
    class BThenA {}
    for (const each of [A, B]) copyPrototype(AThenB, each, 'constructor');
    for (const each of [B, A]) copyPrototype(BThenA, each, 'constructor');
    return when(() =>
      expect([AThenB, BThenA, A, B].map((cls) => tagsOf(getMethod(cls, 'run')).join())).toEqual(['b', 'a', 'a', 'b']),
    );
  });

  test('methods that a decorator replaced with one function keep their own annotations', () => {
    const unsupported = () => {};
    const Stub = wrapWith(() => unsupported);
    class Base {}
    class Admin extends Base {
      @Tag('admin') @Stub list() {}
      @Stub @Tag('admin') purge() {}
    }
    class Open extends Base {
      @Tag('public') @Stub list() {}
      @Stub @Tag('public') purge() {}
    }
    class Bare extends Base {
      @Stub list() {}
    }
    class BareWithOthers extends Base {
      @Stub list() {}
      @Tag('other') other() {}
    }
    return when(() =>
      expect([Bare, BareWithOthers, Open, Admin].map(methodTags)).toEqual([
        {},
        { other: 'other' },
        { list: 'public', purge: 'public' },
        { list: 'admin', purge: 'admin' },
      ]),
    );
  });

  test("a copy that overwrites a class's own method keeps its annotations, after the class's own", () => {
    class Mixin {
      @Tag('plain') run() {}
      @Tag('wrapped') @Wrapped stop() {}
    }
    class Placeholders {
      run() {}
      stop() {}
    }
    class Annotated {
      @Tag('own') run() {}
    }
    for (const cls of [Placeholders, Annotated]) copyPrototype(cls, Mixin, 'constructor');
    return when(() => {
      expect(tagsOf(getMethod(Annotated, 'run'))).toEqual(['own', 'plain']);
      for (const cls of [Placeholders, Mixin]) expect(methodTags(cls)).toEqual({ run: 'plain', stop: 'wrapped' });
    });
  });
});

test('an annotation that the original gains later shows on a copy that was asked about', () => {
  const Audited = defineMixin();
  class Orders {}
  copyPrototype(Orders, Audited, 'constructor');
  expect(tagsOf(getMethod(Orders, 'history'))).toEqual(['auditor']);
  annotate(getMethod(Audited, 'history'), Tag('later'));
  expect(tagsOf(getMethod(Orders, 'history'))).toEqual(['auditor', 'later']);
});

test('so does its first', () => {
  class Audited {
    history() {}
  }
  class Orders {}
  copyPrototype(Orders, Audited, 'constructor');
  expect(methodTags(Orders)).toEqual({});
  annotate(getMethod(Audited, 'history'), Tag('first'));
  expect(methodTags(Orders)).toEqual({ history: 'first' });
});

test('annotating a copy leaves an unannotated original so', () => {
  class Audited {
    history() {}
  }
  class Orders {}
  copyPrototype(Orders, Audited, 'constructor');
  annotate(getMethod(Orders, 'history'), Tag('copy'));
  expect([Audited, Orders].map(methodTags)).toEqual([{}, { history: 'copy' }]);
});

test("a copy has what the original inherits, before its own parent's", () => {
  class Root {
    @Tag('root') run() {}
  }
  @linkClass
  class Mixin extends Root {
    @Marker run() {}
  }
  class Parent {
    @Tag('parent') run() {}
  }
  class Orders extends Parent {}
  copyPrototype(Orders, Mixin, 'constructor');
  expect(tagsOf(getMethod(Orders, 'run'), 'hierarchy')).toEqual(['root', 'parent']);
});

test.each([
  ['an interface', (cls, mixin) => Implements(mixin)(cls)],
  ['the source of copyAnnotations', (cls, mixin) => copyAnnotations(mixin, cls)],
])('an annotation counts once where the original is also %s', (_, declare) => {
  const Audited = defineMixin();
  class Orders {}
  copyPrototype(Orders, Audited, 'constructor');
  declare(Orders, Audited);
  expect(findAllMergedAnnotations(memberOrClass(Orders, 'history'), Tag)).toEqual([{ value: 'auditor' }]);
  expect(fieldTag(Orders, 'stamp')).toBe('field');
});

test('a subclass that holds its parent’s function has each annotation once', () => {
  const Audited = defineMixin();
  class Orders extends Audited {}
  copyPrototype(Orders, Audited, 'constructor');
  expect(tagsOf(getMethod(Orders, 'history'), 'hierarchy')).toEqual(['auditor']);
});

test('a class decorator may do the copying', () => {
  const Audited = defineMixin();
  @Tag('class')
  @((cls) => copyPrototype(cls, Audited))
  class Orders {
    @Tag('id') id;
    @Wrapped @Tag('own') list() {}
  }
  expect(methodTags(new Orders())).toEqual({ ...TAGS, list: 'own' });
  expect([tagOf(Orders), tagOf(Audited), methodTags(Audited)]).toEqual(['class', undefined, TAGS]);
});

test('a copied accessor keeps an annotation that is on its setter', () => {
  class Sized {
    get size() {
      return 0;
    }
    @Tag('setter') set size(_value) {}
  }
  class Orders {}
  copyPrototype(Orders, Sized, 'constructor');
  expect(fieldTag(Orders, 'size')).toBe('setter');
});

test('one stub under a symbol or a quoted name is no copy either', () => {
  const [first, second] = [() => {}, () => {}].map((stub) => wrapWith(() => stub));
  class Open {
    @Tag('public') @first [key]() {}
    @Tag('public') @second 'list-all'() {}
  }
  class Marked {
    @Marker @first [key]() {}
    @Marker @second 'list-all'() {}
  }
  expect([Marked, Open].map(methodTags)).toEqual([{}, { [key]: 'public', 'list-all': 'public' }]);
});

test("an interface's arrow function comes before the copied method that it overrides", () => {
  class Base {
    @Tag('anyone') run() {}
  }
  class Strict extends Base {
    @Tag('admin') run = () => {};
  }
  @Implements(Strict)
  class Orders {}
  copyPrototype(Orders, Base, 'constructor');
  expect(tagsOf(getMethod(Orders, 'run'), 'hierarchy')).toEqual(['admin', 'anyone']);
});

describe.each(TIMES)('a copied generator, asked %s,', (_, when) => {
  test('keeps its annotations where it overwrites an annotated one', () => {
    class Source {
      @Tag('admin') async *feed() {
        yield 1;
      }
    }
    class Api {
      @Marker async *feed() {}
    }
    copyPrototype(Api, Source, 'constructor');
    return when(() => expect(methodTags(Api)).toEqual({ feed: 'admin' }));
  });

  test('does not share what is added to another copy', () => {
    class Source {
      *rows() {}
    }
    const [One, Other] = [class {}, class {}];
    for (const cls of [One, Other]) copyPrototype(cls, Source, 'constructor');
    annotate(getMethod(One, 'rows'), Tag('public'));
    return when(() => expect([Other, One].map(methodTags)).toEqual([{}, { rows: 'public' }]));
  });
});
