// The settings of 0.1, for its conformance test on alternating copies and for the tests in this folder.
import { fileURLToPath } from 'node:url';
import config from '../vitest.config.js';

const alternating = fileURLToPath(new URL('alternating.js', import.meta.url));

const projects = config.test.projects.map(({ test: { name, testTimeout }, ...project }) => ({
  ...project,
  resolve: { alias: { annolens: alternating } },
  test: {
    name,
    testTimeout,
    include: [name === 'plain' ? 'test/conformance/*.test.ts' : 'releases/*.test.ts'],
    server: { deps: { external: [/\/dist\//] } },
  },
}));

export default { test: { projects } };
