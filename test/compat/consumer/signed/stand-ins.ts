import { readClasses } from 'annolens/static';
import { describe } from './describe.js';

const entries = await readClasses(['src/model.ts', 'src/shop.ts']);
console.log(JSON.stringify(describe(Object.fromEntries(entries.map(({ exportName, value }) => [exportName, value])))));
