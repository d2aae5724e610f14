// Rollup's own way to watch what a transform has read, `addWatchFile` there, loses a file that an editor saves by
// renaming, and does nothing for a build that is given a `cache`. So each module's `meta` says what it was signed as.
import type { SignedCode } from '../recording/index.js';

type Signed = Pick<SignedCode, 'code' | 'dependencies'>;

interface Module {
  readonly id: string;
  readonly meta: { readonly annolens?: Signed };
}

export const metaFor = ({ code, dependencies }: Signed): Module['meta'] => ({ annolens: { code, dependencies } });

/** `sign` gives nothing for a module that gets no signature. */
export function rollupHooks(sign: (code: string, id: string) => Signed | undefined): object {
  return {
    shouldTransformCachedModule({ id, code, meta }: Module & { code: string }): true | null {
      const now = sign(code, id);
      // `false` would keep later plugins from being asked.
      return JSON.stringify(now && metaFor(now).annolens) === JSON.stringify(meta.annolens) ? null : true;
    },
    moduleParsed(this: { addWatchFile(file: string): void }, { meta }: Module): void {
      for (const file of meta.annolens?.dependencies ?? []) this.addWatchFile(file);
    },
  };
}
