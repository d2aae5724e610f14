// The settings of the release, with `annolens` meaning the built package, which Node loads as it is.
import config from '../vitest.config.js';
import { exceptionsOf } from './exceptions.js';

const { NOT_BEHAVIOUR } = await exceptionsOf(process.env.RELEASE);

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
