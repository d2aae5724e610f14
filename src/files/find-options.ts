import { BOOLEAN, type Rule, SIGNAL, urlOf } from './arguments.js';

/**
 * Where to look: a folder, a file, a file URL or a glob pattern, or a list of them. Whatever exists on disk is a path,
 * also at the start of a pattern, so it needs no escaping. A backslash separates folders on every platform. A leading
 * `!` moves an entry to `ignore`.
 * @category Scanning
 */
export type Locations = string | URL | readonly (string | URL)[];

/**
 * Options that decide which files are found.
 * @category Scanning
 */
export interface FindOptions {
  /** The folder that relative locations start from, as a path or file URL. The working directory by default. */
  readonly cwd?: string | URL | undefined;
  /** What to leave out, besides what is left out by default. A folder goes with everything below it. */
  readonly ignore?: Locations | undefined;
  /** Accepts that no file matches, or that a named file or folder is missing. Each is an error by default. */
  readonly allowEmpty?: boolean | undefined;
  /** Stops the work, and rejects with the signal's reason. A module that has begun to load cannot be stopped. */
  readonly signal?: AbortSignal | undefined;
}

const isLocation = (value: unknown): boolean => typeof value === 'string' || urlOf(value) !== undefined;

export const PATH: Rule = ['a path or a file URL', isLocation];

export const FIND_RULES: Readonly<Record<keyof FindOptions, Rule>> = {
  cwd: PATH,
  ignore: ['a path, a pattern or a list of them', (value) => [value].flat().every(isLocation)],
  allowEmpty: BOOLEAN,
  signal: SIGNAL,
};
