import { stat } from 'node:fs/promises';
import { isAbsolute, parse } from 'node:path';
import { invalidArgument } from '../model/errors.js';
import { codeOf, isAbsence, show, toPath, urlOf } from './arguments.js';
import { resolvePath } from './paths.js';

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

/**
 * Reads a path or pattern. What exists on disk is a path, so `app/[id]/*.js` needs no escaping.
 * @param isIgnored What is only to be left out may lie in a folder that cannot be read.
 */
export async function locate(given: unknown, cwd: string, isIgnored: boolean): Promise<Location> {
  // `!(a)` is a glob of its own, not a negation.
  const isNegation = typeof given === 'string' && given.startsWith('!') && !given.startsWith('!(');
  const kindAt = (path: string): Promise<Location['kind']> => kindOf(path, isIgnored || isNegation);
  const literal = async (path: string, negated: boolean): Promise<Location> => ({
    kind: await kindAt(path),
    path,
    glob: '',
    negated,
  });

  if (urlOf(given) !== undefined) return literal(toPath(given, 'A location'), false);
  if (typeof given !== 'string' || given === '' || given === '!')
    throw invalidArgument(`A location must be a non-empty path, a glob pattern or a file URL, but is ${show(given)}.`);
  const whole = given.includes('*') ? undefined : await literal(resolvePath(given, cwd), false);
  if (whole && whole.kind !== 'missing') return whole;

  const text = given.slice(isNegation ? 1 : 0).replaceAll('\\', '/');
  const top = isAbsolute(text) ? parse(text).root : '';
  const segments = text.slice(top.length).split('/').filter(Boolean);
  let path = resolvePath(top, cwd);
  for (const [index, segment] of segments.entries()) {
    const next = resolvePath(segment, path);
    if (segment.includes('*') || (await kindAt(next)) === 'missing') {
      const glob = segments.slice(index).join('/');
      return { kind: 'pattern', path, glob, negated: isNegation, floats: text.startsWith('**/') };
    }
    path = next;
  }
  return literal(path, isNegation);
}

async function kindOf(path: string, mayBeUnreadable: boolean): Promise<Location['kind']> {
  try {
    return (await stat(path)).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    const code = codeOf(error);
    // A glob need not be a possible file name.
    if (isAbsence(error) || code === 'ENAMETOOLONG' || code === 'EINVAL') return 'missing';
    if (mayBeUnreadable && code === 'EACCES') return 'missing';
    throw error;
  }
}
