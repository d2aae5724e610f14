// Who wrote this function? A class that holds another's annotated method, under the same name, has its annotations.
// Nothing shows a copy being made, so each class that turns up with a function is weighed against the best so far.
import { nameOf } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { describeNode } from '../store/describe.js';
import { afterJob } from '../store/job.js';
import { findNode, isDeclared } from '../store/records.js';
import type { ClassRecord, Draft, ElementNode, MemberKey, MemberTable } from '../store/records.js';
import { store, touch } from '../store/store.js';
import { draftOf } from './candidates.js';
import { heldBy } from './properties.js';
import { hasFunction, mayDeclare, isWrittenMethod, outlineOf, Verdict } from './source.js';

/** How strong a class's claim to a function is. */
const enum Claim {
  /** It is a method, and some other class's text has it. */
  Copied,
  /** It was assigned. */
  Holds,
  /** The class's text has a method of this name, and the function is a wrapper. */
  Declares,
  /** The class's text has the function's. */
  Wrote,
}

function claimOf(table: MemberTable, fn: object, { name, isStatic }: MemberKey): Claim {
  if (!('node' in table)) return isWrittenMethod(fn) ? Claim.Wrote : Claim.Declares;
  const verdict = hasFunction(table, fn);
  if (verdict !== Verdict.Unreadable) return verdict ? Claim.Wrote : Claim.Copied;
  const { isClass, methods } = outlineOf(table);
  // Under a computed key, a decorator has seen the declaration.
  const isDeclaredHere =
    methods.has(name) || typeof name === 'symbol' || findNode(table, 'method', name, isStatic)?.order;
  return isClass && isDeclaredHere && mayDeclare(table, 'methods', name) ? Claim.Declares : Claim.Holds;
}

/** Whether a table has an annotated member of that name, of either kind: a decorator may make a getter of a method. */
function hasAnnotated(table: MemberTable, { name, isStatic }: MemberKey): boolean {
  return isDeclared(findNode(table, 'method', name, isStatic)) || isDeclared(findNode(table, 'field', name, isStatic));
}

function knownAuthor(fn: object): MemberTable | null | undefined {
  let author = store.authors.get(fn);
  if (author === undefined) author = store.drafts.get(fn);
  return (author as Draft | undefined)?.record ?? author;
}

/** One function on several annotated methods, as from a decorator that stubs them, proves nothing. */
function markShared(fn: object, author: MemberTable | null): void {
  touch(author);
  store.drafts.delete(fn);
  store.authors.set(fn, null);
}

/** Notes that a class holds a function, and returns whose it is as far as that class is concerned. */
function claimFunction(record: ClassRecord, fn: object, member: MemberKey): MemberTable | null {
  const author = knownAuthor(fn);
  if (author === record) return record;
  if (author !== undefined) {
    const mine = claimOf(record, fn, member);
    const isAnnotated = hasAnnotated(record, member);
    if (!author) return mine >= Claim.Declares || isAnnotated ? record : null;
    const theirs = claimOf(author, fn, member);
    const isTheirsAnnotated = hasAnnotated(author, member);
    if (mine === Claim.Declares && theirs === mine && isAnnotated && isTheirsAnnotated) {
      markShared(fn, author);
      return record;
    }
    if (mine < theirs || (mine === theirs && (isTheirsAnnotated || !isAnnotated))) return author;
    touch(author);
  }
  store.authors.set(fn, record);
  return record;
}

/** Notes a function that a standard decorator was given, or left in place of one. */
export function claimForDraft(draft: Draft, fn: object): void {
  const author = knownAuthor(fn);
  if (author === draft) return;
  draft.functions.push(fn);
  // A question between two of its decorators has indexed it already.
  if (store.recent?.at(-1) !== draft) store.recent?.push(draft);
  if (author === undefined) store.authors.set(fn, draft);
  else markShared(fn, author);
}

export function claimMember(node: ElementNode): void {
  const fn = heldBy(node.owner!, node);
  if (fn) claimFunction(node.owner!, fn, node);
}

/** How many of `store.newMembers` this copy has claimed the functions of. */
let claimed = 0;

/** Decorators above ours may yet replace a member's function, so its class is read later, and again after the job. */
export function noteMember(node: ElementNode): boolean {
  const { newMembers } = store;
  if (newMembers.at(-1) === node) return false;
  if (newMembers.push(node) === 1) afterJob(() => newMembers.splice(0).forEach(claimMember));
  return true;
}

export function claimNewMembers(): void {
  const { newMembers } = store;
  if (claimed >= newMembers.length) return;
  if (!claimed) afterJob(() => (claimed = 0));
  // The last one may have been read between two of its decorators.
  newMembers.slice(claimed && claimed - 1).forEach(claimMember);
  claimed = newMembers.length;
}

/** The table whose function a class holds for a member, if that is another's. It may have nothing recorded yet. */
export function authorOf(record: ClassRecord, member: ElementNode): MemberTable | undefined {
  const fn = heldBy(record, member);
  if (!fn || (knownAuthor(fn) === record && hasAnnotated(record, member))) return undefined;
  claimNewMembers();
  const author = claimFunction(record, fn, member);
  if (author === record) return undefined;
  if (!author)
    throw new ReflectionError(
      'AMBIGUOUS_METHOD',
      `The ${describeNode(member)} has a function that several annotated methods share; annotate it, or use copyAnnotations.`,
    );
  // Another of the author's methods, copied under this one's name.
  const isRenamed =
    isWrittenMethod(fn) && nameOf(fn).replace(/^[gs]et /, '') !== member.name && heldBy(author, member) !== fn;
  return isRenamed ? undefined : author;
}

/** Whether a table's annotations go with a copy of its function: a class that only has a copy itself keeps its own. */
export function sharesAnnotations(author: MemberTable, member: MemberKey): boolean {
  const fn = heldBy(author, member);
  // One that stands in for the class that was written has its draft, and so its annotations.
  const isCopy =
    fn && claimOf(author, fn, member) === Claim.Copied && !draftOf(author as ClassRecord)?.functions.includes(fn);
  return !isCopy && hasAnnotated(author, member);
}
