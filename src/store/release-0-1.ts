// All that release 0.1 needs to find in the store besides the facts. Nothing else here reads or writes its caches.
import { NONE } from '../model/objects.js';

/** Its caches lie on the nodes and records themselves. These defaults say "nothing cached yet", and cost no memory. */
export function withDefaultsFor01(node: object, record: object): void {
  Object.assign(node, { checkedAt: 0 });
  Object.assign(record, { checkedAt: 0, builtAt: 0, askedInJob: 0, lineage: NONE });
}

/** It tells from these whether a class may still be under definition, so every release keeps them up. */
export interface CountersOf01<Draft> {
  /** Counts the synchronous jobs that made drafts. */
  job: number;
  /** The drafts of this job whose functions have yet to be put in `drafts`. Absent between jobs. */
  recent: Draft[] | undefined;
  /** How many drafts have no class yet: of this job, and of all time. */
  openDrafts: number;
  looseDrafts: number;
}
