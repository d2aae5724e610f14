import { basename, dirname, isAbsolute, normalize, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { codeOf, isObject, show } from '../files/arguments.js';
import { fileOf, IMPORTER } from './class-loader.js';
import { isTypeScript } from './module-files.js';
import { isSamePath, withSlashes } from '../files/paths.js';
import { ScanError } from '../files/scan-error.js';

const UNCOMPILED = new Set<unknown>([
  'ERR_UNKNOWN_FILE_EXTENSION',
  'ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX',
  'ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING',
]);

function messageOf(error: unknown): string {
  return isObject(error) && typeof error.message === 'string' ? error.message : show(error);
}

/** Whether the runtime could not read a module's source. Code that runs throws a `SyntaxError` too, as `JSON.parse` does. */
function isParseError(error: unknown): boolean {
  if (!isObject(error) || error.name !== 'SyntaxError') return false;
  // A Node that strips types leaves the import of one in place. Under a compiler, the export is really missing.
  if (messageOf(error).includes('provide an export named')) return Boolean(Reflect.get(process.features, 'typescript'));
  const frames = String(error.stack).match(/^ +at .*/gm) ?? [];
  const thrower = frames.find((frame) => !/node:(internal\/)?vm\b/.test(frame));
  return thrower === undefined || /node:internal\/modules|jest-runtime/.test(thrower);
}

/** The error for a module that exists but does not load. */
export function loadFailure(file: string, cause: unknown, hasLoader: boolean): ScanError {
  const problem = `Cannot load ${file}: ${messageOf(cause)}`;
  const compile =
    'Compile it and load the JavaScript, run Node with "--import tsx", or pass a "load" function that compiles ' +
    "TypeScript, such as jiti's import. Under Vitest, pass load: (url) => import(url).";
  const needsCompiler = isTypeScript(file) && !hasLoader;
  // A Node that strips types stumbles later instead: on a decorator, or on an import of `./x.js` that means `./x.ts`.
  if (needsCompiler && (UNCOMPILED.has(codeOf(cause)) || isParseError(cause)))
    return new ScanError('LOADER_REQUIRED', `${problem}\nNode cannot run this TypeScript. ${compile}`, { cause, file });
  let remedy = 'Fix the module; a scan can also skip it with the option "ignore", or go on with "onError".';
  if (needsCompiler && codeOf(cause) === 'ERR_MODULE_NOT_FOUND')
    remedy = `Fix that import. If it names a TypeScript file by another ending, the module needs a compiler. ${compile}`;
  if (hasLoader && codeOf(cause) === 'ERR_REQUIRE_ASYNC_MODULE')
    remedy += ' If "load" calls require, leave that option out: require cannot wait for a top-level await.';
  return new ScanError('LOAD_FAILED', `${problem}\n${remedy}`, { cause, file });
}

/**
 * Whether an error says that the module asked for is missing, and not one that it imports. Both have the same code,
 * and only the message says which it was.
 */
export function isMissingModule(error: unknown, specifier: string, hasLoader: boolean): boolean {
  const { code, message } = inNodesWords(error);
  const importer = / imported from '?(.+?)'?$/m.exec(message)?.[1];
  if (code === 'ERR_UNKNOWN_BUILTIN_MODULE') return message.endsWith(specifier);
  if (code === 'ERR_PACKAGE_IMPORT_NOT_DEFINED') return message.includes(`"${specifier}"`);
  if (code === 'ERR_PACKAGE_PATH_NOT_EXPORTED') {
    const subpath = `.${specifier.replace(/^(@[^/]+\/)?[^/]+/, '')}`;
    return hasLoader || importer === undefined ? message.includes(`'${subpath}'`) : basename(importer) === IMPORTER;
  }
  if (code !== 'ERR_MODULE_NOT_FOUND' && code !== 'MODULE_NOT_FOUND') return false;

  const missing = /^Cannot find (?:module|package) '(.+?)'(?: imported from | from '|$)/m.exec(message)?.[1];
  if (missing === undefined) return false;
  const file = hasLoader && !/^file:/i.test(specifier) ? undefined : fileOf(specifier);
  if (file !== undefined) return isSamePath(missing, file) || missing === specifier;
  if (!hasLoader && importer !== undefined) return basename(importer) === IMPORTER;
  if (missing === specifier) return true;
  // Vite gives the path from the project's root, and Deno no importer, so only the ends are compared.
  if (/^\.\.?\//.test(specifier) && isAbsolute(missing))
    return importer === undefined
      ? missing.endsWith(normalize(unescape(specifier.replace(/^(\.\.?\/)+/, '/'))))
      : resolveFrom(importer, specifier).endsWith(normalize(missing));
  // A package that is not installed, or a file that is not in it.
  return specifier.startsWith(`${missing}/`) || withSlashes(missing).endsWith(`/node_modules/${specifier}`);
}

/** Deno has one code for all that is missing, names files by URL, and adds a line `at` for a static import. */
function inNodesWords(error: unknown): { code: unknown; message: string } {
  if (!('deno' in process.versions)) return { code: codeOf(error), message: messageOf(error) };
  const [, code = codeOf(error), text = ''] = /^(?:\[(ERR_\w+)\] )?(.*)/s.exec(messageOf(error)) ?? [];
  if (text.startsWith('No such built-in module')) return { code: 'ERR_UNKNOWN_BUILTIN_MODULE', message: text };
  const missing = /\n +at /.test(text) ? undefined : /^(?:Import|Module not found) "(.+?)"/.exec(text)?.[1];
  const message = missing === undefined ? text : `Cannot find module '${missing}'`;
  return { code, message: message.replace(/(?<=')file:\/\/\S+(?=')/g, (url) => fileURLToPath(url)) };
}

function resolveFrom(importer: string, specifier: string): string {
  const from = importer.startsWith('file:') ? fileURLToPath(importer) : importer;
  return resolve(dirname(from), unescape(specifier));
}
