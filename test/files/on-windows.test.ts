import { readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { copyRecursively } from 'annolens/io';
import { describe, expect, it } from 'vitest';
import { folderWith, projectWith, runNode } from '../io/helpers.js';

describe.runIf(process.platform === 'win32')('on Windows', () => {
  const main = readFileSync(new URL('on-windows.mjs', import.meta.url), 'utf8');

  it.each([
    ['in lower case', (path: string) => path.toLowerCase()],
    ['in upper case', (path: string) => path.toUpperCase()],
    ['with a lower-case drive', (path: string) => path[0].toLowerCase() + path.slice(1)],
  ])('finds each file once, started in a folder that is spelt %s', async (_name, respell) => {
    expect(await runNode(respell(projectWith({ 'main.mjs': main })), 'main.mjs')).toBe(true);
  });

  it('copies a junction, also onto one from before', async () => {
    const root = folderWith({ 'a/': '', 'b/': '', 'first/': '', 'second/': '' });
    symlinkSync(join(root, 'a'), join(root, 'first/link'), 'junction');
    symlinkSync(join(root, 'b'), join(root, 'second/link'), 'junction');
    for (const from of ['first', 'first', 'second'])
      await copyRecursively(join(root, from), join(root, 'out'), { symlinks: 'keep' });
    expect(realpathSync(join(root, 'out/link'))).toBe(join(root, 'b'));
  });
});
