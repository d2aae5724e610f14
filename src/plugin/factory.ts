import { isAbsolute, normalize } from 'node:path';
import type { UnpluginBuildContext, UnpluginContext, UnpluginContextMeta, UnpluginOptions } from 'unplugin';
import { forgetFiles, type SignatureOptions, signFile } from '../recording/index.js';
import { isScript } from '../scan/module-files.js';
import { warningIfCompiled } from './compiled.js';
import { setUpEsbuild } from './esbuild.js';
import { isCode } from './module-types.js';
import { metaFor, rollupHooks } from './rollup.js';
import { compileDecorators, leftToHost, underRolldown, underVite } from './standard-decorators.js';

interface VitestContext {
  experimental_defineCacheKeyGenerator?: (
    keyOf: (module: { id: string; sourceCode: string }) => string | undefined,
  ) => void;
}

const TOO_LATE = 'Use a compiler that takes its input from other plugins, or build a copy made by `annolens sign`.';

/** The script that a module's id names. Absent for a virtual module, and for a file of another kind. */
function scriptOf(id: string): string | undefined {
  const file = id.replace(/\?.*$/s, '');
  return isAbsolute(file) && isScript(file) ? normalize(file) : undefined;
}

/** The hooks of the plugin, for unplugin to fit to a host. */
export function factory(given: SignatureOptions, meta: UnpluginContextMeta): UnpluginOptions {
  const name = 'annolens';
  if (meta.framework === 'esbuild') return { name, esbuild: { setup: (build) => setUpEsbuild(build, given) } };

  let options = given;
  const setRoot = (root: string | undefined): void => void (options = { ...given, cwd: given.cwd ?? root });
  let compilerOptionsFor = leftToHost;
  let hasWarned = false;

  async function handler(
    this: UnpluginBuildContext & UnpluginContext,
    code: string,
    id: string,
    about?: { moduleType?: string },
  ) {
    const file = scriptOf(id);
    if (!file || !isCode(about?.moduleType ?? 'js')) return undefined;
    // With a query such as `?raw`, the code is not meant to be the file's.
    const warning = !id.includes('?') && warningIfCompiled(code, file, options);
    if (warning) {
      if (!hasWarned) this.warn(`${warning} ${TOO_LATE}`);
      hasWarned = true;
      return undefined;
    }
    const result = signFile(code, file, options);
    const { signed } = result;
    const changed = signed.code === code ? undefined : { code: signed.code, map: signed.map };
    if (meta.framework === 'rollup') return changed && { ...changed, meta: metaFor(signed) };
    for (const each of signed.dependencies) this.addWatchFile(each);
    const compilerOptions = result.hasDecorators && compilerOptionsFor(result, file);
    return compilerOptions ? compileDecorators(result, file, compilerOptions) : changed;
  }

  /** Vitest's cache on disk knows only the file's own text, and would keep a type that has changed in another. */
  const configureVitest = (context: VitestContext): void =>
    context.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) => {
      const file = scriptOf(id);
      const result = file && signFile(sourceCode, file, options);
      return result && result.signed.code + JSON.stringify(result.compilerOptions);
    });

  // Rollup and Rolldown know no `enforce`.
  const transform = { order: 'pre', handler };
  // Apart, since Vite's own type has no such hook.
  const vitest = { configureVitest };
  return {
    name,
    enforce: 'pre',
    transform,
    // A new file may take the place of one that an import led to.
    buildStart: forgetFiles,
    watchChange: forgetFiles,
    webpack: (compiler) => setRoot(compiler.context),
    rollup: rollupHooks((code, id) => {
      const file = scriptOf(id);
      const signed = file && signFile(code, file, options).signed;
      return signed && signed.code !== code ? signed : undefined;
    }),
    rolldown: {
      options({ cwd, transform, tsconfig }) {
        setRoot(cwd);
        compilerOptionsFor = underRolldown(transform, tsconfig, cwd);
      },
    },
    vite: {
      ...vitest,
      configResolved({ root, oxc, esbuild }) {
        setRoot(root);
        compilerOptionsFor = underVite(oxc, esbuild);
      },
    },
  };
}
