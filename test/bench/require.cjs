// Times the first `require` of a new process. Usage: require.cjs MODULE PROJECT
// It is CommonJS, and shares no helper, so that Node has loaded nothing beforehand that the call needs.
const { createRequire } = require('node:module');

const [name, project] = process.argv.slice(2);
const requireThere = createRequire(`${project}/main.cjs`);

const start = process.hrtime.bigint();
const loaded = requireThere(name);
const ms = Number(process.hrtime.bigint() - start) / 1e6;

const isLoaded = { annolens: loaded.findMergedAnnotation, 'reflect-metadata': Reflect.getMetadata };
if (name in isLoaded) require('node:assert').equal(typeof isLoaded[name], 'function');
console.log(ms);
