import { expect, test } from 'vitest';
import { decide, Sign } from '../../src/ownership/decide.js';

const {
  Proof,
  Function: Holds,
  Metadata,
  Replaced,
  Instance,
  InstanceOfTaken,
  InstanceOfReplacement,
  ClassSyntax,
  AllFunctions,
  Parent,
  AnyMetadata,
} = Sign;

/** The candidates come subclasses first. `rejected` are those whose text speaks against them. */
function decided(ranks, rejected = []) {
  const read = [];
  const owners = decide(new Map(Object.entries(ranks)), (name) => read.push(name) && !rejected.includes(name));
  return { owners, read };
}

test.each([
  ['proof, and no other candidate', { A: Proof | Metadata }, 'A'],
  ['proof, and it alone holds a function', { Sub: Proof | Metadata | Holds, Base: Proof | Replaced }, 'Sub'],
  ['proof, and the replaced class holds a function', { Sub: Proof | Metadata, Base: Proof | Replaced | Holds }, 'Base'],
  ['the metadata and every function', { A: Metadata | Holds | AllFunctions }, 'A'],
  ['the same, beside a bare superclass', { Sub: Metadata | Holds | AllFunctions, Base: Replaced }, 'Sub'],
  ['the same, beside a copy of its statics', { Copy: Metadata, A: Metadata | Holds | AllFunctions }, 'A'],
])('identity is enough, and no text is read: %s', (_, ranks, owner) => {
  expect(decided(ranks, Object.keys(ranks))).toEqual({ owners: [owner], read: [] });
});

test.each([
  // One owner.
  ['proof beats a function', { Copy: Holds | Metadata | AllFunctions, A: Proof }, [], ['A']],
  ['a function beats the metadata', { Copy: Metadata | Instance, A: Holds }, [], ['A']],
  ['the metadata beats a replaced superclass', { Sub: Metadata, Base: Replaced | Instance }, [], ['Sub']],
  ['a replaced superclass beats an instance', { Other: Instance, Base: Replaced }, [], ['Base']],
  ['a free class beats one that has a draft', { Sub: InstanceOfTaken, Base: Instance }, [], ['Base']],
  ['unless that one replaced it', { Sub: InstanceOfReplacement, Base: Instance }, [], ['Sub']],
  ['an instance parts two with the metadata', { A: Metadata, B: Metadata | Instance }, [], ['B']],
  ['all functions beat some', { A: Metadata | Holds, B: Metadata | Holds | AllFunctions }, [], ['B']],
  ['the right superclass parts two with the metadata', { A: Metadata, B: Metadata | Parent }, [], ['B']],
  ['overwritten metadata beats none', { Sub: Instance, Base: Instance | AnyMetadata }, [], ['Base']],
  ['of superclasses, the nearest', { Sub: Metadata, Base: Replaced, Root: Replaced }, ['Sub'], ['Base']],
  ['of those that have a draft too', { Base: InstanceOfTaken, Root: InstanceOfTaken }, [], ['Base']],
  ['a class beats a plain function', { Component: Metadata, A: Metadata | ClassSyntax }, [], ['A']],
  ['a possible subclass keeps proven members', { Sub: Proof | Metadata, Base: Proof | Replaced }, [], ['Sub']],

  // Text only rejects.
  ['a rejected subclass hands them up', { Sub: Proof | Metadata, Base: Proof | Replaced }, ['Sub'], ['Base']],
  ['text parts equals', { A: Metadata, B: Metadata }, ['A'], ['B']],
  ['text rejects a copy of a function', { Copy: Metadata | Holds | AllFunctions, A: Holds }, ['Copy'], ['A']],
  ['it cannot reject all proof', { Sub: Proof | Metadata, Base: Proof | Replaced }, ['Sub', 'Base'], ['Sub']],
  ['nor the metadata together with an instance', { A: Metadata | Instance }, ['A'], ['A']],

  // Not yet.
  ['no candidate', {}, [], []],
  ['only a copy of the statics', { Copy: Metadata }, ['Copy'], []],
  ['only a copy of a method', { Copy: Holds | AllFunctions }, ['Copy'], []],
  ['only an instance of a class that cannot be it', { A: Instance }, ['A'], []],

  // Ambiguous.
  ['two with the metadata', { A: Metadata, B: Metadata }, [], ['A', 'B']],
  ['two with the metadata and a function', { A: Metadata | Holds, B: Metadata | Holds }, [], ['A', 'B']],
  ['two that the instance shows', { Sub: Instance, Base: Instance }, [], ['Sub', 'Base']],
  ['only the best tie', { A: Metadata, Base: Replaced, B: Metadata, C: Metadata }, ['B'], ['A', 'C']],
])('%s', (_, ranks, rejected, owners) => {
  expect(decided(ranks, rejected).owners).toEqual(owners);
});

test('each sign outweighs all the weaker ones together', () => {
  const signs = [
    Proof,
    Holds,
    Metadata,
    Replaced,
    InstanceOfReplacement,
    Instance,
    InstanceOfTaken,
    AllFunctions,
    Parent,
    AnyMetadata,
    ClassSyntax,
  ];
  for (const [i, sign] of signs.entries()) {
    const Weaker = signs.slice(i + 1).reduce((sum, each) => sum | each, 0);
    expect(decided({ Weaker, Stronger: sign }).owners).toEqual(['Stronger']);
  }
});
