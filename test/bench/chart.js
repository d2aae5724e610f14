const [WIDTH, LEFT, RIGHT, BAR] = [760, 150, 70, 18];
const DECADES = 4;
const COLORS = { annolens: '#0b6bcb', floor: '#c9ced6' };

/** Bars of nanoseconds a lookup, on a logarithmic scale, as SVG. */
export function drawChart(results, titles) {
  const x = (ns) => LEFT + (Math.log10(Math.max(ns, 1)) / DECADES) * (WIDTH - LEFT - RIGHT);
  const text = (left, top, content, more = '') => `<text x="${left.toFixed(0)}" y="${top}" ${more}>${content}</text>`;
  const shapes = [];
  let y = 44;
  for (const [row, times] of Object.entries(results)) {
    shapes.push(text(LEFT + 4, y + 18, titles[row], 'font-weight="bold"'));
    y += 26;
    for (const [name, ns] of Object.entries(times)) {
      shapes.push(
        text(LEFT - 8, y + 12, name === 'floor' ? 'bare WeakMap read' : name, 'text-anchor="end"'),
        `<rect x="${LEFT}" y="${y}" width="${(x(ns) - LEFT).toFixed(0)}" height="${BAR - 3}" fill="${COLORS[name] ?? '#7b8594'}"/>`,
        text(x(ns) + 6, y + 12, `${ns.toFixed(0)} ns`),
      );
      y += BAR;
    }
  }
  const grid = Array.from({ length: DECADES + 1 }, (_, i) => 10 ** i).flatMap((ns) => [
    `<path d="M${x(ns)} 44V${y + 6}" stroke="#eceef1"/>`,
    text(x(ns), y + 22, ns.toLocaleString('en'), 'text-anchor="middle"'),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 36}" font-family="sans-serif" font-size="12" fill="#1c2430">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(
      16,
      26,
      'Nanoseconds a warm lookup, among 1,000 hierarchies (logarithmic; shorter is faster)',
      'font-size="15"',
    ),
    ...grid,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
