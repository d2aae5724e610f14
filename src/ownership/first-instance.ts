// The last resort for a draft that no question has attached: its own initializer meets the class.
import { prototypeOf } from '../model/objects.js';
import { showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import type { Draft } from '../store/records.js';
import { draftOf, Evidence, evidenceFor } from './draft-evidence.js';
import { attach, detach } from './drafts.js';
import { classText, passesInstance } from './source-text.js';
import { recordOfClass, recordOfPrototype, walkChain } from './which-class.js';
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
  attach(record, draft);
}

/** Shows a draft its class, at its first instance or for a static member at once. It hands a field's value on. */
export function initializerFor(draft: Draft, metadata: object): (this: unknown, value?: unknown) => unknown {
  let isDone = false;
  return function (value) {
    if (isDone || draft.record) return value;
    // A static member's gets the class, and under Deno an instance member's may.
    if (typeof this === 'function') attachByContext(recordOfClass(this), metadata);
    else attachByInstance(this as object, draft);
    isDone = true;
    return value;
  };
}
