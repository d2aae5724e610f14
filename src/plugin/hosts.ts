// The types are written out, since unplugin's import those of ten hosts, and a project has one or two.
import type * as Unplugin from 'unplugin';
import { checkSignatureOptions, type SignatureOptions } from '../recording/options.js';
import { requirePeer } from '../recording/peers.js';
import { factory } from './factory.js';

function pluginFor<Plugin>(host: keyof Plugins, options: SignatureOptions): Plugin {
  checkSignatureOptions(`annolens.${host}`, options);
  // Only now, since `addSignatures` works without it.
  const { createUnplugin } = requirePeer('unplugin') as typeof Unplugin;
  return createUnplugin(factory)[host](options) as Plugin;
}

/**
 * The plugin for Vite and Vitest. It also compiles standard decorators, for which it needs the package esbuild.
 * @example
 * export default { plugins: [vite({ all: 'src/dto' })] };
 * @category Signatures
 */
export function vite(options: SignatureOptions = {}): { name: string } {
  return pluginFor('vite', options);
}

/**
 * The plugin for esbuild. It takes each file that gets a signature, so a later plugin does not see that file.
 * @category Signatures
 */
export function esbuild(options: SignatureOptions = {}): {
  name: string;
  /** esbuild calls it. */
  setup: (build: object) => Promise<void>;
} {
  return pluginFor('esbuild', options);
}

/**
 * The plugin for Rolldown. It also compiles standard decorators, for which it needs the package esbuild.
 * @category Signatures
 */
export function rolldown(options: SignatureOptions = {}): { name: string } {
  return pluginFor('rolldown', options);
}

/**
 * The plugin for Rollup. Another plugin compiles the TypeScript afterwards.
 * @category Signatures
 */
export function rollup(options: SignatureOptions = {}): { name: string } {
  return pluginFor('rollup', options);
}

/**
 * The plugin for webpack. It runs before the loader that compiles the TypeScript.
 * @category Signatures
 */
export function webpack(options: SignatureOptions = {}): {
  /** webpack calls it. */
  apply: (compiler: object) => void;
} {
  return pluginFor('webpack', options);
}

/**
 * The default export of `annolens/plugin`.
 * @category Signatures
 */
export interface Plugins {
  /** Makes the plugin for Vite and Vitest. */
  readonly vite: typeof vite;
  /** Makes the plugin for esbuild. */
  readonly esbuild: typeof esbuild;
  /** Makes the plugin for Rolldown. */
  readonly rolldown: typeof rolldown;
  /** Makes the plugin for Rollup. */
  readonly rollup: typeof rollup;
  /** Makes the plugin for webpack. */
  readonly webpack: typeof webpack;
}
