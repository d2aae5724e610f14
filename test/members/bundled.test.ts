import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const program = `
import { declareField, setField, shallowCopyFieldState } from '../../src/index.js';
class Account {
  balance = 1;
}
attempt(() => setField(declareField(Account, 'balance'), Object.freeze(new Account()), 2));
attempt(() => shallowCopyFieldState(new Account(), new Proxy(new Account(), { set: () => false })));
`;

test('a refused write throws in a bundle that is not in strict mode', () => {
  const [{ text }] = buildSync({
    stdin: { contents: program, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'iife',
    write: false,
    tsconfigRaw: {},
  }).outputFiles;
  expect(text).not.toContain('use strict');
  const codes = [];
  const attempt = (write) => {
    try {
      write();
    } catch (error) {
      codes.push(error.code);
    }
  };
  runInNewContext(text, { attempt });
  expect(codes).toEqual(['FIELD_NOT_WRITABLE', 'FIELD_NOT_WRITABLE']);
});
