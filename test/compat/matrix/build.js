import { cpSync, existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { here, read, write } from '../harness/files.js';
import { packedProject } from '../harness/workspace.js';

/** The module and those that it imports. They all go into one folder. */
function readSources(module, sources) {
  if (sources.has(module)) return;
  const file = ['limits', 'releases', 'fixture'].map((folder) => here(folder, `${module}.ts`)).find(existsSync);
  const text = read(file).replaceAll("'../fixture/", "'./");
  sources.set(module, text);
  for (const [, imported] of text.matchAll(/from '\.\/([\w-]+)\.js'/g)) readSources(imported, sources);
}

export const decoratorOptions = (convention) =>
  convention === 'legacy' ? { experimentalDecorators: true, emitDecoratorMetadata: true } : {};

/**
 * Compiles modules of `fixture`, `limits` or `releases` against the packed package. The `entry` of the result exports the
 * `report` of their answers.
 */
export async function build(compiler, convention, modules, options = {}) {
  const dir = mkdtempSync(join(await packedProject(), `${compiler.family}-${convention}-`));
  const sources = new Map();
  for (const module of modules) readSources(module, sources);
  for (const [module, text] of sources) write(join(dir, 'src', `${module}.ts`), text);
  cpSync(here('matrix/collect.js'), join(dir, 'src/collect.js'));
  const loaders = modules.map((module) => `'${module}': () => import('./${module}.js')`);
  const prelude = convention === 'legacy' && compiler.prelude;
  write(
    join(dir, 'src/main.js'),
    `${prelude ? `import '${prelude}';\n` : ''}import { collect } from './collect.js';\nexport const report = collect({ ${loaders.join(', ')} });\n`,
  );
  write(join(dir, 'package.json'), { type: 'module' });
  write(join(dir, 'tsconfig.json'), {
    compilerOptions: {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      types: [],
      // The install part checks the declarations themselves.
      skipLibCheck: true,
      rootDir: 'src',
      outDir: 'out',
      ...decoratorOptions(convention),
      ...options,
    },
    include: ['src'],
  });
  if (compiler.runtime === 'deno') write(join(dir, 'deno.json'), { compilerOptions: decoratorOptions(convention) });
  const complaints = (await compiler.compile?.({ dir, sources: [...sources.keys()], convention })) ?? {};
  return { dir, entry: `./${compiler.runtime ? 'src' : 'out'}/main.js`, complaints };
}
