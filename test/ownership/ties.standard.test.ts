// Two classes may have equal claims to some members. A lookup then throws; constructing an object never does.
import { hasAnnotation, linkClass, requireField } from 'annolens';
import { describe, expect, test } from 'vitest';
import { AsProxy, expectError, Tag } from '../support/index.js';
import { ALL_BUILDS, run } from './builds.js';
import { members, Nothing } from './support.js';

describe.each(ALL_BUILDS)('%s', (build) => {
  function twins(Link) {
    const [Open, Admin] = run(
      build,
      `@Link class Open { @Tag('public') id = 1; }
      class Admin { @Tag('admin') id = 2; }
      return [Open, Object.assign(Admin, Open)];`,
      { Link },
    );
    members(Open);
    return { Open, Admin };
  }

  test('every lookup on either class throws, and names both and the remedy', () => {
    const { Open, Admin } = twins(Nothing);
    for (const cls of [Admin, Open, Admin, class extends Admin {}]) {
      expectError(() => members(cls), 'UNKNOWN_CLASS', '@linkClass', Open.name, Admin.name);
      expectError(() => hasAnnotation(requireField(cls, 'id'), Tag), 'UNKNOWN_CLASS', '@linkClass');
    }
  });

  test('both can be constructed, which ends the tie', () => {
    const { Open, Admin } = twins(Nothing);
    expectError(() => members(Admin), 'UNKNOWN_CLASS');
    expect([new Admin().id, new Open().id]).toEqual([2, 1]);
    expect([Admin, Open].map(members)).toEqual([{ id: 'admin' }, { id: 'public' }]);
  });

  test('a class with linkClass ties with nobody', () => {
    const { Open, Admin } = twins(linkClass);
    expect([new Admin(), Open].map(members)).toEqual([{ id: 'admin' }, { id: 'public' }]);
  });
});

test('a class that only looks like the one whose statics it has ties with it, until an instance shows', () => {
  class Source {
    @Tag('field') id;
  }
  class Lookalike {
    id = Boolean(this);
  }
  Object.assign(Lookalike, Source);
  expect(members(Source)).toEqual({ id: 'field' });
  expectError(() => members(Lookalike), 'UNKNOWN_CLASS', '@linkClass');
  expect([new Source(), Lookalike].map(members)).toEqual([{ id: 'field' }, {}]);
});

test('with no text, a mixin decorator on a class and on its subclass gives each its own', () => {
  const Admin = run(
    'no source text',
    `const Stamped = (cls) => { class WithStamp extends cls { @Tag('stamp') stamp = 0; } return WithStamp; };
    @AsProxy @Stamped @linkClass class User {}
    new User();
    @Stamped class Admin extends User { @Tag('list') list() {} }
    return Admin;`,
    { AsProxy },
  );
  expect(members(Admin)).toEqual({ stamp: 'stamp', list: 'list' });
});
