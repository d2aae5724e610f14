// Which type a name on the command line means.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { application } from './helpers.js';

const classesIn = ({ stdout }) => JSON.parse(stdout).map((row) => row.class);

test.each(['src/web', './src/web.js', '@/web'])('%s is resolved as an import is', async (specifier) => {
  const { run } = application({
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "paths": { "@/*": ["./src/*"] } } }',
  });
  expect(classesIn(await run('list', 'src', '--annotated-with', `${specifier}#Controller`, '--json'))).toEqual([
    'Users',
  ]);
});

const DUAL = {
  'node_modules/di/package.json': JSON.stringify({
    name: 'di',
    exports: { import: './index.mjs', require: './types.cjs' },
    peerDependencies: { annolens: '*' },
  }),
  'node_modules/di/index.mjs': "export * from './types.mjs'; console.error('the barrel ran');",
  'node_modules/di/types.mjs':
    "import { defineAnnotation } from 'annolens'; export const Bean = defineAnnotation('Bean');",
  'node_modules/di/types.cjs': "exports.Bean = require('annolens').defineAnnotation('Bean');",
  'lib/a.cts': "import { Bean } from 'di'; @Bean export class A {}",
  'lib/b.mts': "import { Bean } from 'di'; @Bean export class B {}",
};

test("a package's type is that of both its builds, and its barrel does not run", async () => {
  const { run } = application(DUAL);
  expect(await run('list', 'lib', '--annotated-with', 'di#Bean')).toEqual({
    status: 0,
    stderr: '',
    stdout: 'ELEMENT  FILE\nA        lib/a.cts:1\nB        lib/b.mts:1\n',
  });
  expect(classesIn(await run('list', 'lib', '--annotated-with', 'di#Bean', '--run', '--json'))).toEqual(['A', 'B']);
  expect(classesIn(await run('list', 'lib/a.cts', '--annotated-with', 'di#Bean', '--json'))).toEqual(['A']);
  expect((await run('explain', 'lib/a.cts#A', 'di#Bean')).stdout).toContain('found @Bean on class A');
});

test.each([['list'], ['index', '--out', 'index.ts']])(
  '%s fails if only a namesake of the type is in use',
  async (...command) => {
    const { cwd, run } = application(DUAL);
    expect(await run(...command, 'lib/a.cts', '--annotated-with', 'node_modules/di/types.mjs#Bean')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('Nothing carries this @Bean, but A has another type of that name.'),
    });
    expect(existsSync(join(cwd, 'index.ts'))).toBe(false);
  },
);
