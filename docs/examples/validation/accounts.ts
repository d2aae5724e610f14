import { EmailDomain, Length, Pattern, Required, Username } from './rules.js';

export class Account {
  @Username({ max: 12 })
  name?: string;

  @Required
  @Length({ max: 30 })
  email?: string;

  @Pattern(/\d/, 'must have a digit')
  @Pattern(/[A-Z]/, 'must have a capital')
  passphrase?: string;
}

export class StaffAccount extends Account {
  // Still required, and still at most 30 characters.
  @EmailDomain('example.com', 'example.org')
  override email?: string = undefined;
}
