import { walkLineage } from '../ownership/identity.js';
import { inspectClasses } from '../ownership/drafts.js';
import type { ClassRecord } from '../store/records.js';

/**
 * Readies a class as a question would, but runs no annotation source. A decorator may declare or annotate a member
 * while another library's decorators have yet to write, and a source reads a class only once.
 */
export function prepareToWrite(record: ClassRecord): void {
  inspectClasses(walkLineage(record));
  // A handle names its class, so a proxy that turns up later must not take that class's place.
  record.observed = true;
}
