// As with the ESM and CommonJS builds in one process. What one copy knows of a class's owner is in the store.
import { describe, expect, test, vi } from 'vitest';
import { Tag } from '../support/index.js';
import { TIMES } from './support.js';

async function loadCopy() {
  vi.resetModules();
  return import('annolens');
}
const copies = [await loadCopy(), await loadCopy()];
const Marker = copies[0].defineAnnotation('Marker');

const tags = (copy, subject) => copy.selectFields(subject, Tag).map(([, { value }]) => value);

describe.each(TIMES)('asked %s', (_, when) => {
  describe.each([
    ['the copy that saw the class decorator', copies],
    ['the other copy', copies.toReversed()],
  ])('first through %s', (_first, [first, second]) => {
    test("a class that is given another's statics does not get its annotations", () => {
      @Marker
      class Open {
        @Tag('public') id = 1;
      }
      class Admin {
        @Tag('admin') id = 1;
      }
      Object.assign(Admin, Open);
      return when(() => {
        expect(first.selectFields).not.toBe(second.selectFields);
        for (const copy of [first, second]) expect(tags(copy, Admin)).not.toContain('public');
        for (const copy of [first, second])
          expect([tags(copy, new Admin()), tags(copy, Open)]).toEqual([['admin'], ['public']]);
      });
    });

    test('a field stays off the superclass', () => {
      class Row {
        id = Boolean(this);
      }
      @Marker
      class Invoice extends Row {
        @Tag('key') id = true;
      }
      return when(() => {
        for (const copy of [first, second]) expect([tags(copy, Row), tags(copy, Invoice)]).toEqual([[], ['key']]);
      });
    });
  });
});
