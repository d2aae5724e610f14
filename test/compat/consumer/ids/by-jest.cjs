test('what was marked before jest.resetModules() is read after it, and the reverse', () => {
  const [before, annolens] = [require('acme'), require('annolens')];
  const Early = before.mark(class {});
  jest.resetModules();
  const after = require('acme');
  expect(require('annolens')).not.toBe(annolens);
  expect(after.AdminOnly).toBe(before.AdminOnly);
  const expected = { roles: ['admin'], rule: 'roles', careless: false };
  expect([after.read(Early), before.read(after.mark(class {}))]).toEqual([expected, expected]);
});
