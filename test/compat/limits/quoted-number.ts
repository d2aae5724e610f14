// The way round for a numeric key, which Babel's metadata plugin refuses.
import { getDeclaredMethods } from 'annolens';
import { show, Tag } from '../fixture/tags.js';

class Numeric {
  @Tag('seven') '7'() {}
}

export const questions = { methods: () => getDeclaredMethods(Numeric).map(show) };
