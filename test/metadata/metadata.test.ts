import {
  addAnnotationSource,
  annotate,
  clearCache,
  copyAnnotations,
  declareField,
  defineAnnotation,
  describeAnnotationType,
  explainAnnotation,
  findAllMergedAnnotations,
  findMergedAnnotation,
  getAllFields,
  getConstructor,
  getDeclaredFields,
  getMergedAnnotation,
  getMethod,
  getParameter,
  Implements,
  memberOrClass,
  requireField,
  selectFields,
  selectMethods,
} from 'annolens';
import { fromMetadata, getOwnMetadata } from 'annolens/metadata';
import { describe, expect, onTestFinished, test } from 'vitest';
import { store } from '../../src/store/store.js';
import { AsFunction, AsProxy, collect, copyPrototype, expectError, names, Tag, tagOf } from '../support/index.js';

const KEY = 'key';
const Key = fromMetadata(KEY);
const write = (value, target, name?) => Reflect.defineMetadata(KEY, value, target, name);
const valueOf = (element) => findMergedAnnotation(element, Key)?.value;
const pairs = (list) => list.map(([{ name }, { value }]) => `${name}=${value}`);

describe.each([
  ['getOwnMetadata', (element) => getOwnMetadata(element, KEY)],
  ['fromMetadata', (element) => getMergedAnnotation(element, Key)?.value],
])('%s', (_, read) => {
  test('reads the class, the prototype or class and name, and the function', () => {
    const symbol = Symbol('member');
    class Subject {
      @Tag('') field;
      named() {}
      onFunction() {}
      both() {}
      [symbol]() {}
      7() {}
      static named() {}
      static onFunction() {}
    }
    const { prototype } = Subject;
    write('class', Subject);
    for (const name of ['field', 'named', 'both', symbol, 7]) write(name, prototype, name);
    for (const fn of [prototype.onFunction, prototype.both, Subject.onFunction]) write('function', fn);
    write('static', Subject, 'named');
    const instance = ['named', 'onFunction', 'both', symbol, 7].map((name) => getMethod(Subject, name));
    const statics = ['named', 'onFunction'].map((name) => getMethod(Subject, name, { static: true }));
    expect([Subject, requireField(Subject, 'field')].map(read)).toEqual(['class', 'field']);
    expect(instance.map(read)).toEqual(['named', 'function', 'both', symbol, 7]);
    expect(statics.map(read)).toEqual(['static', 'function']);
    expect([getConstructor(Subject), getParameter(instance[0], 0)].map(read)).toEqual([undefined, undefined]);
  });

  test('inherits nothing', () => {
    class Parent {
      run() {}
    }
    class Child extends Parent {
      run() {}
    }
    write('parent', Parent);
    write('parent', Parent.prototype, 'run');
    expect([Child, getMethod(Child, 'run')].map(read)).toEqual([undefined, undefined]);
  });

  test('reads a function that has the one that it wraps for its prototype, as Nest does', () => {
    class Subject {
      run() {}
    }
    write('wrapped', Subject.prototype.run);
    Subject.prototype.run = Object.setPrototypeOf(function run() {}, Subject.prototype.run);
    expect(read(getMethod(Subject, 'run'))).toBe('wrapped');
  });

  test.each([null, false, 0, '', [], {}])('gives the value %j itself, unfrozen', (value) => {
    class Subject {}
    write(value, Subject);
    expect(read(Subject)).toBe(value);
    expect(Object.isFrozen(value)).toBe(Object(value) !== value);
  });

  test.each([AsProxy, AsFunction])('reads below and above a decorator such as %o', (replace) => {
    const Write = (value) => (cls) => write(value, cls);
    @replace
    @Write('below')
    class Below {}
    @Write('above')
    @replace
    @Write('below')
    class Above {}
    expect([Below, Above].map(read)).toEqual(['below', 'above']);
  });
});

