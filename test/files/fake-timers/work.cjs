// Each piece of work reaches a place where the package waits. It is given the entry points, and gives what it found.
const { mkdtempSync, promises } = require('node:fs');
const { join } = require('node:path');
const { Writable } = require('node:stream');

const namesOf = (found) => found.map(({ exportName }) => exportName).join();
async function* chunks(count) {
  while (count-- > 0) yield 'x';
}

const WITHOUT_NODE_STREAMS = {
  scan: async ({ scan }) => namesOf(await scan.scanClasses('jobs')),
  async failedScan({ scan }) {
    const codes = [];
    await scan.scanClasses('broken', { onError: ({ code }) => codes.push(code) });
    return codes.join();
  },
  forName: async ({ scan }) => (await scan.forName('./jobs/reminder.cjs#Reminder')).name,
  findResources: async ({ io }) => (await io.findResources('jobs/**/*.cjs')).length,
  read: async ({ reader }) => (await reader.readClasses('many')).length,
  longCopy: ({ io }) => io.drain(chunks(3000), { signal: new AbortController().signal }),
  stuckClose({ io }) {
    const stuck = { next: async () => ({ value: 'ab' }), return: () => new Promise(() => {}) };
    return io.copyRange({ [Symbol.asyncIterator]: () => stuck }, new WritableStream(), 0, 0, { close: true });
  },
  async tree({ io }) {
    const folder = mkdtempSync('copy-');
    for (let time = 0; time < 2; time++) await io.copyRecursively('jobs', join(folder, 'jobs'));
    return [await promises.readdir(folder), await io.deleteRecursively(folder)].join();
  },
};

const WITH_NODE_STREAMS = {
  silentOutput({ io }) {
    const output = new Writable({ write: (_chunk, _encoding, done) => done() });
    output.write = (chunk) => Writable.prototype.write.call(output, chunk);
    return io.copy('abc', output);
  },
  nonClosing: ({ io }) => io.copyToString(io.nonClosing(require('node:fs').createReadStream('letter.txt'))),
};

/** Node's own streams stop where the real `process.nextTick` is replaced, with or without this package. */
module.exports = async function work(entries, { hasNodeStreams }) {
  const all = Object.entries({ ...WITHOUT_NODE_STREAMS, ...(hasNodeStreams && WITH_NODE_STREAMS) });
  const results = {};
  for (const [name, each] of all) results[name] = await each(entries);
  await promises.appendFile('results.jsonl', `${JSON.stringify(results)}\n`);
};
