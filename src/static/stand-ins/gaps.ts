// What could not be read of one stand-in. The core asks this before it relies on an absence.
import { hasAnnotation } from '../../lookup/presence.js';
import type { Class } from '../../model/class.js';
import type { Definition } from '../../model/definition.js';
import { ownValue } from '../../model/objects.js';
import { nameOf } from '../../model/print.js';
import { recordOfClass } from '../../ownership/identity.js';
import { type ClassRecord, type ElementNode, type MemberKind, type MemberName, memberOf } from '../../store/records.js';
import { store, touch } from '../../store/store.js';
import type { Unknowns, UnknownUses } from '../../store/unknowns.js';
import type { SourceFile } from '../syntax/source-file.js';
import { Unknown } from '../unknown.js';
import { unknownUses } from './decide.js';
import type { LoadedTypes } from './second-copy.js';

export type Failure = Pick<Unknown, 'fail'>;

/** A member whose uses are unknown, with its parameters; or with an `index`, one parameter or `'any'` of them. */
export interface Place {
  readonly name: MemberName;
  readonly isStatic: boolean;
  readonly index?: number | 'any' | undefined;
}

/** What `annolens/metadata` keeps in the store. It has one source for all its types. */
const metadataTypes = (): { fieldLists: Set<unknown> } | undefined => store.metadataTypes as never;
const hasOtherSources = (): boolean => (store.sources?.length ?? 0) > (metadataTypes() ? 1 : 0);
const isMetadataType = ({ type }: Definition): boolean => store.metadataTypes!.types.has(type);

function isAt({ name, isStatic, index }: Place, element: ElementNode): boolean {
  const member = memberOf(element);
  if (member.kind === 'class' || member.name !== name || member.isStatic !== isStatic) return false;
  return index === undefined || (member !== element && (index === 'any' || index === element.details!.index));
}

/** Whether a call that is given some classes may put a type on its result. Other libraries may record anything. */
function mayBring(sources: readonly Class[]): (type: Definition) => boolean {
  let isAsking = false;
  return (type) => {
    // A source may extend the very class that is asked about.
    if (isAsking || hasOtherSources() || (metadataTypes() && isMetadataType(type))) return !isAsking;
    isAsking = true;
    try {
      return sources.some((source) => hasAnnotation(source, type.type));
    } finally {
      isAsking = false;
    }
  };
}

const shapeOf = (cls: Class): string =>
  [nameOf(cls), ...Object.getOwnPropertyNames(ownValue(cls, 'prototype')).sort()].join();

/** Key and lifetime: the error for a namesake. The stand-in that it is about. */
export const namesakes = new WeakMap<object, Class>();

/** It lives as long as its class, so it holds the text of the file and no syntax tree. */
export class Gaps implements Unknowns<ElementNode> {
  /** The class and each member may have any further use. */
  everywhere: Failure | undefined;
  /** It may have further members, and other functions for those that it has. */
  members: Failure | undefined;
  /** The same, for these names alone. */
  added: Map<MemberName, Failure> | undefined;
  /** It may have further fields or methods, with no annotation. */
  moreFields: Failure | undefined;
  moreMethods: Failure | undefined;
  /** The application adds an annotation source, which may give it any use. */
  unaddedSource: Failure | undefined;
  /** Its methods of these names, or of any, may be wrapped in functions with other parameters. */
  wrapped: (readonly [ReadonlySet<MemberName> | undefined, Failure])[] | undefined;
  /** Whether it has a constructor of its own, as `findConstructor` has it, is up to the compiler. */
  ownConstructor: Failure | undefined;
  places: (readonly [Place, Failure])[] | undefined;
  /** The fields that are members only if an unknown decorator, or a source, annotates them. */
  fields: Map<MemberName, Failure | undefined> | undefined;
  /** The names of its members that stand in for symbols. */
  symbols: symbol[] | undefined;
  /** Running it may leave `metadata`, as any decorator may; or `anything`, since another library's code is given it. */
  leaves: 'metadata' | 'anything' | undefined;
  readonly #record: ClassRecord;
  /** The types that are used on it or in it. */
  #types: Set<Definition> | undefined;