describe('fromMetadata', () => {
  test('gives one type for one key, with the one attribute value', () => {
    const keys = ['name', Symbol('name'), Symbol('name'), 1, '1', {}, class Token {}];
    const types = keys.map((key) => fromMetadata(key));
    expect(new Set([...types, ...keys.map((key) => fromMetadata(key, {}))]).size).toBe(keys.length);
    expect(describeAnnotationType(types[1])).toMatchObject({ name: 'name', attributes: [{ name: 'value' }] });
  });

  test('lookups climb to superclasses, interfaces and overridden methods', () => {
    class Contract {
      open() {}
    }
    class Parent {
      run() {}
      open() {}
    }
    @Implements(Contract)
    class Child extends Parent {
      run() {}
    }
    write('class', Parent);
    write('run', Parent.prototype.run);
    write('open', Contract.prototype.open);
    expect(pairs(selectMethods(Child, Key))).toEqual(['run=run', 'open=open']);
    expect(findAllMergedAnnotations(memberOrClass(Child, 'run'), Key)).toEqual([{ value: 'class' }, { value: 'run' }]);
  });

  test('a class that only has metadata under an inherited name has redeclared the member', () => {
    class Parent {
      @Tag('parent') id;
      run() {}
    }
    class Child extends Parent {}
    for (const name of ['id', 'run']) write('child', Child.prototype, name);
    expect([requireField(Child, 'id'), getMethod(Child, 'run')].map(valueOf)).toEqual(['child', 'child']);
    expect([requireField(Parent, 'id'), getMethod(Parent, 'run')].map(valueOf)).toEqual([undefined, undefined]);
  });

  test("and so it has if its parent's field becomes known later", () => {
    class Parent {}
    class Child extends Parent {}
    for (const cls of [Parent, Child]) write(cls.name, cls.prototype, 'id');
    expect(getAllFields(Child)).toEqual([]);
    declareField(Parent, 'id');
    expect(valueOf(requireField(Child, 'id'))).toBe('Child');
  });

  test("a mixin's copy of a method has what is on its function, once", () => {
    class Mixin {
      plain() {}
      @Tag('') annotated() {}
    }
    for (const name of ['plain', 'annotated']) write(name, Mixin.prototype[name]);
    class Host {}
    copyPrototype(Host, Mixin, 'constructor');
    expect(pairs(selectMethods(Host, Key))).toEqual(['plain=plain', 'annotated=annotated']);
    expect(explainAnnotation(getMethod(Host, 'annotated'), Key).hidden).toEqual([]);
  });

  test('a proxy of the class counts though an instance was asked about first, and though another follows', () => {
    class Subject {
      run() {}
    }
    const [first, second] = [AsProxy(Subject), AsProxy(Subject)];
    write('proxy', first);
    const element = memberOrClass(new Subject(), 'run');
    expect([element, first, second, first, element].map(valueOf)).toEqual([undefined, ...Array(4).fill('proxy')]);
  });

  test("a wrapper's own metadata wins for that handler alone, and a copy of the method's changes nothing", async () => {
    class Parent {
      run() {}
    }
    class Child extends Parent {}
    write('method', Parent.prototype.run);
    annotate(getMethod(Parent, 'run'), Tag('written'));
    const wrapperWith = (value) => {
      const wrapper = Parent.prototype.run.bind(null);
      write(value, wrapper);
      return wrapper;
    };
    const ref = (() => {
      const wrapper = wrapperWith('wrapper');
      const element = memberOrClass(Child, wrapper);
      expect(memberOrClass(Child, wrapper)).toBe(element);
      expect([valueOf(element), tagOf(element)]).toEqual(['wrapper', 'written']);
      expect(explainAnnotation(element, Key).winner.source).toBe(getMethod(Parent, 'run'));
      return new WeakRef(wrapper);
    })();
    expect(valueOf(memberOrClass(Child, 'run'))).toBe('method');
    expect(memberOrClass(Child, wrapperWith('method'))).toBe(memberOrClass(Child, 'run'));
    await collect();
    expect(ref.deref()).toBeUndefined();
  });

  test('a wrapper has what its prototype has, and keeps no class alive that it was asked about with', async () => {
    const inner = () => {};
    write('inner', inner);
    const wrapper = Object.setPrototypeOf(function run() {}, inner);
    const ref = (() => {
      class Temporary {
        run() {}
      }
      expect(valueOf(memberOrClass(Temporary, wrapper))).toBe('inner');
      return new WeakRef(Temporary);
    })();
    await collect();
    expect([ref.deref(), wrapper.name]).toEqual([undefined, 'run']);
  });

  test('a proxy with metadata outlasts clearCache, and of those with none only the last is kept alive', async () => {
    class Subject {}
    valueOf(Subject);
    const proxy = AsProxy(Subject);
    write('proxy', proxy);
    valueOf(proxy);
    const refs = [1, 2, 3].map(() => new WeakRef(AsProxy(Subject)));
    for (const ref of refs) valueOf(ref.deref());
    clearCache();
    await collect();
    expect([valueOf(proxy), refs[0].deref(), refs[1].deref()]).toEqual(['proxy', undefined, undefined]);
  });

  test.each([
    ['a key that nobody asks for', () => 'tenant'],
    ['a key for each', (i) => `tenant ${i}`],
    ['the key that is asked for', () => KEY],
  ])('dropped proxies with metadata under %s are collected', async (_, keyOf) => {
    class Subject {}
    valueOf(Subject);
    const refs = Array.from({ length: 20 }, (_, i) => {
      const proxy = AsProxy(Subject);
      Reflect.defineMetadata(keyOf(i), i, proxy);
      expect(valueOf(proxy)).toBe(keyOf(i) === KEY ? i : undefined);
      return new WeakRef(proxy);
    });
    await collect();
    expect(refs.slice(0, -2).filter((ref) => ref.deref())).toEqual([]);
  });

  test('a proxy that the program holds is read for a key that is asked for later', async () => {
    class Subject {}
    valueOf(Subject);
    const [key, proxy] = [Symbol(), AsProxy(Subject)];
    Reflect.defineMetadata(key, 'proxy', proxy);
    [proxy, AsProxy(Subject), AsProxy(Subject)].forEach(valueOf);
    await collect();
    expect(findMergedAnnotation(proxy, fromMetadata(key))).toEqual({ value: 'proxy' });
  });

  test('what is written above a class decorator that asks shows when the job ends, and evicts nothing else', async () => {
    const Ask = (cls) => void [cls, getMethod(cls, 'run')].map(valueOf);
    const Copy = (cls) => void copyAnnotations(class {}, cls);
    const OnClass = (cls) => write('class', cls);
    const OnMethod = (cls) => write('method', cls.prototype.run);
    @OnClass
    @Copy
    class Copied {}
    @OnMethod
    @Ask
    class Asked {
      run() {}
    }
    @OnClass
    class Complete {}
    const found = findMergedAnnotation(Complete, Key);
    await Promise.resolve();
    expect([Copied, memberOrClass(Asked, 'run')].map(valueOf)).toEqual(['class', 'method']);
    expect(findMergedAnnotation(Complete, Key)).toBe(found);
  });

  test('reading a new class leaves the caches of all others as they are', () => {
    class Base {
      run() {}
    }
    class Users extends Base {}
    write('method', Base.prototype.run);
    const { epoch } = store;
    expect(valueOf(memberOrClass(Users, Users.prototype.run))).toBe('method');
    expect(store.epoch).toBe(epoch);
  });

  test('a decorator that is a plain function stands for its KEY', () => {
    function Roles() {}
    Roles.KEY = KEY;
    expect(fromMetadata(Roles)).toBe(Key);
  });

  test('the type can be written and composed, and a written use wins', () => {
    const Admin = defineAnnotation('Admin', { meta: [Key('admin')] });
    @Admin
    class Composed {}
    class Direct {}
    annotate(Direct, Key({ value: 'written' }));
    for (const cls of [Composed, Direct]) write('metadata', cls);
    expect([Composed, Direct].map(valueOf)).toEqual(['admin', 'written']);
  });

  test('a key that is first named later shows at once; metadata written later needs clearCache', () => {
    class Subject {}
    Reflect.defineMetadata('late key', 1, Subject);
    expect(valueOf(Subject)).toBeUndefined();
    expect(findMergedAnnotation(Subject, fromMetadata('late key'))).toEqual({ value: 1 });
    write('late', Subject);
    expect([valueOf(Subject), getOwnMetadata(Subject, KEY)]).toEqual([undefined, 'late']);
    clearCache();
    expect(valueOf(Subject)).toBe('late');
  });

  test.each([KEY, 'first named in the source'])('a source may translate the key %j', (key) => {
    class Subject {}
    Reflect.defineMetadata(key, 'value', Subject);
    onTestFinished(
      addAnnotationSource(function* (cls) {
        const found = getMergedAnnotation(cls, fromMetadata(key));
        if (found) yield [cls, Tag(found.value)];
      }),
    );
    expect(tagOf(Subject)).toBe('value');
  });

  test('an explanation points to a member that nothing has asked about', () => {
    class Subject {
      run() {}
    }
    write('run', Subject.prototype.run);
    expect(String(explainAnnotation(Subject, Key))).toContain('near miss: @key on method Subject.run');
  });

  test('it keeps no class or value alive', async () => {
    const refs = (() => {
      class Temporary {}
      write({ cls: Temporary }, Temporary);
      return [Temporary, valueOf(Temporary)].map((each) => new WeakRef(each));
    })();
    await collect();
    expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined]);
  });
});

