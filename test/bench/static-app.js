// The application that static.js reads: one module in twenty is a controller, and those import a fifth of the rest.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TYPES = `import { attr, defineAnnotation } from 'annolens';
export const Component = defineAnnotation('Component', { attributes: { value: attr.string().default('') } });
export const Controller = defineAnnotation('Controller', { meta: [Component()], attributes: { value: attr.string() } });
export const Route = defineAnnotation('Route', { attributes: { path: attr.string(), method: attr.string() } });
export const Get = defineAnnotation('Get', {
  meta: [Route({ path: '', method: 'GET' })],
  attributes: { value: attr.string().aliasFor(Route, 'path') },
});
export const Inject = defineAnnotation('Inject', { attributes: { value: attr.class() } });
export const Transactional = defineAnnotation('Transactional');
`;

const pathOf = (id) => `feature-${Math.floor(id / 50)}/module-${id}`;

const method = (name, decorator = '') => `
  /** Finds the rows that match, a page at a time. */
  ${decorator}async ${name}(query: Query, page = 0): Promise<Row[]> {
    const rows = [...this.rows.values()].filter((row) => row.name.includes(query.text ?? ''));
    if (page * LIMIT > rows.length) throw new RangeError(\`There is no page \${page} of \${rows.length} rows\`);
    return rows.slice(page * LIMIT, (page + 1) * LIMIT).map((row) => ({ ...row, seen: Date.now() }));
  }
`;

function moduleText(id) {
  const isController = id % 20 === 0;
  // A controller imports two services, and each of those a further one: 4 of every 19.
  const imported = isController ? [id + 1, id + 2] : id % 20 < 3 ? [id + 2] : [];
  const methods = ['list', 'search', 'count', 'recent'].map((name, i) =>
    method(name, isController ? `@Get('/${name}-${id}')\n  ` : i ? '' : '@Transactional\n  '),
  );
  return `import { ${isController ? 'Controller, Get' : 'Component, Transactional'}, Inject } from '../annotations.js';
${imported.map((each) => `import { Class${each} } from '../${pathOf(each)}.js';\n`).join('')}
interface Query { text?: string }
export interface Row { id: number; name: string; seen?: number }
const LIMIT = 50;

${isController ? `@Controller('/things-${id}')` : `@Component('service${id}')`}
export class Class${id} {
  private readonly rows = new Map<number, Row>();
  constructor(${imported.map((each) => `@Inject(Class${each}) readonly part${each}: Class${each}`).join(', ')}) {}
${methods.join('')}}
`;
}

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Writes `src`. With `compile`, also `dist`, which Node can run. */
export function writeApp(folder, modules, compile) {
  write(join(folder, 'package.json'), '{ "type": "module" }');
  write(
    join(folder, 'tsconfig.json'),
    '{ "compilerOptions": { "experimentalDecorators": true, "module": "nodenext" } }',
  );
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(fileURLToPath(new URL('../..', import.meta.url)), join(folder, 'node_modules/annolens'), 'junction');
  for (const root of compile ? ['src', 'dist'] : ['src']) write(join(folder, root, 'annotations.js'), TYPES);
  for (let id = 0; id < modules; id++) {
    write(join(folder, 'src', `${pathOf(id)}.ts`), moduleText(id));
    if (compile) write(join(folder, 'dist', `${pathOf(id)}.js`), compile(moduleText(id)));
  }
}
