// What `copyAnnotations` does to one element.
import type { ClassCache } from '../cache/element-cache.js';
import { annotationOf } from '../model/annotation.js';
import type { UseRecord } from '../model/definition.js';
import { isSameUse } from '../model/equality.js';
import type { ElementNode, Level, PlacedUse } from '../store/records.js';
import { levelsThrough } from '../members/order-of-uses.js';
import { allKnown } from './levels.js';

/** An element, and the class that it is asked through. */
export interface Side {
  readonly cache: ClassCache;
  readonly node: ElementNode;
}

/**
 * The levels of `from`, less what `to` has anyway: a listener that is listed twice would be called twice. `before` is
 * what is recorded on `to` ahead of them.
 */
function missingLevels(from: Side, to: Side, before: readonly PlacedUse[]): UseRecord[][] {
  const present = levelsThrough(to.cache, to.node, 'hierarchy');
  const isOwn = ({ node }: Level): boolean => node.owner === to.cache.record;
  const own: PlacedUse[] = present.filter(isOwn).flatMap(({ uses }) => uses);
  const ahead = [...own.filter((use) => !use.level), ...before];
  const inherited = present.filter((level) => !isOwn(level));
  // A source that extends the target sees the target's own levels.
  const levels = allKnown(levelsThrough(from.cache, from.node, 'hierarchy')).filter((level) => !isOwn(level));
  // The farthest levels may be the very ones that the target comes to next.
  const shared = levels.findIndex((_, start) =>
    levels.slice(start).every(({ node }, i) => node === inherited[i]?.node),
  );
  return (shared < 0 ? levels : levels.slice(0, shared))
    .map(({ uses }) => uses.filter((use) => !ahead.some((each) => isSameUse(each, use))))
    .filter((uses) => uses.length);
}

/**
 * The uses of `to`, with those of `from` in place of its earlier copies, or else last. Absent if that changes nothing.
 * Each source's copies have a run of levels to themselves, so the source that was copied first wins.
 */
export function usesWithCopies(from: Side, to: Side): readonly PlacedUse[] | undefined {
  const { record } = from.cache;
  const { uses } = to.node;
  const earlier = uses.filter((use) => use.copiedFrom?.deref() === record);
  const start = earlier.length ? uses.indexOf(earlier[0]!) : uses.length;
  const [before, after] = [uses.slice(0, start), uses.slice(start + earlier.length)];
  const levels = missingLevels(from, to, before);
  const first = (before.at(-1)?.level ?? 0) + 1;
  const copiedFrom = new WeakRef(record);
  const copies = levels.flatMap((level, i) =>
    level.map((use) => ({ ...use, annotation: annotationOf(use), level: first + i, copiedFrom })),
  );
  const isUnchanged = (use: PlacedUse, i: number): boolean =>
    use.level === earlier[i]!.level && isSameUse(use, earlier[i]!);
  if (copies.length === earlier.length && copies.every(isUnchanged)) return undefined;
  const shift = first + levels.length - (after[0]?.level ?? 0);
  return [...before, ...copies, ...after.map((use) => ({ ...use, level: use.level! + shift }))];
}
