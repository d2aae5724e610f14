// Joins a class's prototype chain to the supertypes that were followed at build time. Each knows more than the other:
// the chain goes through mixins, and the build through interfaces and the declaration files of packages.
import { cacheOfClass } from '../cache/caches.js';
import { untilCleared } from '../cache/until-cleared.js';
import type { ClassRecord } from '../store/records.js';
import { isBuiltIn } from './built-in.js';
import { argumentsOf, isSameDeclaration } from './compare.js';
import { identityOf, isPlatform, otherType, readTypes, selfType } from './read-type.js';
import { type Recorded, recordedOf } from './recorded.js';
import type { Type } from './type.js';

/** A class of the chain, as the first one sees it. */
export interface Link {
  readonly record: ClassRecord;
  readonly recorded: Recorded | undefined;
  /** Its type arguments. Absent if they are not known. */
  readonly arguments: readonly Type[] | undefined;
}

/** All that a class is. */
export interface Ancestry {
  /** The class and its superclasses, without built-in and generated ones. */
  readonly links: readonly Link[];
  /** The class, and all that it extends or implements. An `other` stands for supertypes that are not known. */
  readonly supertypes: readonly Type[];
  /** Those of them that only an `implements` brings. */
  readonly implemented: readonly Type[];
  /** The first class of the chain whose supertypes nobody recorded. */
  readonly unrecorded: ClassRecord | undefined;
}

const isUsersClass = (type: Type): boolean => type.kind === 'class' && !isPlatform(identityOf(type)!);

/** The chain up to the first built-in class. */
function usersChain(start: ClassRecord): ClassRecord[] {
  const chain: ClassRecord[] = [];
  const platform = new Set<unknown>();
  for (const record of cacheOfClass(start.value).chain) {
    const recorded = recordedOf(record);
    if (!recorded && (platform.has(record.original) || isBuiltIn(record))) break;
    if (recorded || !record.generated) chain.push(record);
    const last = recorded?.data[3].slice(-1) ?? [];
    for (const type of readTypes(recorded!, last, undefined)) {
      const identity = identityOf(type);
      if (identity?.declaration[2].startsWith('node:')) platform.add(identity.find());
    }
  }
  return chain;
}

function findAncestry(start: ClassRecord): Ancestry {
  const chain = usersChain(start);
  const links: Link[] = [];
  const extended: Type[] = [];
  const implemented: Type[] = [];
  let unrecorded: ClassRecord | undefined;
  /** The superclasses that the nearest recorded class names, and how far up the chain they account for. */
  let named: readonly Type[] = [];
  let accounted = 0;
  /** The index of the first of them in the chain, if the two lists match one to one. */
  let offset: number | undefined;

  for (const [index, record] of chain.entries()) {
    const recorded = recordedOf(record);
    if (!recorded) {
      if (index >= accounted) unrecorded ??= record;
      const type = offset === undefined ? undefined : named[index - offset];
      links.push({ record, recorded, arguments: type && argumentsOf(type) });
      continue;
    }
    const [, , typeParameters, superclasses, interfaces, inherited] = recorded.data;
    const self = selfType(recorded);
    const type = index ? named.find((each) => isSameDeclaration(identityOf(each)!, identityOf(self)!)) : self;
    const bound = type ? argumentsOf(type) : Object.freeze(typeParameters.map(otherType));
    links.push({ record, recorded, arguments: type || !typeParameters.length ? bound : undefined });

    const parents = readTypes(recorded, superclasses, bound);
    // The chain shows what an unknown superclass is.
    extended.push(selfType(recorded, bound), ...parents.filter(({ kind }) => kind !== 'other'));
    implemented.push(...readTypes(recorded, [...interfaces, ...inherited], bound, true));
    named = parents.filter(isUsersClass);
    // A decorator may have put a subclass of its own in between.
    const isWhole = named.length > 0 && named.length === parents.length;
    accounted = isWhole ? Infinity : index + 1 + named.length;
    offset = chain.length === index + 1 + named.length ? index + 1 : undefined;
  }
  return { links, supertypes: [...extended, ...implemented], implemented, unrecorded };
}

// Cache. Key and lifetime: a class's record. Invalidated: by `clearCache`.
const ancestries = /* @__PURE__ */ untilCleared<ClassRecord, Ancestry>();

/** All that a class is. */
export function ancestryOf(record: ClassRecord): Ancestry {
  let ancestry = ancestries().get(record);
  if (!ancestry) ancestries().set(record, (ancestry = findAncestry(record)));
  return ancestry;
}
