import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// Only standard decorators reach #private fields, and Nest's own decorators are legacy ones.
const ONLY = { 'field-injection': ['standard'], 'nest-audit': ['legacy'], nestjs: ['legacy'] };

/** Each example's name, with the decorator conventions that it works in. The first is its default. */
export const examples = new Map(
  readdirSync(new URL('.', import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => [name, ONLY[name] ?? ['standard', 'legacy']]),
);

/** Those that read signatures, which `annolens/register` records. */
export const needSignatures = new Set(['typed-container', 'typed-json']);

export const tsconfigs = {
  standard: fileURLToPath(new URL('tsconfig.json', import.meta.url)),
  legacy: fileURLToPath(new URL('tsconfig.legacy.json', import.meta.url)),
};
