import {
  annotate,
  attr,
  copyAnnotations,
  declareField,
  defineAnnotation,
  findField,
  findLayeredAnnotation,
  findMergedAnnotation,
  findMethod,
  findNearestAnnotations,
  getAllFields,
  getConstructor,
  getDeclaredFields,
  getDeclaredMethods,
  getMethod,
  getParameter,
  Implements,
  mergedAnnotations,
  Params,
  requireField,
  selectMethods,
  selectParameters,
} from 'annolens';
import { Mixin } from 'ts-mixer';
import { describe, expect, test } from 'vitest';
import { collect, expectError, Get, Mapping, Marker, names, Tag, tagOf, tagsOf } from '../support/index.js';

const all = (element) => tagsOf(element, 'hierarchy');
const nearest = (element) => findNearestAnnotations(element, Tag).map(({ value }) => value);
const tagged = (...values) => {
  class Tagged {}
  annotate(Tagged, ...values.map((value) => Tag(value)));
  return Tagged;
};

class Contract {
  @Params([], Tag('Contract.run.1')) run(_a, _b) {}
}
@Tag('Base')
class Base {
  @Tag('Base.id') id;
  @Tag('Base.run') run() {}
}
@Tag('Source')
@Params(Tag('constructor'))
@Implements(Contract)
class Source extends Base {
  @Tag('Source.name') name;
  @Tag('Source.run') @Tag('Source.run') @Params(Tag('Source.run.0')) run() {}
  @Tag('Source.other') other() {}
  @Tag('Source.create') static create() {}
}
declareField(Source, 'plain');

describe('what is copied', () => {
  class Target {
    run() {}
    static create() {}
  }
  const result = copyAnnotations(Source, Target);

  test('what find sees on the class, level by level', () => {
    expect(result).toBe(Target);
    expect(all(Target)).toEqual(['Source', 'Base']);
    expect(nearest(Target)).toEqual(['Source']);
    expect(findMergedAnnotation(Target, Tag)).toBe(findMergedAnnotation(Source, Tag));
  });

  test('each field, which it declares', () => {
    expect(names(getDeclaredFields(Target))).toEqual(['Target.name', 'Target.plain', 'Target.id']);
    expect(getAllFields(Target).map(tagOf)).toEqual(['Source.name', undefined, 'Base.id']);
  });

  test('each method that the target has, with its parameters, and no constructor', () => {
    const run = getMethod(Target, 'run');
    expect(all(run)).toEqual(['Source.run', 'Source.run', 'Base.run']);
    expect(selectParameters(run, Tag).map(([, { value }]) => value)).toEqual(['Source.run.0', 'Contract.run.1']);
    expect(tagOf(getMethod(Target, 'create', { static: true }))).toBe('Source.create');
    expect(findMethod(Target, 'other')).toBeUndefined();
    expect(selectParameters(getConstructor(Target), Tag)).toEqual([]);
  });

  test('it can stand in an extends', () => {
    class Derived extends copyAnnotations(Source, class {}) {
      @Tag('own') id;
    }
    expect(all(requireField(Derived, 'id'))).toEqual(['own', 'Base.id']);
  });

  test('a method that the target inherits gets them, and its parent does not', () => {
    class Parent {
      other() {}
    }
    const Child = copyAnnotations(Source, class extends Parent {});
    expect([Child, Parent].map((cls) => tagOf(getMethod(cls, 'other')))).toEqual(['Source.other', undefined]);
  });

  test('layers and aliases survive, through a copy of a copy too', () => {
    @Mapping({ method: 'POST' })
    class Far {}
    @Mapping('/near')
    class Near extends Far {}
    const Twice = copyAnnotations(copyAnnotations(Near, class {}), class {});
    expect(findLayeredAnnotation(Twice, Mapping)).toEqual({ value: ['/near'], path: ['/near'], method: ['POST'] });
  });

  test("a field goes to the target's method of its name, which stays a method", () => {
    class Arrow extends Base {
      @Tag('Arrow.run') run = () => {};
      @Tag('Arrow.stop') stop = () => {};
    }
    class Plain {
      run() {}
      stop() {}
    }
    copyAnnotations(Arrow, Plain);
    expect(getDeclaredMethods(Plain).map(all)).toEqual([['Arrow.run', 'Base.run'], ['Arrow.stop']]);
    expect(names(getAllFields(Plain))).toEqual(['Plain.id']);

    class Both extends class {
      run() {}
    } {
      @Marker run = () => {};
    }
    copyAnnotations(Arrow, Both);
    expect(nearest(getMethod(Both, 'run'))).toEqual(['Arrow.run']);
    expect(tagOf(requireField(Both, 'run'))).toBe('Arrow.run');
  });

  test("a method goes to the target's field of its name, which stays a field", () => {
    class From {
      @Tag('method') run() {}
    }
    class To {
      @Tag('own') run = () => {};
    }
    copyAnnotations(From, copyAnnotations(From, To));
    expect(tagsOf(requireField(To, 'run'))).toEqual(['own', 'method']);
    expect(selectMethods(To, Tag)).toEqual([]);
  });

  test('it is a snapshot: neither class changes the other afterwards', () => {
    const From = tagged('first');
    const To = copyAnnotations(From, class {});
    annotate(From, Tag('from'));
    annotate(To, Tag('to'));
    expect([From, To].map(all)).toEqual([
      ['first', 'from'],
      ['to', 'first'],
    ]);
  });

  test('no schema or decorators list runs again', () => {
    const calls = [];
    const list = () => [() => void calls.push('decorator')];
    const schema = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value: calls.push(value) }) } };
    const Effect = defineAnnotation('Effect', {
      attributes: { value: attr.schema(schema) },
      decorators: { legacy: list, standard: list },
    });
    @Effect('schema')
    class From {}
    expect(findMergedAnnotation(copyAnnotations(From, class {}), Effect)).toEqual({ value: 1 });
    expect(calls).toEqual(['schema', 'decorator']);
  });

  test('the copy does not keep the source alive', async () => {
    class To {}
    const ref = (() => {
      const From = tagged('kept');
      copyAnnotations(From, To);
      return new WeakRef(From);
    })();
    await collect();
    expect([ref.deref(), tagOf(To)]).toEqual([undefined, 'kept']);
  });
});

