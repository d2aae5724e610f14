import { speed } from './report.js';

const [WIDTH, LEFT, RIGHT, TOP, BAR] = [800, 16, 16, 60, 17];
const [LEAST, DECADES] = [10, 3];
const [OURS, PEER] = ['#0b6bcb', '#aab2bf'];

const x = (ns) => LEFT + (Math.log10(Math.max(ns / LEAST, 1.05)) / DECADES) * (WIDTH - LEFT - RIGHT - 150);
const text = (left, top, content, more = '') =>
  `<text x="${left.toFixed(0)}" y="${top}" ${more}>${content.replaceAll('`', '')}</text>`;
const bar = (top, ns, color) =>
  `<rect x="${LEFT}" y="${top}" width="${(x(ns) - LEFT).toFixed(0)}" height="${BAR - 2}" fill="${color}"/>`;
const nanoseconds = (ns) => `${Math.round(ns).toLocaleString('en')} ns`;

/** The results of calls.js as SVG: a pair of bars for each call, on a logarithmic scale. */
export function drawChart(results) {
  const shapes = [];
  let y = TOP;
  for (const [name, { ours, peer, beside }] of Object.entries(results)) {
    if (!ours) continue;
    shapes.push(
      text(LEFT, y + 18, name, 'font-weight="bold"'),
      text(WIDTH - RIGHT, y + 18, speed(ours, peer), 'font-weight="bold" text-anchor="end"'),
      bar(y + 24, ours, OURS),
      text(x(ours) + 6, y + 36, nanoseconds(ours)),
      bar(y + 24 + BAR, peer, PEER),
      text(x(peer) + 6, y + 36 + BAR, nanoseconds(peer)),
    );
    // The peer's name goes inside its bar, or after its time where the bar is too short.
    const fits = x(peer) - LEFT > beside.length * 6;
    shapes.push(text(fits ? LEFT + 5 : x(peer) + 62, y + 36 + BAR, beside, 'font-size="11"'));
    y += 26 + 2 * BAR;
  }
  const grid = Array.from({ length: DECADES + 1 }, (_, i) => LEAST * 10 ** i).flatMap((ns, i) => [
    `<path d="M${i ? x(ns).toFixed(0) : LEFT} ${TOP}V${y + 6}" stroke="#eceef1"/>`,
    text(i ? x(ns) : LEFT, y + 22, nanoseconds(ns), i ? 'text-anchor="middle"' : ''),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 36}" font-family="sans-serif" font-size="12" fill="#1c2430">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(
      LEFT,
      26,
      'Time of a whole warm call, among 1,000 hierarchies (logarithmic; shorter is faster)',
      'font-size="15"',
    ),
    `<rect x="${LEFT}" y="38" width="12" height="12" fill="${OURS}"/>`,
    text(LEFT + 18, 48, 'annolens'),
    `<rect x="${LEFT + 90}" y="38" width="12" height="12" fill="${PEER}"/>`,
    text(LEFT + 108, 48, 'the same work without it'),
    ...grid,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
