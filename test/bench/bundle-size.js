import { buildSync } from 'esbuild';
import { gzipSync } from 'node:zlib';

/** The smallest useful import, bundled from the built package. */
export function minimalBundle(resolveDir = import.meta.dirname) {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `export { attr, defineAnnotation, findMergedAnnotation } from 'annolens';`,
      resolveDir,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    // Without this the tests' path alias would lead to the source.
    tsconfigRaw: {},
  });
  const [{ text }] = outputFiles;
  return { text, bytes: gzipSync(text, { level: 9 }).length };
}
