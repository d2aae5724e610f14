import fastGlob from 'fast-glob';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');
export const pages = fastGlob.sync(['README.md', 'CHANGELOG.md', 'docs/**/*.md', 'test/*/README.md'], {
  cwd: root,
  ignore: ['docs/api'],
});
