import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { codeOf } from '../files/arguments.js';
import { ScanError } from '../files/scan-error.js';
import { programSpelling } from '../files/spelling.js';

/** The library's messages speak of its options, and the command has flags. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/read with unknown: 'load'/g, 'pass --unknown load'],
  [/; a scan can also skip it with .*/g, ', or leave it out with --ignore.'],
  [/the option "ignore"/g, '--ignore'],
  [/ and the option "cwd", or pass .*/g, '.'],
];

let workingFolders: readonly string[] | undefined;

/** A text of the library's in the command's words, with paths from the working directory. */
export function reworded(text: string): string {
  // On Windows the shell, the program and the disk may each spell it in another case.
  workingFolders ??= [process.cwd(), programSpelling()(process.cwd()), realpathSync.native('.')];
  return workingFolders
    .filter((folder) => !folder.endsWith(sep))
    .reduce(
      (rest, folder) => rest.replaceAll(folder + sep, ''),
      REWORDINGS.reduce((rest, [pattern, words]) => rest.replaceAll(pattern, words), text),
    );
}

export function messageOf(error: unknown): string {
  // A missing tsx is no fault of the module that needed it.
  if (error instanceof ScanError && codeOf(error.cause) === 'DEPENDENCY_MISSING') return messageOf(error.cause);
  return reworded(error instanceof Error ? error.message : String(error));
}
