// Which class is this object of?
import { invalidArgument } from '../model/errors.js';
import { ownValue, prototypeOf } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { NODE, VIEW, type ClassRecord } from '../store/records.js';
import { recordOfPrototype } from './identity.js';

/** Whether this is a class's own prototype, which legacy decorators are handed in place of the class. */
export function isOwnPrototype(value: object): boolean {
  if (!Object.hasOwn(value, 'constructor')) return false;
  const constructor = ownValue(value, 'constructor');
  return typeof constructor === 'function' && constructor.prototype === value;
}

/** The record of any value's class. It goes by the prototype, since `constructor` may be overwritten. */
export function recordOfValue(value: NonNullable<unknown>): ClassRecord {
  return recordOfPrototype(prototypeOf(value) ?? Object.prototype);
}

/** The record of an object that a user gave for its class. */
export function recordOfInstance(value: object): ClassRecord {
  // Not `in`: a mock's proxy may say that it has everything.
  if (ownValue(value, NODE) ?? ownValue(value, VIEW))
    throw invalidArgument(
      `Expected a class or an instance, but got the handle ${brief(value)}; pass its ${NODE in value ? 'declaringClass' : 'class'}.`,
    );
  const record = isOwnPrototype(value) ? recordOfPrototype(value) : recordOfValue(value);
  // Standard decorators' records are reached through the class, so without it "none" would be a guess.
  const claimed = record.original ? undefined : ownValue(record.prototype, 'constructor');
  if (typeof claimed !== 'function') return record;
  throw new ReflectionError(
    'UNKNOWN_CLASS',
    `Cannot tell this object's class: a mixin has overwritten its constructor with ${showClass(claimed)}. Declare the mixin with @Implements or declareInterfaces, or pass the class.`,
  );
}
