import type { MagicString } from 'magic-string';
import type * as Parser from 'oxc-parser';
import type * as Resolver from 'oxc-resolver';
import { codeOf } from '../files/arguments.js';
import { requireOutsideSandbox } from '../files/outside-sandbox.js';
import { ScanError } from '../files/scan-error.js';

/** Loads an optional peer dependency at once. `install` lists all that is needed, so that one command mends it. */
export function requirePeer(name: string, install = 'oxc-parser oxc-resolver magic-string unplugin'): unknown {
  try {
    return requireOutsideSandbox(name);
  } catch (cause) {
    if (codeOf(cause) !== 'MODULE_NOT_FOUND') throw cause;
    const message = `Recording signatures needs the package ${name}, which is not installed. Run: npm install --save-dev ${install}`;
    throw new ScanError('DEPENDENCY_MISSING', message, { cause });
  }
}

/** The parser and the resolver. */
export type Oxc = readonly [parser: typeof Parser, resolver: typeof Resolver];

let oxc: Oxc | undefined;
let magicString: typeof MagicString | undefined;

/** Loads them at the first call. */
export function requireOxc(): Oxc {
  return (oxc ??= [requirePeer('oxc-parser') as typeof Parser, requirePeer('oxc-resolver') as typeof Resolver]);
}

/** Loads it at the first call. */
export function requireMagicString(): typeof MagicString {
  return (magicString ??= (requirePeer('magic-string') as { default: typeof MagicString }).default);
}
