import type { Class } from '../../model/class.js';
import type { ClassBinding, MemberSyntax, Module } from '../syntax/module.js';
import { type Failure, Gaps, isOpenToSources, type Place } from './gaps.js';
import type { LoadedTypes } from './second-copy.js';
import type { Shell } from './shell.js';

/** A stand-in while it is being made. */
export class StandIn {
  readonly value: Class;
  readonly gaps: Gaps;
  /** By index, the names of its members, where they could be read. */
  readonly keys: (string | symbol | undefined)[] = [];
  readonly interfaces: Class[] = [];
  isFilled = false;
  /** Whether a decorator may put another class in its place, which has nothing that is written in this one. */
  isReplaced = false;
  #needs: Set<Module> | undefined;

  constructor(
    readonly binding: ClassBinding,
    readonly shell: Shell,
    isForeign: boolean,
    types: LoadedTypes,
  ) {
    this.value = shell.value;
    this.gaps = new Gaps(shell.value, binding.scope.module.source, binding.start, isForeign, types);
  }

  /** The modules that must run for all of it to be known. */
  get needs(): Module[] {
    return [...(this.#needs ?? (isOpenToSources(this.gaps) ? [this.binding.scope.module] : []))];
  }

  /** Notes that something of it is unknown. `by` is the module that does that thing. */
  noteUnknown(by = this.binding.scope.module): void {
    (this.#needs ??= new Set([this.binding.scope.module])).add(by);
    this.gaps.changed();
  }

  /** `annotations` are its uses, wherever they are, and its interfaces. `all` takes in its superclass as well. */
  markClass(part: 'members' | 'interfaces' | 'superclass' | 'annotations' | 'all', why: Failure, by?: Module): void {
    const { gaps } = this;
    if (part === 'members' || (part === 'all' && gaps.isForeign && !by)) gaps.members ??= why;
    else if (part === 'annotations' || part === 'all') gaps.everywhere ??= why;
    if (part === 'superclass' || part === 'all') gaps.addPlaceholder('superclass', why);
    else if (part !== 'members') gaps.addPlaceholder('interfaces', why);
    this.noteUnknown(by);
  }

  /** With `sources`, the superclass has no class annotation but those that one of them has. */
  markSuperclass(why: Failure, sources: readonly Class[] | undefined): void {
    this.gaps.addPlaceholder('superclass', why, sources);
    this.noteUnknown();
  }

  /** Methods of these names may be added to it, or put in the place of those that are written. */
  markNames(names: Iterable<string>, why: Failure, by: Module): void {
    for (const name of names) {
      (this.gaps.added ??= new Map()).set(name, why);
      for (const isStatic of [false, true]) this.markPlace({ name, isStatic }, why);
    }
    this.noteUnknown(by);
  }

  markFields(why: Failure, by: Module): void {
    this.gaps.moreFields ??= why;
    this.noteUnknown(by);
  }

  markPlace(place: Place, why: Failure): void {
    (this.gaps.places ??= []).push([place, why]);
    this.noteUnknown();
  }

  keyOf(member: MemberSyntax): string | symbol | undefined {
    return typeof member.key === 'string' ? member.key : this.keys[this.binding.body.indexOf(member)];
  }
}
