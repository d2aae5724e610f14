// From a class to the data that was recorded for that very class.
import { cacheOfClass } from '../cache/caches.js';
import { untilCleared } from '../cache/until-cleared.js';
import { ownValue, prototypeOf } from '../model/objects.js';
import { ReflectionError } from '../model/reflection-error.js';
import { describeNode } from '../store/describe.js';
import type { ClassRecord } from '../store/records.js';
import { requireKnown } from '../store/unknowns.js';
import { METHOD, type Stored, type StoredClass, VERSION } from './format.js';
import { announceReader, OFFER, type Offering } from './offer.js';

announceReader();

/** A class's data, parsed. */
export interface Recorded {
  readonly record: ClassRecord;
  readonly stored: Stored;
  readonly data: StoredClass;
}

/** A function's source text. */
export const textOf = (fn: object): string => Function.prototype.toString.call(fn);

/** Statics get copied from class to class, but a class's text cannot be. */
function isWrittenIn(cls: object, method: object): boolean {
  const [classText, methodText] = [textOf(cls), textOf(method)];
  if (classText.includes(methodText)) return true;
  // A proxy shows no text, and ES5 and bytecode have their methods outside it. What a superclass has too was copied.
  const isUnreadable = /\[native code]\s*}$/.test(classText) || /^function\b/.test(methodText);
  return isUnreadable && !/^class\b/.test(classText) && Reflect.get(prototypeOf(cls) ?? {}, METHOD) !== method;
}

function insertedMethod({ original, value, prototype }: ClassRecord): (() => unknown) | undefined {
  // A wrapper shares the prototype of its class, and may have the class as its own parent.
  for (let cls: unknown = original ?? value; typeof cls === 'function'; cls = prototypeOf(cls)) {
    if (cls.prototype !== prototype) break;
    const method = ownValue(cls, METHOD);
    if (typeof method === 'function' && isWrittenIn(cls, method)) return method as () => unknown;
  }
  return undefined;
}

/** Whether there is data, of any version. */
export function isRecorded(record: Offering): boolean {
  return parsed().has(record) || !!(OFFER in record ? record[OFFER]!() : insertedMethod(record));
}

// Cache. Key and lifetime: a class's record. Invalidated: by `clearCache`.
const parsed = /* @__PURE__ */ untilCleared<ClassRecord, Recorded>();

/** Absent if nothing was recorded. */
export function recordedOf(record: Offering): Recorded | undefined {
  let recorded = parsed().get(record);
  if (recorded) return recorded;
  if (!isRecorded(record)) return undefined;
  const stored = (record[OFFER] ?? insertedMethod(record))!() as Stored | undefined;
  if (stored?.[0] !== VERSION)
    throw new ReflectionError(
      'SIGNATURE_VERSION',
      `The signature of ${describeNode(record.node)} is in a later format than version ${VERSION}, which this annolens reads. Upgrade annolens.`,
    );
  parsed().set(record, (recorded = { record, stored, data: JSON.parse(stored[1]) as StoredClass }));
  return recorded;
}

/** Throws for a class with no data. `asked` is the subclass whose answer needs it. */
export function failUnrecorded(record: ClassRecord, asked = record): never {
  requireKnown(record, 'failIdentity');
  const need = asked === record ? '' : `, a superclass of ${describeNode(asked.node)}`;
  // A class with no name is hard to find in the source.
  const parent = ownValue(record.original ?? record.value, 'name') ? undefined : cacheOfClass(record.value).chain[1];
  const hint = parent
    ? ` This one extends ${describeNode(parent.node)}. If a mixin returns it, decorate the class inside the mixin.`
    : '';
  throw new ReflectionError(
    'NO_SIGNATURE',
    `No signature was recorded for ${describeNode(record.node)}${need}. Build it with annolens/plugin, annolens/register or "annolens sign". They cover a class that has a decorator, or whose file matches the option "all".${hint}`,
  );
}

/** Throws for what the recorded data cannot tell. */
export function failUnknown(message: string, cause?: unknown): never {
  throw new ReflectionError('UNKNOWN_TYPE', message, cause === undefined ? undefined : { cause });
}
