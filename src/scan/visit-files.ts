import type { FoundFile } from '../files/find-files.js';
import { ScanError } from '../files/scan-error.js';
import type { ScanOptions } from './scan-options.js';
import { untilAborted } from './until-aborted.js';

/**
 * Visits files one after another, and serves the options `onError`, `onProgress` and `signal`. A `ScanError` from
 * `visit` is the failure of that file; anything else ends the scan.
 */
export function visitFiles(
  files: readonly FoundFile[],
  { onError, onProgress, signal }: Pick<ScanOptions, 'onError' | 'onProgress' | 'signal'>,
  visit: (found: FoundFile, index: number) => unknown,
): Promise<void> {
  return untilAborted(signal, async () => {
    for (const [index, found] of files.entries()) {
      try {
        await visit(found, index);
      } catch (error) {
        signal?.throwIfAborted();
        if (!onError || !(error instanceof ScanError)) throw error;
        await onError(error);
      }
      signal?.throwIfAborted();
      if (onProgress) await onProgress(Object.freeze({ file: found.file, done: index + 1, total: files.length }));
      signal?.throwIfAborted();
    }
  });
}
