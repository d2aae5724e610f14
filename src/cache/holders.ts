import { staticHolders } from '../ownership/properties.js';
import type { ClassRecord } from '../store/records.js';

/** The objects that hold a class's members, each once: its prototype, then those of its statics. */
export function holdersOf(record: ClassRecord): object[] {
  const holders = staticHolders(record);
  // A class that nothing replaced stands there twice.
  if (holders[0] === holders[1]) holders[0] = record.prototype;
  else holders.unshift(record.prototype);
  return holders;
}
