// Vite and Rolldown leave standard decorators as they are, and no engine runs those.
import type * as Esbuild from 'esbuild';
import { requirePeer, type SignedFile } from '../recording/index.js';
import { isTypeScript } from '../scan/module-files.js';
import { withInlineMap } from './inline-map.js';

export const hasStandardDecorators = ({ hasDecorators, compilerOptions }: SignedFile): boolean =>
  hasDecorators && !compilerOptions.experimentalDecorators;

/** Compiles decorators and types, and nothing else: the host still takes the result for the file's language. */
export async function compileDecorators(
  { signed, compilerOptions }: SignedFile,
  file: string,
): Promise<{ code: string; map: string }> {
  const { transform } = requirePeer('esbuild', 'esbuild') as typeof Esbuild;
  const { target, useDefineForClassFields } = compilerOptions;
  const { code, map } = await transform(withInlineMap(signed), {
    sourcefile: file,
    sourcemap: 'external',
    loader: !isTypeScript(file) ? 'jsx' : file.endsWith('x') ? 'tsx' : 'ts',
    supported: { decorators: false },
    // Else a class that mentions itself would be renamed.
    keepNames: true,
    jsx: 'preserve',
    // Keeps every import, for the host to erase: one that looks unused may be JSX's factory.
    tsconfigRaw: { compilerOptions: { target, useDefineForClassFields, preserveValueImports: true } },
  });
  return { code, map };
}
