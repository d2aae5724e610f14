// Compares a whole project with TypeScript's checker. Its packages must be installed.
// Usage: npx tsx --tsconfig test/tsconfig.json test/signatures/run-oracle.ts TSCONFIG [PATTERN OF FILES]
import { resolve } from 'node:path';
import { compareWithChecker } from './oracle.js';

// That of this script would count for the project's imports too.
delete process.env.TSX_TSCONFIG_PATH;

const [tsconfig, only = '.'] = process.argv.slice(2);
const { differences, others, ...counts } = compareWithChecker(resolve(tsconfig!), { only: new RegExp(only) });
const commonest = new Map();
for (const text of others) commonest.set(text, (commonest.get(text) ?? 0) + 1);
console.log(
  differences.join('\n'),
  counts,
  [...commonest]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 20)
    .join('; '),
);
console.log(`${differences.length} differ; ${((100 * others.length) / counts.types).toFixed(1)}% are other`);
process.exitCode = differences.length ? 1 : 0;
