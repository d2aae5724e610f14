/**
 * Records signatures at build time, for `annolens/signatures` to read. For Node; it needs the packages oxc-parser,
 * oxc-resolver, magic-string and unplugin.
 * @module annolens/plugin
 */
import { esbuild, type Plugins, rolldown, rollup, vite, webpack } from './hosts.js';

export { addSignatures } from '../recording/add-signatures.js';
export type { SignatureOptions } from '../recording/options.js';
export type { SignatureMap, SignedCode } from '../recording/signed-code.js';
// By name too, so that `require('annolens/plugin').webpack()` works.
export { esbuild, type Plugins, rolldown, rollup, vite, webpack };

/**
 * The build plugin, with a function for each host.
 * @category Signatures
 */
const annolens: Plugins = { vite, esbuild, rolldown, rollup, webpack };
export default annolens;
