import {
  getAllFields,
  getField,
  getMethod,
  instantiateClass,
  invokeDeclaredMethod,
  invokeMethod,
  isFieldWritable,
  requireField,
  setField,
  shallowCopyFieldState,
} from 'annolens';
import { expect, test, vi } from 'vitest';
import { expectError, Marker } from '../support/index.js';

const failure = new Error('from the member');
class Account {
  @Marker balance = 1;
  static currency = 'EUR';
  get doubled() {
    return this.balance * 2;
  }
  add(a, b) {
    return this.balance + a + b;
  }
  fail() {
    throw failure;
  }
  static self() {
    return this;
  }
}
class Savings extends Account {
  get doubled() {
    throw failure;
  }
  add() {
    return 'override';
  }
}
const [balance, doubled] = ['balance', 'doubled'].map((name) => requireField(Account, name));
const add = getMethod(Account, 'add');

test('members are read, written and invoked through the live property', () => {
  const account = new Account();
  setField(balance, account, 5);
  expect([getField(balance, account), getField(doubled, account), invokeMethod(add, account, 1, 2)]).toEqual([
    5, 10, 8,
  ]);
  expect(invokeMethod(add, new Savings())).toBe('override');
  const spy = vi.spyOn(account, 'add');
  invokeMethod(add, account, 3, 4);
  expect(spy).toHaveBeenCalledWith(3, 4);
  expect(getField(balance, { balance: 7 })).toBe(7);
});

test('one declaration can be run past its overrides', () => {
  expect(invokeDeclaredMethod(add, new Savings(), 1, 2)).toBe(4);
  expect(invokeDeclaredMethod(getMethod(Account, 'self', { static: true }), Savings)).toBe(Savings);
});

test('a class is instantiated with its arguments', () => {
  expect(instantiateClass(Date, 5)).toEqual(new Date(5));
  expectError(() => instantiateClass(() => {}), 'INVALID_ARGUMENT');
});

test('whether a field is writable shows beforehand', () => {
  expect([balance, doubled].map((field) => isFieldWritable(field, new Account()))).toEqual([true, false]);
  expect(isFieldWritable(balance, Object.freeze(new Account()))).toBe(false);
});

test('what a member throws passes through', () => {
  expect(() => getField(doubled, new Savings())).toThrow(failure);
  expect(() => invokeMethod(getMethod(Account, 'fail'), new Account())).toThrow(failure);
});

test('a static member needs no target, and is written where it is declared', () => {
  const currency = requireField(Savings, 'currency', { static: true });
  for (const [i, target] of [undefined, new Savings(), Savings].entries()) {
    setField(currency, target, i);
    expect([getField(currency), Account.currency, Object.hasOwn(Savings, 'currency')]).toEqual([i, i, false]);
  }
  const self = getMethod(Savings, 'self', { static: true });
  expect([invokeMethod(self), invokeMethod(self, Savings), invokeMethod(self, new Savings())]).toEqual([
    Account,
    Savings,
    Account,
  ]);
  expectError(() => setField(currency, 'USD'), 'INVALID_ARGUMENT', 'Account.currency');
});

test('a write that cannot happen is an error that names the field', () => {
  expectError(() => setField(doubled, new Account(), 1), 'FIELD_NOT_WRITABLE', 'Account.doubled', 'getter');
  expectError(
    () => setField(balance, Object.freeze(new Account()), 1),
    'FIELD_NOT_WRITABLE',
    'Account.balance',
    'frozen',
  );
  expectError(() => setField(balance, Object.seal({}), 1), 'FIELD_NOT_WRITABLE', 'sealed');
});

test('a wrong target or handle is refused', () => {
  for (const target of [undefined, null, 1, Account])
    expectError(() => getField(balance, target), 'INVALID_ARGUMENT', 'Account.balance');
  expectError(() => getField(add, new Account()), 'INVALID_ARGUMENT', 'method Account.add');
  expectError(() => invokeMethod(Account.prototype.add, new Account()), 'INVALID_ARGUMENT', 'getMethod');
  expectError(() => invokeMethod(add, {}), 'NOT_CALLABLE', 'Account.add');
});

test('state is copied shallowly, to the same class or a subclass', () => {
  const from = Object.assign(new Account(), { balance: 9, notes: [] });
  const to = new Savings();
  shallowCopyFieldState(from, to);
  expect(Object.fromEntries(Object.entries(to))).toEqual({ balance: 9, notes: [] });
  expect(to.notes).toBe(from.notes);
  expectError(() => shallowCopyFieldState(to, from), 'INVALID_ARGUMENT', 'Savings', 'Account');
  expectError(() => shallowCopyFieldState(Account, to), 'INVALID_ARGUMENT');
});

test('state behind an accessor is copied, and a setter is not run on state that is already there', () => {
  class User {
    accessor name = '';
    stored = '';
    get password() {
      return this.stored;
    }
    set password(text) {
      this.stored = `hash(${text})`;
    }
  }
  const [from, to] = [Object.assign(new User(), { name: 'a', password: 'p' }), new User()];
  shallowCopyFieldState(from, to);
  expect([to.name, to.stored]).toEqual(['a', 'hash(p)']);
});

test.each([
  ['only a getter is not copied', { get: () => 9 }, { a: 0, b: 2, c: 3 }],
  ['only a setter is not copied', { set() {} }, { a: 0, b: 2, c: 3 }],
  ['both is copied', { get: () => 9, set() {} }, { a: 9, b: 2, c: 3 }],
  [
    'a getter that deletes a field shifts no value',
    {
      get() {
        return delete this.b;
      },
      set() {},
    },
    { a: true, b: 0, c: 3 },
  ],
])("an instance's own accessor with %s", (_, accessor, expected) => {
  class Row {
    a = 0;
    b = 0;
    c = 0;
  }
  shallowCopyFieldState(new Row(), new Row());
  const to = new Row();
  shallowCopyFieldState(Object.defineProperty(Object.assign(new Row(), { b: 2, c: 3 }), 'a', accessor), to);
  expect(Object.fromEntries(Object.entries(to))).toEqual(expected);
});

test('a copy that cannot finish writes nothing', () => {
  const to = new Account();
  expectError(() => shallowCopyFieldState({ balance: 2, doubled: 4 }, to), 'FIELD_NOT_WRITABLE', 'doubled');
  expect(to.balance).toBe(1);
});

test('a __proto__ key from parsed JSON changes no prototype', () => {
  const parsed = JSON.parse('{"__proto__": {"polluted": true}, "balance": 3}');
  const to = new Account();
  shallowCopyFieldState(parsed, to);
  expect([Object.getPrototypeOf(to) === Account.prototype, to.polluted, {}.polluted, to.balance]).toEqual([
    true,
    undefined,
    undefined,
    3,
  ]);
  expect(getField(getAllFields(parsed)[0], new Account())).toBeUndefined();
});