describe('what the target wrote wins', () => {
  @Mapping('/source')
  class From {
    @Tag('source') id;
  }

  test('before the copy or after it, composed or not', () => {
    @Get('/before')
    class Before {}
    copyAnnotations(From, Before);
    const After = copyAnnotations(From, class {});
    annotate(After, Mapping('/after'));
    const paths = (cls) => findNearestAnnotations(cls, Mapping).map(({ path }) => path[0]);
    expect([Before, After].map(paths)).toEqual([['/before'], ['/after']]);
  });

  test('when a class decorator copies', () => {
    const CopyFrom = (source) => (cls) => void copyAnnotations(source, cls);
    @Mapping('/above')
    @CopyFrom(From)
    class Annotated {
      @Tag('own') id;
    }
    @CopyFrom(From)
    class Bare {
      @Tag('own') id;
    }
    expect(findMergedAnnotation(Annotated, Mapping).path).toEqual(['/above']);
    for (const cls of [Annotated, Bare]) expect(getAllFields(cls).map(all)).toEqual([['own', 'source']]);
  });

  test('and an earlier source wins over a later one, with all its levels', () => {
    class First extends tagged('first, inherited') {}
    annotate(First, Marker());
    const To = copyAnnotations(tagged('second'), copyAnnotations(First, class {}));
    expect(all(To)).toEqual(['first, inherited', 'second']);
    expect(nearest(copyAnnotations(tagged('b'), copyAnnotations(tagged('a'), class {})))).toEqual(['a']);
  });
});

