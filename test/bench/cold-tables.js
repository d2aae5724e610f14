// The parts that time what happens once. Each takes the setups, and returns its tables.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, figure, ratio, whole } from './report.js';
import { hostOf, inTurns, least, measureWarm, root, temporaryFolder } from './setup.js';
import { isWanted, times } from './timing.js';

const CONVENTIONS = ['legacy', 'standard'];

/** Compiles with tsc, and returns the path of the new file. */
async function compile(source, convention, file) {
  const { default: ts } = await import('typescript');
  const module = file.endsWith('.cjs') ? 'commonjs' : 'esnext';
  const compilerOptions = { target: 'es2022', module, experimentalDecorators: convention === 'legacy' };
  writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return file;
}

const controller = readFileSync(join(import.meta.dirname, 'controller.ts'), 'utf8');
const projectOf = (setup) => join(setup.folder, 'project');

/** Gives the setup a project in which its build is installed, beside reflect-metadata and an empty package. */
async function install(setup) {
  const project = projectOf(setup);
  if (existsSync(project)) return;
  const modules = join(project, 'node_modules');
  mkdirSync(join(modules, 'empty'), { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(modules, 'empty/package.json'), '{ "exports": "./index.js" }');
  writeFileSync(join(modules, 'empty/index.js'), '');
  for (const path of ['package.json', 'dist'])
    cpSync(join(setup.folder, path), join(modules, 'annolens', path), { recursive: true });
  const peer = 'node_modules/reflect-metadata';
  cpSync(join(root, peer), join(project, peer), { recursive: true, dereference: true });
  for (const file of ['application.cjs', 'clock.cjs', 'new-process.cjs', 'new-process.mjs', 'many-classes.js'])
    cpSync(setup.pathOf(file), join(project, file));
  for (const convention of CONVENTIONS) await compile(controller, convention, join(project, `${convention}.cjs`));
}

/** For each setup, the results of each wanted work. A work is `[name, script, ...arguments]`. */
async function besideReflectMetadata(setups, works, { runs, flags = [], pick }) {
  for (const setup of setups) await install(setup);
  const wanted = works.filter(([name]) => isWanted(name));
  const groups = wanted.flatMap(([, script, ...args]) =>
    setups.map((setup) => {
      const run = (where, library) => [where.node, ...flags, join(projectOf(where), script), library, ...args];
      const host = hostOf(setup, setups);
      return { ours: run(setup, 'annolens'), peer: run(host, 'reflect-metadata'), bare: run(host, 'empty') };
    }),
  );
  const results = inTurns(runs, groups, pick);
  return setups.map((_, s) => wanted.map(([name], w) => ({ name, ...results[w * setups.length + s] })));
}

const HEAD = ['annolens', 'reflect-metadata', 'No library', 'Ratio (net)'];
const cells = (ours, peer, bare) => [
  ...[ours, peer, bare].map(figure),
  `${ratio(ours, peer)} (${ratio(ours - bare, peer - bare)})`,
];

/** For each work with standard decorators, our time beside that of the same work with legacy ones. */
const standardBesideLegacy = (rows) =>
  rows
    .filter(({ name }) => name.includes('standard'))
    .map((row) => [row, rows.find(({ name }) => name === row.name.replace('standard', 'legacy'))])
    .filter(([, legacy]) => legacy)
    .map(([{ name, ours }, legacy]) => [name, ratio(ours, legacy.ours)]);

export async function start(setups) {
  const loaders = Object.entries({ require: 'new-process.cjs', import: 'new-process.mjs' });
  const works = [
    ...CONVENTIONS.flatMap((convention) =>
      loaders.map(([how, script]) => [`300 controllers, ${convention}, by \`${how}\``, script, convention, '300']),
    ),
    ...loaders.map(([how, script]) => [`\`${how}\` alone`, script, 'legacy', '0']),
  ];
  // So short a time is only ever lengthened by noise.
  const results = await besideReflectMetadata(setups, works, { runs: 13, pick: least });
  const rowsOf = (rows) => rows.map(({ name, ours, peer, bare }) => [name, ...cells(ours, peer, bare)]);
  return [
    compare(setups, results, { id: 'start', title: 'A new process', head: ['Work, ms', ...HEAD], rowsOf }),
    compare(setups, results, {
      id: 'conventions',
      title: 'Standard decorators beside legacy ones',
      head: ['Work', 'Times as long as legacy'],
      rowsOf: standardBesideLegacy,
    }),
  ];
}

export async function classes(setups) {
  const works = CONVENTIONS.flatMap((convention) => [
    [`${convention}, read once`, 'many-classes.js', convention, '0'],
    [`${convention}, with 20 misses a method`, 'many-classes.js', convention, '20'],
  ]);
  const results = await besideReflectMetadata(setups, works, { runs: 5, flags: ['--expose-gc'] });
  const table = (id, key, unit) =>
    compare(setups, results, {
      id,
      title: `10,000 classes, ${unit}`,
      head: [`Work, ${unit}`, ...HEAD],
      rowsOf: (rows) => rows.map(({ name, ours, peer, bare }) => [name, ...cells(ours[key], peer[key], bare[key])]),
    });
  return [table('classes', 'ms', 'ms'), table('heap', 'bytes', 'bytes kept a class')];
}

export async function guard(setups) {
  const source = /\/\/ file: roles-guard\.ts[^`]*/.exec(readFileSync(join(root, 'README.md'), 'utf8'))?.[0];
  if (!source) throw new Error('README.md has no code block that starts with "// file: roles-guard.ts".');
  for (const setup of setups) await compile(source, 'legacy', setup.pathOf('roles-guard.js'));

  const warm = compare(setups, measureWarm(3, setups, 'guard-warm.js'), {
    id: 'guard',
    nsColumn: 1,
    title: "The README's guard, warm",
    head: ['Work, ns', 'annolens', "Nest's Reflector", 'Bytes a call', 'Times as fast'],
    rowsOf: (results) =>
      Object.entries(results).map(([name, { ours, peer, bytes }]) => [
        name,
        figure(ours),
        figure(peer),
        whole(bytes),
        ratio(peer, ours),
      ]),
  });

  const name = 'the first request to a route';
  if (!isWanted(name)) return [warm];
  const groups = setups.map((setup) => ({
    ours: setup.cold('guard-first.js', 'annolens'),
    peer: hostOf(setup, setups).cold('guard-first.js', 'nest'),
  }));
  const first = compare(setups, inTurns(7, groups), {
    id: 'first-request',
    title: "The README's guard, on first requests",
    head: ['Work, µs', 'annolens', "Nest's Reflector", 'Times as long'],
    rowsOf: ({ ours, peer }) => [[name, figure(ours), figure(peer), ratio(ours, peer)]],
  });
  return [warm, first];
}

export async function fields(setups) {
  const definer = (count) =>
    `${count}(Column) { class Wide { ${times(count, (i) => `@Column() field${i} = 0;`).join('\n')} } return Wide; }`;
  const source = `export const definers = { ${definer(100)}, ${definer(1000)} };`;
  const files = [];
  for (const convention of CONVENTIONS.filter(isWanted))
    files.push([convention, await compile(source, convention, join(temporaryFolder(), 'wide.mjs'))]);
  const groups = setups.map((setup) =>
    Object.fromEntries(files.map(([convention, file]) => [convention, setup.cold('wide-class.js', file)])),
  );
  return [
    compare(setups, inTurns(1, groups), {
      id: 'fields',
      title: 'The first `selectFields` on a class of many annotated fields',
      head: ['Decorators', '100 fields, ms', '1,000 fields, ms'],
      rowsOf: (results) => Object.entries(results).map(([name, ms]) => [name, figure(ms[100]), figure(ms[1000])]),
    }),
  ];
}

export function growth(setups) {
  const scaling = measureWarm(1, setups, 'scaling.js');
  const interleaved = measureWarm(1, setups, 'interleaved.js');
  return [
    compare(setups, scaling, {
      id: 'growth',
      title: 'Growth',
      head: ['Work', 'n', 'Times as long at 10n'],
      rowsOf: (results, s) => [
        ...Object.entries(results).map(([name, { n, growth }]) => [name, whole(n), growth.toFixed(1)]),
        ...Object.entries(interleaved[s]).map(([name, { small, large }]) => [
          `for n methods of one class: ${name}`,
          whole(1000),
          `${large.isCut ? 'over ' : ''}${(large.ms / small.ms).toFixed(1)}`,
        ]),
      ],
    }),
  ];
}

export async function unasked(setups) {
  const file = await compile(controller, 'standard', join(temporaryFolder(), 'standard.mjs'));
  return [
    compare(setups, measureWarm(1, setups, 'unasked-class.js', file), {
      id: 'unasked',
      title: 'Warm lookups while nothing has asked about a new class with standard decorators',
      head: ['Lookup, ns', 'In that tick', 'After it', 'Times as long'],
      rowsOf: (results) =>
        Object.entries(results).map(([name, { during, after }]) => [
          name,
          figure(during),
          figure(after),
          ratio(during, after),
        ]),
    }),
  ];
}

export async function size(setups) {
  const { minimalBundle } = await import('./bundle-size.js');
  const bundles = setups.map(({ folder }) => minimalBundle(folder));
  const rowsOf = ({ text, bytes }) => [
    ['minified', whole(Buffer.byteLength(text))],
    ['minified and gzipped', whole(bytes)],
  ];
  return [compare(setups, bundles, { id: 'size', title: 'The smallest bundle', head: ['Bundle', 'Bytes'], rowsOf })];
}
