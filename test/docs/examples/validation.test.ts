import { describe, expect, test } from 'vitest';
import type * as Accounts from '../../../docs/examples/validation/accounts.js';
import type * as Rules from '../../../docs/examples/validation/rules.js';
import type * as Validation from '../../../docs/examples/validation/validate.js';
import { CONVENTIONS, loaderFor } from './load.js';

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('validation', convention);
  const { Account, StaffAccount } = await load<typeof Accounts>('accounts.ts');
  const { Required, Username } = await load<typeof Rules>('rules.ts');
  const { validate } = await load<typeof Validation>('validate.ts');

  const check = (account: object, input: object) =>
    validate(Object.assign(account, { name: 'guest', email: 'guest@example.com' }, input));

  test('a valid object has no problems, with or without its optional field', () => {
    expect(check(new StaffAccount(), {})).toEqual([]);
    expect(check(new StaffAccount(), { passphrase: 'Sample 1', email: 'guest@EXAMPLE.org' })).toEqual([]);
  });

  test.each(['a@example.net', 'a@notexample.com', 'a@b@example.com', 'example.com', '@example.com'])(
    '@EmailDomain refuses %s',
    (email) => {
      expect(check(new StaffAccount(), { email })).toEqual(['email must be an address at example.com or example.org']);
    },
  );

  test('each use of a repeatable rule is checked', () => {
    expect(check(new Account(), { passphrase: 'a' })).toEqual([
      'passphrase must have a digit',
      'passphrase must have a capital',
    ]);
    expect(check(new Account(), { passphrase: 'a1' })).toEqual(['passphrase must have a capital']);
  });

  test('a composed rule checks each of its parts, and reports one problem once', () => {
    expect(check(new Account(), { name: undefined })).toEqual(['name is required']);
    expect(check(new Account(), { name: 'Guest' })).toEqual(['name must be lower-case letters']);
    expect(check(new Account(), { name: 7 })).toEqual(['name must be text']);
  });

  test("a composed rule overrides its part's attribute only when it is given", () => {
    class Visitor {
      @Username() name = '';
    }
    expect(check(new Account(), { name: 'a'.repeat(13) })).toEqual(['name must have 3 to 12 characters']);
    expect(check(new Visitor(), { name: 'a'.repeat(21) })).toEqual(['name must have 3 to 20 characters']);
  });

  test("a redeclared field keeps its parent's rules, and the parent gains none", () => {
    expect(check(new StaffAccount(), { email: undefined })).toEqual(['email is required']);
    expect(check(new StaffAccount(), { email: `${'a'.repeat(20)}@example.com` })).toEqual([
      'email must have 0 to 30 characters',
    ]);
    expect(check(new Account(), { email: 'guest@example.net' })).toEqual([]);
  });

  test('a rule that a redeclared field repeats is reported once', () => {
    class GuestAccount extends Account {
      @Required override email?: string = undefined;
    }
    expect(check(new GuestAccount(), { email: null })).toEqual(['email is required']);
  });
});
