import { type Class, markGenerated, selectMethods } from 'annolens';
import { Bean } from './annotations.js';

/** A subclass whose `@Bean` methods ask the container, so that one can call another and get the singleton. */
export function enhance(configuration: Class, getBean: (name: string) => object): Class {
  class Enhanced extends configuration {}
  for (const [{ name }] of selectMethods(configuration, Bean))
    Object.defineProperty(Enhanced.prototype, name, { value: () => getBean(String(name)) });
  // `getUserClass` and `getShortName` now look through it.
  return markGenerated(Enhanced);
}
