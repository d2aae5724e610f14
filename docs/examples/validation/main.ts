import { Account, StaffAccount } from './accounts.js';
import { validate } from './validate.js';

function report(account: Account, input: Partial<Account>) {
  console.log(account.constructor.name, JSON.stringify(input));
  const problems = validate(Object.assign(account, input));
  for (const line of problems.length ? problems : ['valid']) console.log(`  ${line}`);
}

report(new Account(), { name: 'guest', email: 'guest@example.net', passphrase: 'Sample 1' });
report(new Account(), { name: 'Much-Too-Long-A-Name', email: 'guest@example.net', passphrase: 'sample' });
report(new StaffAccount(), { name: 'support', email: 'support@example.net' });
report(new StaffAccount(), { name: 'support' });
