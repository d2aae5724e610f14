import { getMethod, requireField, selectFields, selectMethods } from 'annolens';
import { Tag, tagOf } from '../support/index.js';

export const STATIC = { static: true };

/** Much is put off until the job ends, so each rule is tried on both sides of that. */
export const TIMES = [
  ['in the same job', (ask) => ask()],
  ['in a later job', (ask) => new Promise((resolve) => setTimeout(resolve)).then(ask)],
];

export const methodTag = (cls, name, options?) => tagOf(getMethod(cls, name, options));
export const fieldTag = (cls, name, options?) => tagOf(requireField(cls, name, options));

const byName = (pairs) => Object.fromEntries(pairs.map(([{ name }, { value }]) => [name, value]));
export const methodTags = (classOrInstance) => byName(selectMethods(classOrInstance, Tag));
export const fieldTags = (classOrInstance) => byName(selectFields(classOrInstance, Tag));
export const members = (classOrInstance) => ({ ...fieldTags(classOrInstance), ...methodTags(classOrInstance) });

export const Nothing = () => {};

export const nextJob = () => new Promise((resolve) => setTimeout(resolve));
