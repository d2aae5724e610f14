import type { Selection } from '../files/find-files.js';

const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/;
// Also `styles.d.css.ts`, the declaration of a file that is no script.
const NEVER_RUN = /\.(d\.([^./\\]+\.)?[cm]?ts|map)$/;
const TEST = /\.(test|spec)\.[^/\\]*$/;
const ASKS_FOR_TESTS = /(?<!!\([^)]*)[.{,(|](test|spec)[.},)|][^/]*$/;

/** Which files a scan loads. */
export const MODULE_FILES: Selection = {
  noun: 'module',
  omitted: 'hidden files, node_modules, declaration files, source maps, *.test.* and *.spec.*',
  accepts: (file, glob) =>
    !NEVER_RUN.test(file) &&
    // A pattern that spells out another ending, such as `*.vue`, is meant for a loader.
    (SCRIPT.test(file) || (glob !== '' && !glob.endsWith('*'))) &&
    (!TEST.test(file) || ASKS_FOR_TESTS.test(glob)),
  isShadowed: (file, all) =>
    isTypeScript(file) &&
    [/tsx?$/, /ts(?=x$)/].some((ending) => ending.test(file) && all.has(file.replace(ending, 'js'))),
};

export const isScript = (file: string): boolean => SCRIPT.test(file);

export function isTypeScript(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file);
}
