// Vite and Rolldown leave standard decorators as they are, and no engine runs those.
import { resolve } from 'node:path';
import type * as Esbuild from 'esbuild';
import type { TsconfigCompilerOptions } from 'oxc-resolver';
import { requirePeer, type SignedFile } from '../recording/index.js';
import { requireOxc } from '../recording/peers.js';
import { isTypeScript } from '../scan/module-files.js';
import { withInlineMap } from './inline-map.js';

/** The options to compile a file's decorators with. Absent if they are not the plugin's to compile. */
export type OptionsFor = (result: SignedFile, file: string) => TsconfigCompilerOptions | undefined;

interface OxcOptions {
  readonly decorator?: { readonly legacy?: boolean | undefined } | undefined;
}

export const leftToHost: OptionsFor = () => undefined;

const ifStandard = (options: TsconfigCompilerOptions): TsconfigCompilerOptions | undefined =>
  options.experimentalDecorators ? undefined : options;

const byOwnTsconfig: OptionsFor = ({ compilerOptions }) => ifStandard(compilerOptions);

/** `oxc` is the compiler of Vite 8, and `esbuild` that of earlier ones. */
export function underVite(
  oxc: OxcOptions | false | undefined,
  esbuild: Pick<Esbuild.TransformOptions, 'tsconfigRaw'> | false | undefined,
): OptionsFor {
  // Where it is turned off, another plugin compiles, by settings of its own.
  if (oxc !== undefined) return !oxc || oxc.decorator?.legacy ? leftToHost : byOwnTsconfig;
  if (esbuild === false) return leftToHost;
  const raw = esbuild?.tsconfigRaw;
  return typeof raw === 'string' || raw?.compilerOptions?.experimentalDecorators ? leftToHost : byOwnTsconfig;
}

/** A `tsconfig` that is a path takes the place of every file's own. */
export function underRolldown(oxc: OxcOptions | undefined, tsconfig: unknown, cwd = '.'): OptionsFor {
  if (oxc?.decorator?.legacy) return leftToHost;
  if (typeof tsconfig !== 'string') return byOwnTsconfig;
  const { ResolverFactory } = requireOxc()[1];
  const resolver = new ResolverFactory({ tsconfig: { configFile: resolve(cwd, tsconfig), references: 'auto' } });
  return (_, file) => ifStandard(resolver.findTsconfigSync(file)?.tsconfig.compilerOptions ?? {});
}

/** Such as `@jsxImportSource preact`. esbuild drops these comments, and the host has yet to read them. */
function jsxPragmas(code: string, lang: 'jsx' | 'tsx' | 'ts'): string {
  if (lang === 'ts' || !code.includes('@jsx')) return '';
  const { comments } = requireOxc()[0].parseSync('text', code, { lang });
  return comments.flatMap(({ value, start, end }) => (value.includes('@jsx') ? code.slice(start, end) : [])).join('\n');
}

/** Compiles decorators and types, and nothing else: the host still takes the result for the file's language. */
export async function compileDecorators(
  { signed }: SignedFile,
  file: string,
  { target, useDefineForClassFields, verbatimModuleSyntax }: TsconfigCompilerOptions,
): Promise<{ code: string; map: string }> {
  const { transform } = requirePeer('esbuild', 'esbuild') as typeof Esbuild;
  const loader = !isTypeScript(file) ? 'jsx' : file.endsWith('x') ? 'tsx' : 'ts';
  const { code, map } = await transform(withInlineMap(signed), {
    sourcefile: file,
    sourcemap: 'external',
    loader,
    banner: jsxPragmas(signed.code, loader),
    supported: { decorators: false },
    // Else a class that mentions itself would be renamed.
    keepNames: true,
    jsx: 'preserve',
    // Keeps every import, for the host to erase: one that looks unused may be JSX's factory.
    tsconfigRaw: {
      compilerOptions: { target, useDefineForClassFields, verbatimModuleSyntax, preserveValueImports: true },
    },
  });
  return { code, map };
}
