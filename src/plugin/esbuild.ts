import { readFile } from 'node:fs/promises';
import type { BuildOptions, PluginBuild } from 'esbuild';
import { addSignatures, forgetFiles, type SignatureOptions } from '../recording/index.js';
import { decode } from '../static/syntax/source-file.js';
import { withInlineMap } from './inline-map.js';
import { isCode } from './module-types.js';

/** Whether the option `loader` takes the file as text or bytes. The longest ending counts, so `.raw.js` beats `.js`. */
function isWantedAsData(path: string, { loader = {} }: BuildOptions): boolean {
  const [ending] = Object.keys(loader)
    .filter((each) => path.endsWith(each))
    .sort((a, b) => b.length - a.length);
  return ending !== undefined && !isCode(loader[ending]!);
}

/** In place of unplugin's `transform`, which also takes the files of other plugins' namespaces, and ignores `loader`. */
export function setUpEsbuild(build: PluginBuild, given: SignatureOptions): void {
  const options = { ...given, cwd: given.cwd ?? build.initialOptions.absWorkingDir };
  build.onStart(forgetFiles);
  build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: 'file' }, async ({ path, with: attributes }) => {
    if (attributes.type || isWantedAsData(path, build.initialOptions)) return undefined;
    const text = decode(await readFile(path));
    const signed = addSignatures(text, path, options);
    if (signed.code === text) return undefined;
    return { contents: withInlineMap(signed), loader: 'default', watchFiles: signed.dependencies };
  });
}
