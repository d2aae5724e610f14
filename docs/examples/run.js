import { register } from 'tsx/esm/api';
import { examples, needSignatures, tsconfigs } from './catalogue.js';

const [name, convention = examples.get(name)?.[0]] = process.argv.slice(2);

if (examples.get(name)?.includes(convention)) {
  // Before tsx, which erases the types.
  if (needSignatures.has(name)) await import('annolens/register');
  register({ tsconfig: tsconfigs[convention] });
  await import(`./${name}/main.ts`);
} else {
  console.error('Usage: npm run example -- NAME [CONVENTION]\n');
  for (const [each, conventions] of examples) console.error(`  ${each.padEnd(18)}${conventions.join(' or ')}`);
  process.exitCode = 1;
}
