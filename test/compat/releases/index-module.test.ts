import { execFileSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const [oldScan, newScan] = await Promise.all(
  [process.env.OLD_ENTRY, process.env.NEW_ENTRY].map((entry) => import(new URL('scan.js', entry).href)),
);

// Below the working directory, `annolens` is the new build.
const FILES = {
  'service.cjs': `exports.Service = require('annolens').defineAnnotation('Service');`,
  'users.cjs': `exports.Users = class Users {};
    require('annolens').annotate(exports.Users, require('./service.cjs').Service());`,
  'whole.cjs': 'module.exports = class Whole {};',
  'main.mjs': `import { hasAnnotation } from 'annolens';
    import { Service } from './service.cjs';
    const { classes } = await import(process.argv[2]);
    console.log(JSON.stringify(classes.map((cls) => [cls.name, hasAnnotation(cls, Service)])));`,
};

test.each(['index.mjs', 'index.cjs'])(
  'an %s that the old release wrote opens, and is what the new build writes',
  (name) => {
    const cwd = mkdtempSync(join(process.cwd(), 'index-'));
    for (const [file, text] of Object.entries(FILES)) writeFileSync(join(cwd, file), text);
    const entries = [
      { file: join(cwd, 'users.cjs'), exportName: 'Users' },
      { file: join(cwd, 'whole.cjs'), exportName: 'default' },
    ];
    const outFile = join(cwd, name);
    const text = oldScan.renderIndex(entries, { outFile });
    writeFileSync(outFile, text);
    const printed = execFileSync(process.execPath, ['main.mjs', `./${name}`], { cwd, encoding: 'utf8' });
    expect(JSON.parse(printed)).toEqual([
      ['Users', true],
      ['Whole', false],
    ]);
    expect(newScan.renderIndex(entries, { outFile })).toBe(text);
  },
);
