// Each function measures one section in a setup, and returns its tables.
import { atMost, figure, MISSING, ratio, speed } from './report.js';

const PEERS = ['reflect-metadata', 'Nest Reflector', '@loopback/metadata', '@aspectjs/common'];
const bytes = (count) => count?.toFixed(0) ?? '';

export function calls({ measure }) {
  const results = measure('calls.js');
  const rows = Object.entries(results).map(([name, row]) => [
    name,
    row.beside,
    figure(row.ours),
    figure(row.peer),
    bytes(row.bytes),
    ...(row.ours ? speed(row.ours, row.peer, row.target) : MISSING),
  ]);
  const head = ['Work, warm', 'Beside', 'ns', 'Peer, ns', 'Bytes a call', 'Ours is', 'Target', 'Verdict'];
  return [{ title: 'Whole calls', head, rows, compared: 'Ours is', results }];
}

export function cliffs({ measure }) {
  const results = Object.values(measure('cliffs.js'));
  const table = (group, title, compared) => ({
    title,
    head: ['Query', 'From', 'ns', 'Bytes a call', compared, 'Target', 'Verdict'],
    rows: results
      .filter((row) => row.group === group)
      .map(({ name, from, ours, base, limit, reason, ...row }) => [
        `\`${name}\``,
        from,
        figure(ours),
        bytes(row.bytes),
        ...(!ours ? MISSING : reason ? [ratio(ours, base), `none: ${reason}`, ''] : atMost(ours / base, limit)),
      ]),
    compared,
  });
  return [
    table('cached', 'Every query', '÷ floor'),
    table('accesses', 'Reading, writing and invoking', '÷ plain'),
    table('uncacheable', 'Queries that cannot be cached', '÷ floor'),
  ];
}

export function warm({ measure }) {
  return ['1000', '10', '10000'].map((count) => ({
    title: `Warm lookups, ${count} hierarchies`,
    head: ['Lookup', 'ns', '÷ floor', ...PEERS],
    rows: Object.entries(measure('warm.js', count)).map(([name, times]) => [
      name,
      figure(times.annolens),
      ratio(times.annolens, times.floor),
      ...PEERS.map((peer) => (times[peer] ? ratio(times[peer], times.annolens) : '')),
    ]),
    compared: '÷ floor',
  }));
}

export function functions({ measure }) {
  const rows = Object.entries(measure('functions.js')).map(([name, each]) => [
    name,
    ...['classHit', 'classMiss', 'handleHit', 'handleMiss'].map((key) => ratio(each[key], each.floor)),
    bytes(each.bytes),
  ]);
  const head = ['Function', 'Class, hit', 'Class, miss', 'Handle, hit', 'Handle, miss', 'Bytes a call'];
  return [{ title: 'Each lookup ÷ floor', head, rows, compared: 'Class, hit' }];
}

export function walkers({ measure }) {
  const rows = ['1000', '10'].flatMap((count) =>
    Object.entries(measure('walkers.js', count)).map(([name, { annolens, nest }]) => [
      name,
      count,
      figure(annolens),
      figure(nest),
      ratio(annolens, nest),
    ]),
  );
  const head = ['Function', 'Hierarchies', 'ns', 'Nest, ns', 'Ours ÷ Nest'];
  return [{ title: 'Walkers', head, rows, compared: 'Ours ÷ Nest' }];
}
