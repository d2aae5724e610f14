/**
 * Bits that say what running some code may do. Some show in its syntax, and others take following its names. An unnamed
 * object is one that the code did not make, and that has no name in its module.
 */
export const Effect = {
  /** It has an annotation type in hand, for more than a lookup. */
  type: 1 << 0,
  /** It makes a use, or has one in hand. */
  use: 1 << 1,
  /** It calls `annotate` or the like. */
  annotate: 1 << 2,
  /** It refers to something that could not be read. */
  unreadable: 1 << 3,
  /** It calls a compiler's decorator helper. */
  compiled: 1 << 4,
  /** It may go from a class to any of its supertypes or their members. */
  climbs: 1 << 5,

  /** It changes an unnamed object. The next seven say more. */
  mutates: 1 << 6,
  /** It may put a function on one. */
  writes: 1 << 7,
  /** It may put one function in the place of another, through a descriptor. */
  wraps: 1 << 8,
  /** It does put a function on one. */
  defines: 1 << 9,
  /** It writes to one that is a prototype. */
  prototype: 1 << 10,
  /** It gives one another prototype. */
  reparents: 1 << 11,
  /** It defines the `name` of one. */
  renames: 1 << 12,
  /** It sets a key on one that is not a function's first parameter. */
  setsAny: 1 << 13,
  /** It lets a prototype escape. */
  handsPrototype: 1 << 14,
  /** It extends a class that it was given. */
  subclass: 1 << 15,

  /** It annotates, or writes to the prototype of, a function's first parameter. */
  onParameter: 1 << 16,
  /** It does that to something that is neither such a parameter nor a class by its name. */
  onAny: 1 << 17,
  /** It has a use that it does not apply there and then. */
  floats: 1 << 18,

  /** It has a function that changes a local variable of another. */
  keepsState: 1 << 19,
  /** It has a variable that other code may put things in, or the state of the process. */
  readsState: 1 << 20,
  /** It takes data from a package, a lookup or metadata. */
  fetches: 1 << 21,
  /** It gets at a module by a way that is not followed. */
  loads: 1 << 22,
  /** It mentions a package that cannot reach annolens. */
  foreign: 1 << 23,
  /** It gets classes from a scan. */
  scans: 1 << 24,
  /** It may look at the properties of a class, by other means than reading a static one. */
  inspects: 1 << 25,
} as const;
