import { readFile } from 'node:fs/promises';
import type { PluginBuild } from 'esbuild';
import { addSignatures, forgetFiles, type SignatureOptions } from '../recording/index.js';
import { decode } from '../static/syntax/source-file.js';
import { withInlineMap } from './inline-map.js';

/** In place of unplugin's `transform`, which also takes the files of other plugins' namespaces, and ignores `loader`. */
export function setUpEsbuild(build: PluginBuild, given: SignatureOptions): void {
  const options = { ...given, cwd: given.cwd ?? build.initialOptions.absWorkingDir };
  build.onStart(forgetFiles);
  build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: 'file' }, async ({ path, with: attributes }) => {
    // Such a file is wanted as text or bytes.
    if (attributes.type) return undefined;
    const text = decode(await readFile(path));
    const signed = addSignatures(text, path, options);
    if (signed.code === text) return undefined;
    return { contents: withInlineMap(signed), loader: 'default', watchFiles: signed.dependencies };
  });
}
