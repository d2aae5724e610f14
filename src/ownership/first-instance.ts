// The last resort for a draft that no question has attached: its own initializer meets the class.
import { prototypeOf } from '../model/objects.js';
import { showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import type { ClassRecord, Draft } from '../store/records.js';
import { claimNewMembers } from './copies.js';
import { draftOf, Evidence, evidenceFor } from './draft-evidence.js';
import { attach, detach } from './drafts.js';
import { classText, passesInstance } from './source.js';
import { recordOfClass, recordOfPrototype, walkChain } from './identity.js';
import { attachByContext, inspectClasses } from './which-draft.js';

/** An instance is being initialized with a draft's members, so the draft is for one of the instance's classes. */
function attachByInstance(instance: object, draft: Draft): void {
  const chain = walkChain(recordOfPrototype(prototypeOf(instance) ?? Object.prototype));
  inspectClasses(chain);
  if (draft.record) return;
  const fits = chain.map((record) => {
    const evidence = passesInstance(classText(record)) && evidenceFor(record, draft);
    // One that has a draft already comes second. Where no text fits, the metadata is now proof enough.
    return evidence ? evidence - (record.tied ? 0.5 : 0) : draftOf(record) === draft ? 0.5 : 0;
  });
  const best = Math.max(...fits);
  // The object was made by a constructor that is not its class's, as some mixins do.
  if (!best) return;
  // Superclasses initialize first, so of the classes that one mixin made, the farthest is due.
  const record = chain[fits.lastIndexOf(best)]!;
  const rival = chain.find((each, i) => fits[i] === best && classText(each) !== classText(record));
  if (rival)
    throw new ReflectionError(
      'UNKNOWN_CLASS',
      `Annotated members may be ${showClass(record.value)}'s or ${showClass(rival.value)}'s; put @linkClass on their class, below its other decorators.`,
    );
  // What the class has on the word of its metadata alone gives way.
  const copied = draftOf(record);
  if (copied && best > Evidence.HasMethods && evidenceFor(record, copied) === Evidence.Named) detach(record, copied);
  // A superclass's draft is older than its subclass's, so a subclass with an older one got it by replacing the class.
  const replacement = chain.slice(0, chain.indexOf(record)).find((each, i) => {
    const older = draftOf(each);
    return fits[i] && older?.record === each && older.serial! < draft.serial! && evidenceFor(record, older);
  });
  if (replacement && !record.tied) {
    detach(replacement, draftOf(replacement)!);
    attach(record, draftOf(replacement)!);
    attach(replacement, draft);
  } else attach(record, draft);
}

/** A class is being defined with a draft's static member. */
function attachByStatic(record: ClassRecord, metadata: object): void {
  attachByContext(record, metadata);
  // Marked already, so by a decorator: the compiler gives it the static fields that the user wrote.
  if (record.generated && record.tied) record.replacesUserClass = true;
}

/** Shows a draft its class, at its first instance or for a static member at once. It hands a field's value on. */
export function initializerFor(draft: Draft, metadata: object): (this: unknown, value?: unknown) => unknown {
  let isDone = false;
  return function (value) {
    if (isDone || draft.record) return value;
    // A static member's gets the class, and under Deno an instance member's may.
    if (typeof this === 'function') attachByStatic(recordOfClass(this), metadata);
    else attachByInstance(this as object, draft);
    // A class with a copy of one of its methods may have been asked about already.
    claimNewMembers();
    isDone = true;
    return value;
  };
}
