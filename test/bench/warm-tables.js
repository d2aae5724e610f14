// The parts that time repeated calls. Each takes the setups, and returns its tables.
import { drawChart } from './chart.js';
import { compare, ratio, whole } from './report.js';
import { measureWarm } from './setup.js';

const PEERS = ['reflect-metadata', 'Nest Reflector', '@loopback/metadata', '@aspectjs/common'];
const READS = '`WeakMap` reads';

/** A `rowsOf` for results that are keyed by the row's name. */
const byName = (cellsOf) => (results) => Object.entries(results).map(([name, each]) => [name, ...cellsOf(each)]);

export function calls(setups) {
  const results = measureWarm(3, setups, 'calls.js');
  const table = compare(setups, results, {
    id: 'calls',
    title: 'Whole calls',
    nsColumn: 2,
    head: ['Work', 'Peer', 'ns', 'Peer, ns', 'Bytes a call', 'Times as fast'],
    rowsOf: byName(({ beside, ours, peer, bytes }) => [
      beside,
      whole(ours),
      whole(peer),
      whole(bytes),
      ratio(peer, ours),
    ]),
  });
  return [{ ...table, chart: drawChart(results[0]) }];
}

export function lookups(setups) {
  const table = (count, runs) =>
    compare(setups, measureWarm(runs, setups, 'warm.js', String(count)), {
      id: `lookups-${count}`,
      nsColumn: 1,
      title: `Warm lookups among ${whole(count)} hierarchies`,
      head: ['Lookup, ns', 'annolens', ...PEERS, 'Bytes a call', READS],
      rowsOf: byName((times) => [
        ...['annolens', ...PEERS].map((name) => whole(times[name])),
        whole(times.bytes),
        ratio(times.annolens, times.floor),
      ]),
    });
  return [table(1000, 3), table(10, 1), table(10_000, 1)];
}

export function functions(setups) {
  const results = measureWarm(3, setups, 'functions.js');
  const table = (from, title) =>
    compare(setups, results, {
      id: `functions-${from}`,
      title: `Each lookup ${title}, in ${READS}`,
      head: ['Function', 'Bytes a call', 'Miss', 'Hit'],
      rowsOf: byName((each) => [
        whole(each.bytes),
        ...['Miss', 'Hit'].map((how) => ratio(each[from + how], each.floor)),
      ]),
    });
  return [table('class', 'on a class'), table('handle', 'on a kept handle')];
}

export function walkers(setups) {
  const [many, few] = ['1000', '10'].map((count) => measureWarm(1, setups, 'walkers.js', count));
  const rowsAmong = (count) =>
    byName(({ annolens, nest }) => [whole(count), whole(annolens), whole(nest), ratio(nest, annolens)]);
  return [
    compare(setups, many, {
      id: 'walkers',
      title: 'Walkers',
      nsColumn: 2,
      head: ['Function', 'Hierarchies', 'ns', 'Nest, ns', 'Times as fast'],
      rowsOf: (results, s) => [...rowsAmong(1000)(results), ...rowsAmong(10)(few[s])],
    }),
  ];
}

export function queries(setups) {
  const results = measureWarm(1, setups, 'cliffs.js').map(Object.values);
  const table = (id, title, unit, isListed) =>
    compare(setups, results, {
      id,
      title,
      nsColumn: 2,
      head: ['Query', 'From', 'ns', 'Bytes a call', unit],
      // This build decides which rows are listed.
      rowsOf: (rows) =>
        rows
          .filter((_, i) => isListed(results[0][i]))
          .map(({ name, from, ours, base, bytes }) => [
            `\`${name}\``,
            from,
            whole(ours),
            whole(bytes),
            ratio(ours, base),
          ]),
    });
  const isCached = ({ group }) => group === 'cached';
  const isSlow = ({ ours, base }) => ours / base > 8;
  return [
    table('queries', 'Every query that is cached', READS, isCached),
    table('uncacheable', 'Queries that cannot be cached', READS, ({ group }) => group === 'uncacheable'),
    table('slow-queries', `Cached queries that take over 8 ${READS}`, READS, (row) => isCached(row) && isSlow(row)),
    table('accesses', 'Reading, writing and invoking', 'Times the plain access', ({ group }) => group === 'accesses'),
  ];
}