  constructor(
    readonly value: Class,
    readonly source: SourceFile,
    readonly start: number,
    /** Whether it is in a package that cannot reach annolens, and so can have no annotation of its own. */
    readonly isForeign: boolean,
    readonly loaded: LoadedTypes,
  ) {
    (this.#record = recordOfClass(value)).unknown = this;
  }

  /** A wrapper may have looked at the class before all of this was noted. */
  changed(): void {
    touch(this.#record);
  }

  noteType(type: Definition): void {
    (this.#types ??= new Set()).add(type);
    this.loaded.add(type);
  }

  /** Gives it a supertype of which nothing is known, but perhaps the `sources` of its class annotations. */
  addPlaceholder(as: 'superclass' | 'interfaces', { fail }: Failure, sources?: readonly Class[]): void {
    // oxlint-disable-next-line typescript/no-extraneous-class -- only its identity is used
    const placeholder = recordOfClass(Object.defineProperty(class {}, 'name', { value: '(not read)' }));
    const uses = this.isForeign ? undefined : unknownUses(fail);
    const onClass = uses && sources && unknownUses(fail, mayBring(sources));
    placeholder.unknown = {
      usesOf: ({ kind }) => (kind === 'class' && onClass) || uses,
      failMembers: fail,
      failIdentity: fail,
      ...(uses && { failParameters: fail }),
    };
    if (as === 'interfaces') this.#record.interfaces = [...this.#record.interfaces, placeholder];
    else Object.setPrototypeOf(this.#record.prototype, placeholder.prototype);
  }

  usesOf(element: ElementNode): UnknownUses<ElementNode> | undefined {
    const failure = this.#wholly(element) ?? this.places?.find(([place]) => isAt(place, element))?.[1];
    if (failure) return unknownUses(failure.fail);
    if (this.unaddedSource && !hasOtherSources()) return unknownUses(this.unaddedSource.fail);
    if (this.leaves === 'anything' && hasOtherSources()) return unknownUses(this.#failRecorded);
    const mayHaveMetadata = !!this.leaves && !!metadataTypes();
    if (!mayHaveMetadata && !this.#types) return undefined;
    return unknownUses(mayHaveMetadata ? this.#failRecorded : undefined, (type) => {
      this.#refuseSecondCopy(type);
      return mayHaveMetadata && isMetadataType(type);
    });
  }

  failMembers(kind: MemberKind | 'constructor', name?: MemberName): undefined {
    if (kind === 'constructor') return (this.everywhere ?? this.ownConstructor)?.fail();
    (this.everywhere ?? this.members)?.fail();
    for (const [key, failure] of this.added ?? []) if (name === undefined || name === key) failure.fail();
    if (typeof name === 'symbol' && this.symbols?.some((own) => own !== name && own.description === name.description))
      throw this.#mistaken(String(name), 'Take the member from a walker');
    if (kind !== 'field') return this.moreMethods?.fail();
    this.moreFields?.fail();
    for (const [key, failure] of this.fields ?? []) {
      if (name !== undefined && name !== key) continue;
      failure?.fail();
      if (hasOtherSources() || metadataTypes()?.fieldLists.size) this.#failRecorded();
    }
  }

  failParameters(member: ElementNode): void {
    const isOfMember = ([{ name, isStatic }]: readonly [Place, Failure]): boolean =>
      name === member.name && isStatic === member.isStatic;
    (this.#wholly(member) ?? this.places?.find(isOfMember)?.[1])?.fail();
    if (member.kind === 'method') this.wrapped?.find(([names]) => names?.has(member.name) ?? true)?.[1].fail();
    if (this.leaves === 'anything' && hasOtherSources()) this.#failRecorded();
  }

  failMetadata(): void {
    this.everywhere?.fail();
    if (this.leaves) this.#failRecorded();
  }

  /** Nothing but its shape says which source a class that has run came from. */
  failNamesake({ owner }: ElementNode): void {
    const { value, unknown } = owner!;
    if (nameOf(value) !== nameOf(this.value)) return;
    if (unknown instanceof Gaps && unknown.source.path === this.source.path && unknown.start === this.start)
      throw this.#mistaken(`class ${nameOf(value)}`, 'Compare the classes of one reading');
    if (unknown || shapeOf(value as Class) !== shapeOf(this.value)) return;
    const error = this.#mistaken(`class ${nameOf(value)}`, 'Give its stand-in, or ask in the option "include"');
    namesakes.set(error, this.value);
    throw error;
  }

  #refuseSecondCopy(type: Definition): void {
    if (!this.#types || !this.loaded.isSecondCopy(type, this.#types)) return;
    const reason = `${nameOf(this.value)} has another type named @${type.name} than the one that was asked for, as when its module has run twice`;
    const remedy =
      'Ask with the type that the source imports, pass the option `load: (url) => import(url)`, or give the type an `id`';
    throw this.source.errorAt(this.start, 'NOT_STATIC', `${reason}. ${remedy}.`);
  }

  #mistaken(what: string, remedy: string): Error {
    const reason = `cannot tell whether the ${what} that was given is the one here, which was read and not run`;
    return this.source.errorAt(this.start, 'NOT_STATIC', `${reason}. ${remedy}.`);
  }

  #wholly(element: ElementNode): Failure | undefined {
    const { kind } = memberOf(element);
    return this.everywhere ?? (kind === 'class' || kind === 'constructor' || this.isForeign ? undefined : this.members);
  }

  readonly #failRecorded = (): never =>
    new Unknown(
      this.source,
      this.start,
      `cannot read what other libraries or the compiler record about ${nameOf(this.value)} when it runs`,
    ).fail();
}

/** Whether sources that are there now may have uses for a stand-in. */
export function isOpenToSources({ leaves }: Gaps): boolean {
  return !!leaves && (!!metadataTypes() || (leaves === 'anything' && hasOtherSources()));
}
