// The parts that read and write files. Each takes the setups, and returns its tables.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, ratio, whole } from './report.js';
import { hostOf, inTurns, temporaryFolder } from './setup.js';
import { isWanted } from './timing.js';

const MODULES = 2000;
const FORMATS = [
  ['ES modules', 'mjs', (id) => `export class Service { static id = ${id}; run() {} }\n`],
  ['CommonJS', 'cjs', (id) => `exports.Service = class Service { static id = ${id}; run() {} };\n`],
];

function writeModules(extension, textOf) {
  const folder = temporaryFolder();
  for (let id = 0; id < MODULES; id++) {
    mkdirSync(join(folder, `feature-${id % 40}`), { recursive: true });
    writeFileSync(join(folder, `feature-${id % 40}`, `service-${id}.${extension}`), textOf(id));
  }
  return folder;
}

export function scan(setups) {
  const measured = FORMATS.filter(([format]) => isWanted(format)).map(([format, ...module]) => {
    const folder = writeModules(...module);
    const run = (setup, contender) => setup.cold('scan.js', contender, folder, String(MODULES));
    // A scan must not need a file descriptor for each module.
    if (process.platform !== 'win32')
      execFileSync('sh', ['-c', 'ulimit -n 256 && exec "$@"', 'sh', ...run(setups[0], 'scan')]);
    const groups = setups.map((setup) => ({
      byImport: run(setup, 'scan'),
      byRequire: run(setup, 'scan-by-require'),
      bare: run(hostOf(setup, setups), 'bare'),
    }));
    return [format, inTurns(5, groups)];
  });
  const row = (name, ours, bare) => [name, whole(ours), whole(bare), ratio(ours, bare)];
  return [
    compare(setups, setups, {
      id: 'scan',
      title: `Scanning ${whole(MODULES)} modules`,
      head: ['Work, ms', '`scanClasses`', 'Importing all at once', 'Times as long'],
      rowsOf: (_, s) =>
        measured.flatMap(([format, { [s]: ms }]) => [
          row(format, ms.byImport, ms.bare),
          row(`${format}, with a \`load\` that calls \`require\``, ms.byRequire, ms.bare),
        ]),
    }),
  ];
}

export function io(setups) {
  const MiB = 2 ** 20;
  const folder = temporaryFolder();
  for (let written = 0; written < 512; written += 16) appendFileSync(join(folder, 'source'), Buffer.alloc(16 * MiB, 1));
  const works = [
    ['file to file', 512],
    ['file to file', 128],
    ['memory to memory', 512],
  ];
  const measured = works
    .filter(([scenario]) => isWanted(scenario))
    .map(([scenario, size]) => {
      const run = (setup, contender) => setup.cold('io.js', scenario, contender, String(size * MiB), folder);
      const groups = setups.map((setup) => ({
        ours: run(setup, 'copy'),
        peer: run(hostOf(setup, setups), 'pipeline'),
      }));
      return [`${size} MiB, ${scenario}`, inTurns(3, groups)];
    });
  return [
    compare(setups, setups, {
      id: 'io',
      title: 'Copying',
      head: ['Work', '`copy`, ms', 'Peak MiB', '`pipeline`, ms', 'Peak MiB', 'Times as long'],
      rowsOf: (_, s) =>
        measured.map(([name, results]) => {
          const { ours, peer } = results[s];
          return [name, ...[ours.ms, ours.peak, peer.ms, peer.peak].map(whole), ratio(ours.ms, peer.ms)];
        }),
    }),
  ];
}
