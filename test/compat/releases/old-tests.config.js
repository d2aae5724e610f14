// The settings of 0.1, with `annolens` meaning the built package, which Node loads as it is.
import config from '../vitest.config.js';
import { NOT_BEHAVIOUR } from './exceptions.js';

const projects = config.test.projects.map((project) => ({
  ...project,
  resolve: {},
  test: {
    ...project.test,
    exclude: [...(project.test.exclude ?? []), ...Object.keys(NOT_BEHAVIOUR)],
    server: { deps: { external: [/\/dist\//] } },
  },
}));

export default { test: { projects } };
