// Signatures for the classes of `readClasses`, worked out from their source when they are first asked for.
import type { ClassElement } from 'oxc-parser';
import type { Class } from '../model/class.js';
import { recordOfClass } from '../ownership/identity.js';
import { isTypeScript } from '../scan/module-files.js';
import { END, METHOD, type Stored, VERSION } from '../signatures/format.js';
import { isReaderLoaded, OFFER, type Offering } from '../signatures/offer.js';
import type { SourceFile } from '../static/syntax/source-file.js';
import { findMethod } from './inserted-method.js';
import { literalOf } from './literals.js';
import { dottedName, type Path } from './scopes.js';
import { withSubject } from './subject.js';
import { writeClass } from './write-class.js';

/** What a name means where the class is written: a class, an enum's object or a member's key. */
export type ValueReader = (path: Path) => unknown;

type Parts = [version: unknown, json: unknown, values: readonly (Path | undefined)[]];

/** Compiled output has lost its types, but may have been recorded before it was compiled. */
function partsOfMethod(method: ClassElement): Parts | undefined {
  const statement = 'kind' in method ? method.value.body?.body.at(-1) : undefined;
  if (statement?.type !== 'ReturnStatement' || statement.argument?.type !== 'ArrayExpression') return undefined;
  const [version, json, ...rest] = statement.argument.elements;
  const values = rest
    .slice(0, -1)
    .map((each) => (each?.type === 'ArrowFunctionExpression' ? dottedName(each.body) : undefined));
  return [version && literalOf(version, '')?.[2], json && literalOf(json, '')?.[2], values];
}

function readParts(source: SourceFile, start: number): Parts | undefined {
  // No import is kept by looking, so every plain one may be followed.
  return withSubject(source, true, (subject): Parts | undefined => {
    const { classes } = subject.survey;
    const found = classes.find(({ node }) => (node.id ?? node).start === start);
    if (!found) return undefined;
    const method = findMethod(found.node);
    if (method) return partsOfMethod(method);
    // JavaScript with no decorator may be compiled output, whose fields are gone.
    if (!isTypeScript(source.path) && !classes.some(({ isDecorated }) => isDecorated)) return undefined;
    const [data, values] = writeClass(subject, found);
    return [VERSION, JSON.stringify(data), values];
  });
}

function askedTooLate(): never {
  throw new Error('Import annolens/signatures before readClasses is called.');
}

/** Apart from its caller, so that the function holds no more than these. */
function lazily(source: SourceFile, start: number, valueOf: ValueReader): () => Stored | undefined {
  let stored: Stored | null | undefined;
  return () => {
    if (stored === undefined) {
      const [version, json, values] = readParts(source, start) ?? [];
      stored = values ? ([version, json, ...values.map((path) => () => path && valueOf(path)), END] as Stored) : null;
    }
    return stored ?? undefined;
  };
}

/**
 * Lets `annolens/signatures` answer for a stand-in, or for a real class that was built with no plugin. `start` is that
 * of its name, or else of the class. `valueOf` keeps a whole reading alive, so only a program that reads signatures
 * holds on to it.
 */
export function offerSignature(
  cls: Class,
  isReal: boolean,
  source: SourceFile,
  start: number,
  valueOf: ValueReader,
): void {
  if (isReal && Object.hasOwn(cls, METHOD)) return;
  (recordOfClass(cls) as Offering)[OFFER] = lazily(source, start, isReaderLoaded() ? valueOf : askedTooLate);
}

/** For a stand-in whose real class may be another than the one that is written. */
export function refuseSignature(cls: Class, fail: () => never): void {
  (recordOfClass(cls) as Offering)[OFFER] = fail;
}
