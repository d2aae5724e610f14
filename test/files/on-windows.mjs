// Checks the built package on a real Windows file system, and prints "true". It needs no test runner, so that Windows
// Node under Wine can run it too. Run it in an empty folder from which annolens resolves.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { copyRecursively, findResources } from 'annolens/io';
import { annotatedWith, forName, renderIndex, scanClasses } from 'annolens/scan';
import { readClasses } from 'annolens/static';

for (const file of ['src/Users.mjs', 'src/Scripts/Reset.mjs']) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `export class ${basename(file, '.mjs')} {}`);
}
const { Users } = await import(new URL('src/Users.mjs', import.meta.url).href);
const [lower, upper] = [resolve('src').toLowerCase(), resolve('src').toUpperCase()];

for (const ignore of ['src/scripts', `${lower}\\scripts`, `${upper}/SCRIPTS/*`, '**/scripts/**', '**/RESET.*'])
  for (const locations of [
    'src',
    'SRC',
    lower,
    pathToFileURL(upper),
    '{SRC,lib}/**',
    ['src/users.mjs', `${lower}/*.MJS`],
  ]) {
    const found = await scanClasses(locations, { ignore });
    assert.deepEqual(
      found.map(({ value, qualifiedName }) => [value === Users, qualifiedName]),
      [[true, 'src/Users.mjs#Users']],
      `${String(locations)} without ${ignore}`,
    );
  }
assert.equal((await findResources([lower, upper, 'src/users.mjs'])).length, 2);
assert.equal(await forName('SRC/users.mjs#Users'), Users);
assert.equal(await forName(`${lower}/users.mjs#Users`), Users);

const scanned = await scanClasses('src/Users.mjs');
assert.throws(() => renderIndex(scanned, { outFile: `${upper}/USERS.mjs` }), /would overwrite/);
assert.match(renderIndex(scanned, { outFile: `${upper}/index.mjs` }), /from "\.\/Users\.mjs"/);

await assert.rejects(copyRecursively('SRC', 'src/inner'), { code: 'COPY_INTO_ITSELF' });
await assert.rejects(copyRecursively(`${lower}/users.mjs`, 'src/USERS.mjs'), { code: 'COPY_INTO_ITSELF' });
assert.equal(existsSync('src/inner'), false);
for (let time = 0; time < 2; time++) await copyRecursively('SRC', 'out');
assert.equal(readFileSync('out/Users.mjs', 'utf8'), 'export class Users {}');

// The resolver spells what a tsconfig maps as the working directory is spelt, and the rest as the disk has it.
mkdirSync('typed');
writeFileSync('tsconfig.json', '{ "compilerOptions": { "paths": { "@/*": ["./typed/*"] } } }');
writeFileSync('tag.mjs', "import { defineAnnotation } from 'annolens'; export const Tag = defineAnnotation('Tag');");
writeFileSync('typed/base.ts', "import { Tag } from '../tag.mjs'; @Tag export class Base {}");
writeFileSync('typed/sub.ts', "import { Base } from '@/base.js'; export class Sub extends Base {}");
const { Tag } = await import(new URL('tag.mjs', import.meta.url).href);
const [base, sub] = await readClasses('TYPED', { include: annotatedWith(Tag, 'hierarchy') });
assert.equal(Object.getPrototypeOf(sub.value), base.value);
console.log('true');
