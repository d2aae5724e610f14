// Prints the milliseconds that a new process takes to load a library by `require`, define controllers and read them.
// Usage: new-process.cjs LIBRARY CONVENTION CONTROLLERS. With 0 controllers, it only loads the library.
const { check, libraries, start } = require('./application.cjs');
const { clock } = require('./clock.cjs');

async function time(load) {
  const [name, convention, count] = process.argv.slice(2);
  const { define } = require(`./${convention}.cjs`);

  const before = clock();
  const loaded = await load(name);
  const afterLoad = clock();
  const library = libraries[name](loaded, convention);
  const started = start(library, define, Number(count) || 1);
  // What a library puts off until the job ends counts too.
  await Promise.resolve();
  const ms = (Number(count) ? clock() : afterLoad) - before;

  if (name !== 'empty') check(library, started);
  console.log(ms);
}

module.exports = time;
if (require.main === module) void time(require);
