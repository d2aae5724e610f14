import type { Class } from '../../model/class.js';
import { refuseSignature } from '../../recording/stand-ins.js';
import type { Change } from '../effects/changes.js';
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
  #changes: Set<Change> | undefined;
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
    if (part !== 'interfaces') this.shell.further ??= why;
    if (part === 'superclass' || part === 'all') gaps.addPlaceholder('superclass', why);
    else if (part !== 'members') gaps.addPlaceholder('interfaces', why);
    this.noteUnknown(by);
  }

  /** With `sources`, the superclass has no class annotation but those that one of them has. */
  markSuperclass(why: Failure, sources: readonly Class[] | undefined): void {
    this.shell.further ??= why;
    this.gaps.addPlaceholder('superclass', why, sources);
    this.noteUnknown();
  }

  /** Something that code does to it. */
  markChange(change: Change): void {
    if (this.#changes?.has(change)) return;
    (this.#changes ??= new Set()).add(change);
    const { to, names, why, module } = change;
    const { gaps, shell } = this;
    if (to === 'name' || to === 'replaced') shell.hide('name', why);
    if (to === 'replaced') shell.hide('length', why);
    if (to === 'replaced') refuseSignature(this.value, why.fail);
    if (to === 'methods') gaps.moreMethods ??= why;
    if (to === 'fields' || to === 'methods') [shell.further, gaps.moreFields] = [why, why];
    else if (to === 'parameters') (gaps.wrapped ??= []).push([names, why]);
    else if (to !== 'name' && !names) this.markClass(to === 'replaced' ? 'all' : to, why, module);
    for (const name of to === 'members' ? (names ?? []) : []) {
      (gaps.added ??= new Map()).set(name, why);
      if (name !== 'name' && name !== 'prototype') shell.hide(name, why);
      for (const isStatic of [false, true]) this.markPlace({ name, isStatic }, why);
    }
    this.noteUnknown(module);
  }

  /** `by` adds an annotation source. */
  markSource(why: Failure, by: Module): void {
    this.gaps.unaddedSource = why;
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
