import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const read = (file: string) => readFileSync(join(root, 'dist', file), 'utf8');

/** A built file, and those of the package that load with it. */
function loadedWith(entry: string): string[] {
  const files = new Set([entry]);
  for (const file of files)
    for (const [, path] of read(file).matchAll(/^(?:import|export|const|require)\b.*?[ (]"(\.[^"]+)"\)?;$/gm))
      files.add(posix.join(posix.dirname(file), path!));
  return [...files];
}

describe.each(['js', 'cjs'])('the .%s files', (extension) => {
  const core = `chunks/core.${extension}`;

  test('the main entry is two files of pure ASCII', () => {
    const files = loadedWith(`index.${extension}`);
    expect(files).toEqual([`index.${extension}`, core]);
    expect(
      files
        .map(read)
        .join('')
        .match(/\P{ASCII}/gu),
    ).toBeNull();
  });

  test.each(['design-types', 'metadata', 'scan', 'signatures', 'static'])('%s shares its core', (entry) => {
    expect(loadedWith(`${entry}.${extension}`)).toContain(core);
  });

  test.each(['io', 'register'])('%s does not load the core', (entry) => {
    const files = loadedWith(`${entry}.${extension}`);
    expect(files.length).toBeGreaterThan(1);
    expect(files).not.toContain(core);
  });
});

test('another entry works where the main one is mocked', () => {
  const script = `
    require.cache[require.resolve('annolens')] = { loaded: true, exports: {} };
    console.log(require('annolens/metadata').fromMetadata('roles').name);`;
  expect(execFileSync(process.execPath, ['--input-type=commonjs', '-e', script], { cwd: root, encoding: 'utf8' })).toBe(
    'roles\n',
  );
});
