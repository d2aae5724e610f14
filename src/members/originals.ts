import type { ClassCache } from '../cache/element-cache.js';
import { cacheOfRecord, dependOn } from '../cache/refresh.js';
import { authorOf, sharesAnnotations } from '../ownership/copies.js';
import type { ClassRecord, ElementNode, MemberTable } from '../store/records.js';

/**
 * Where a class's member has annotations because its function is a copy: the class that wrote it, then that one's
 * supertypes. `asker` is the class in whose cache the answer will lie.
 */
export function originalsOf(
  record: ClassRecord,
  member: ElementNode,
  asker: ClassCache,
): readonly MemberTable[] | undefined {
  const author = member.kind === 'constructor' ? undefined : authorOf(record, member);
  if (!author) return undefined;
  const tables = 'node' in author ? cacheOfRecord(author).lineage : [author];
  for (const table of tables) dependOn(asker, table);
  return sharesAnnotations(author, member) ? tables : undefined;
}