describe('a second call', () => {
  test('changes nothing, and evicts nothing', () => {
    class Target {
      run() {}
    }
    const lists = () => [
      ...[Target, ...getAllFields(Target), getParameter(getMethod(Target, 'run'), 0)].map((each) =>
        mergedAnnotations(each),
      ),
      selectMethods(Target, Tag),
    ];
    copyAnnotations(Source, Target);
    const before = lists();
    copyAnnotations(Source, Target);
    lists().forEach((list, i) => expect(list).toBe(before[i]));
  });

  test('brings what the source has gained, in its place', () => {
    class From extends tagged('far') {}
    const To = copyAnnotations(tagged('other'), copyAnnotations(From, class {}));
    annotate(From, Tag('a'));
    copyAnnotations(From, To);
    annotate(From, Tag('b'));
    copyAnnotations(From, To);
    expect([nearest(To), all(To)]).toEqual([
      ['a', 'b'],
      ['a', 'b', 'far', 'other'],
    ]);
  });

  test('adds nothing when two classes copy from each other, or a parent from its child', () => {
    const [A, B] = [tagged('a'), tagged('b')];
    const Parent = tagged('parent');
    @Tag('child')
    class Child extends Parent {}
    for (let i = 0; i < 3; i++) {
      copyAnnotations(copyAnnotations(A, B), A);
      copyAnnotations(Child, Parent);
      copyAnnotations(A, A);
    }
    expect([A, B, Parent].map(all)).toEqual([
      ['a', 'b'],
      ['b', 'a'],
      ['parent', 'child'],
    ]);
  });
});

describe('what the target sees already is not doubled', () => {
  test('from a superclass that the two share', () => {
    const Sibling = copyAnnotations(Source, class extends Base {});
    expect(all(Sibling)).toEqual(['Source', 'Base']);
    expect(all(getMethod(Sibling, 'run'))).toEqual(['Source.run', 'Source.run', 'Base.run']);
    expect(requireField(Sibling, 'id')).toBe(requireField(Base, 'id'));
  });

  test('from an earlier source with the same superclass', () => {
    @Tag('Other')
    class Other extends Base {}
    expect(all(copyAnnotations(Other, copyAnnotations(Source, class {})))).toEqual(['Source', 'Base', 'Other']);
  });

  test('unless another class stands between', () => {
    @Tag('Middle')
    class Middle extends Base {}
    expect(tagOf(copyAnnotations(Base, class extends Middle {}))).toBe('Base');
  });

  test("from ts-mixer's copies of methods, which leave the fields to this function", () => {
    class Other {
      @Tag('Other.size') size;
      @Tag('Other.stop') stop() {}
    }
    const [Mixed, Inheriting] = [Mixin(Base, Other), class extends Mixin(Base, Other) {}];
    for (const Target of [Mixed, Inheriting]) {
      expect(getAllFields(Target)).toEqual([]);
      for (const From of [Base, Other, Base]) copyAnnotations(From, Target);
      expect(getAllFields(Target).map(all)).toEqual([['Base.id'], ['Other.size']]);
      expect(['run', 'stop'].map((name) => all(getMethod(Target, name)))).toEqual([['Base.run'], ['Other.stop']]);
    }
  });
});

describe('the filter', () => {
  test('gets the class and each handle once, and what it refuses is left out', () => {
    class Target {
      run() {}
    }
    const seen = [];
    copyAnnotations(Source, Target, (element) => seen.push(element) && element.name === 'id');
    expect(seen).toEqual([Source, ...getAllFields(Source), getMethod(Source, 'run')]);
    expect(names(getAllFields(Target))).toEqual(['Target.id']);
    const run = getMethod(Target, 'run');
    expect([Target, run, getParameter(run, 0)].map(tagOf)).toEqual([undefined, undefined, undefined]);
  });

  test('if it throws, or an argument is wrong, nothing is recorded', () => {
    class Target {
      run() {}
    }
    const failsLast = (element) => {
      if (element.kind === 'method') throw new Error('refused');
      return true;
    };
    expect(() => copyAnnotations(Source, Target, failsLast)).toThrow('refused');
    for (const filter of [null, ['id'], 'id'])
      expectError(() => copyAnnotations(Source, Target, filter), 'INVALID_ARGUMENT', 'filter');
    for (const wrong of [undefined, new Source(), getMethod(Source, 'run'), Tag]) {
      expectError(() => copyAnnotations(wrong, Target), 'INVALID_ARGUMENT', 'a class');
      expectError(() => copyAnnotations(Source, wrong), 'INVALID_ARGUMENT', 'a class');
    }
    expectError(() => copyAnnotations(Source, Object), 'INVALID_ARGUMENT', 'every plain object');
    expect([tagOf(Target), findField(Target, 'id')]).toEqual([undefined, undefined]);
  });
});
