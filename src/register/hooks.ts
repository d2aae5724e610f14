// What `annolens/register` runs in Node's thread for module hooks.
import type { InitializeHook, LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { warningIfCompiled } from '../plugin/compiled.js';
import { withInlineMap } from '../plugin/inline-map.js';
import { addSignatures, type SignatureOptions } from '../recording/index.js';
import { isScript } from '../scan/module-files.js';

let options: SignatureOptions;

export const initialize: InitializeHook<SignatureOptions> = async (data) => {
  options = data;
  // In this thread, Node 22 can `require` an ES module only once it is loaded. The recorder names one that is missing.
  await Promise.allSettled([import('oxc-parser'), import('magic-string')]);
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  const { source } = loaded;
  // Node gives no source for CommonJS, which it leaves to `require`.
  if (!url.startsWith('file:') || !source) return loaded;
  const file = fileURLToPath(url);
  if (!isScript(file)) return loaded;
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
  const warning = warningIfCompiled(text, file, options);
  if (warning) throw new Error(`${warning} Put --import annolens/register before --import tsx.`);
  const signed = addSignatures(text, file, options);
  return signed.code === text ? loaded : { ...loaded, source: withInlineMap(signed) };
};
