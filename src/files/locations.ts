import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isAbsolute, parse, resolve } from 'node:path';
import { invalidArgument } from '../model/errors.js';
import { codeOf, isAbsence, show, toPath, urlOf } from '../files/arguments.js';

/** A path or pattern as given, split into the part that is a path and the part that is a glob. */
export interface Location {
  readonly kind: 'file' | 'folder' | 'pattern' | 'missing';
  /** Absolute. For a pattern, the folder that it starts from. */
  readonly path: string;
  /** With forward slashes; empty unless `kind` is `pattern`. */
  readonly glob: string;
  /** Whether it was written with a leading `!`. */
  readonly negated: boolean;
  /** Whether it was written with a leading globstar, and so names no folder to start from. */
  readonly floats?: boolean;
}

/** Reads a path or pattern. What exists on disk is a path, so `app/[id]/*.js` needs no escaping. */
export async function locate(given: unknown, cwd: string): Promise<Location> {
  if (urlOf(given) !== undefined) return literal(toPath(given, 'A location'), false);
  if (typeof given !== 'string' || given === '' || given === '!')
    throw invalidArgument(`A location must be a non-empty path, a glob pattern or a file URL, but is ${show(given)}.`);

  const whole = await literal(resolve(cwd, given), false);
  if (whole.kind !== 'missing' && !given.includes('*')) return whole;

  // `!(a)` is a glob of its own, not a negation.
  const negated = given.startsWith('!') && !given.startsWith('!(');
  const text = given.slice(negated ? 1 : 0).replaceAll('\\', '/');
  const top = isAbsolute(text) ? parse(text).root : '';
  const segments = text.slice(top.length).split('/').filter(Boolean);
  let path = resolve(cwd, top);
  for (const [index, segment] of segments.entries()) {
    const next = resolve(path, segment);
    const stats = segment.includes('*') ? undefined : await statIfPresent(next);
    if (!stats)
      return { kind: 'pattern', path, glob: segments.slice(index).join('/'), negated, floats: text.startsWith('**/') };
    path = next;
  }
  return literal(path, negated);
}

async function literal(path: string, negated: boolean): Promise<Location> {
  const stats = await statIfPresent(path);
  return { kind: !stats ? 'missing' : stats.isDirectory() ? 'folder' : 'file', path, glob: '', negated };
}

async function statIfPresent(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    // A glob need not be a possible file name.
    if (isAbsence(error) || codeOf(error) === 'ENAMETOOLONG' || codeOf(error) === 'EINVAL') return undefined;
    throw error;
  }
}