describe('fields', () => {
  test('one that is declared, or that an instance shows, is read', () => {
    class Subject {
      shown = 1;
    }
    for (const name of ['shown', 'declared']) write(name, Subject.prototype, name);
    expect(selectFields(Subject, Key)).toEqual([]);
    declareField(Subject, 'declared');
    expect(pairs(selectFields(new Subject(), Key))).toEqual(['shown=shown', 'declared=declared']);
    expect(selectFields(new Subject(), Key)).toBe(selectFields(new Subject(), Key));
    expect(pairs(selectFields(Subject, Key))).toEqual(['declared=declared']);
  });

  test("a dictionary's endless names leave nothing behind, and hide no field", async () => {
    class Parent {}
    class Dictionary extends Parent {}
    write('found', Parent.prototype, 'real');
    const ask = (...keys) => selectFields(Object.assign(new Dictionary(), ...keys.map((key) => ({ [key]: 1 }))), Key);
    ask(...Array(1100).keys());
    const ref = (() => {
      const name = Symbol('dropped');
      const dictionary = Object.assign(new Dictionary(), { [name]: 1 });
      valueOf(memberOrClass(dictionary, name));
      return new WeakRef(name);
    })();
    for (const key of 'abcd') ask(key);
    await collect();
    expect([ref.deref(), pairs(ask('real'))]).toEqual([undefined, ['real=found']]);
  });

  test('the option supplies names, also for a class that was asked about before', () => {
    class Subject {
      run() {}
    }
    for (const name of ['id', 'run']) write(name, Subject.prototype, name);
    expect(selectFields(Subject, Key)).toEqual([]);
    expect(fromMetadata(KEY, { fields: (cls) => (cls === Subject ? new Set(['id', 'run']) : undefined) })).toBe(Key);
    expect(pairs(selectFields(Subject, Key))).toEqual(['id=id']);
    expect(pairs(selectMethods(Subject, Key))).toEqual(['run=run']);
  });

  test.each([AsProxy, AsFunction])('members that were written about below %o are known', (replace) => {
    const lists = new Map();
    const Write = (cls) => {
      lists.set(cls, ['id']);
      write('id', cls.prototype, 'id');
      write('static', cls, 'create');
    };
    class Parent {
      static create() {}
    }
    @Tag('')
    @replace
    @Write
    class Subject extends Parent {}
    fromMetadata(KEY, { fields: (cls) => lists.get(cls) });
    expect(pairs(selectFields(Subject, Key))).toEqual(['id=id']);
    expect(valueOf(getMethod(Subject, 'create', { static: true }))).toBe('static');
  });

  test('a name for which the class has no metadata declares nothing', () => {
    class Parent {
      @Tag('parent') listed;
    }
    class Child extends Parent {}
    write('parent', Parent.prototype, 'listed');
    fromMetadata(KEY, { fields: () => ['listed'] });
    expect(pairs(selectFields(Child, Key))).toEqual(['listed=parent']);
    expect(getMergedAnnotation(requireField(Child, 'listed'), Tag)).toEqual({ value: 'parent' });
    expect(names([...getDeclaredFields(Child), ...getAllFields(class Unrelated {})])).toEqual([]);
  });

  test.each(['id', 7, [{}]])('the option may not give %j', (result) => {
    class Subject {}
    fromMetadata(KEY, { fields: (cls) => (cls === Subject ? result : []) });
    expectError(() => selectFields(Subject, Key), 'INVALID_ARGUMENT', 'name');
  });
});

test('wrong arguments', () => {
  class Subject {
    run() {}
  }
  for (const key of [undefined, null, '', true, Tag, Tag('use')]) {
    expectError(() => fromMetadata(key), 'INVALID_ARGUMENT', 'metadata key');
    expectError(() => getOwnMetadata(Subject, key), 'INVALID_ARGUMENT', 'metadata key');
  }
  for (const options of [null, () => [], { fields: ['id'] }, { feilds: () => [] }])
    expectError(() => fromMetadata(KEY, options), 'INVALID_ARGUMENT', 'fields');
  for (const element of [undefined, new Subject(), Subject.prototype.run, Key, memberOrClass(Subject, 'run')])
    expectError(() => getOwnMetadata(element, KEY), 'INVALID_ARGUMENT', 'a class or a handle');
  expectError(() => getOwnMetadata(KEY, Subject), 'INVALID_ARGUMENT', 'a class or a handle');
});
