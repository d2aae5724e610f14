// The packed declarations of each entry point, against the reports in test/compat/api.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { check } from '../harness/checks.js';
import { exec, tryExec } from '../harness/exec.js';
import { here, read } from '../harness/files.js';
import { packedProject, scratch } from '../harness/workspace.js';

/** Returns the path of the new report. */
function extract(root, name, declarations) {
  const folder = join(scratch, 'api');
  mkdirSync(folder, { recursive: true });
  const types = { types: ['node'], typeRoots: [here('node_modules/@types')] };
  const ignored = { logLevel: 'none', addToApiReportFile: false };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2022', module: 'nodenext', ...types },
          files: [declarations],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: join(folder, 'temp'),
        // A helper type that an export mentions is part of the API, exported or not.
        includeForgottenExports: true,
      },
      // The comments are TypeDoc's to check.
      messages: { extractorMessageReporting: { default: ignored }, tsdocMessageReporting: { default: ignored } },
    },
  });
  const problems = [];
  const { errorCount } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === 'error') problems.push(message.text);
    },
  });
  assert.equal(errorCount, 0, problems.join('\n'));
  return join(folder, `${name}.api.md`);
}

/** Declarations can promise a value that the code lacks, and miss one that it has. */
async function checkValues(project, specifier, report) {
  const code = `console.log(JSON.stringify(Object.keys(await import('${specifier}'))))`;
  const loaded = JSON.parse(await exec([process.execPath, '--input-type=module', '--eval', code], { cwd: project }));
  const declared = [...read(report).matchAll(/^export (?:function|const|class) (\w+)/gm)].map(([, name]) => name);
  if (/^export default /m.test(read(report))) declared.push('default');
  assert.deepEqual(new Set(loaded), new Set(declared));
}

export async function run({ update }) {
  const project = await packedProject();
  // API Extractor does not look into what it takes for another package: a folder in node_modules, or with a manifest.
  const root = join(scratch, 'unpacked');
  cpSync(join(project, 'node_modules/annolens'), root, { recursive: true });
  rmSync(join(root, 'dist/types/package.json'), { force: true });
  const { exports } = JSON.parse(read(join(root, 'package.json')));
  for (const [path, conditions] of Object.entries(exports)) {
    if (path === './package.json') continue;
    const specifier = join('annolens', path);
    const name = specifier.replace('/', '-');
    const committed = here('api', `${name}.api.md`);
    await check(`${specifier} ${update ? 'is written to' : 'matches'} api/${name}.api.md`, async () => {
      const report = extract(root, name, join(root, conditions.import.types));
      if (update) cpSync(report, committed);
      const { code, output } = await tryExec(['git', 'diff', '--no-index', '--no-color', committed, report]);
      assert.ok(code === 0, `${output}\nIf this is meant, run: node test/compat/run.js api --update`);
    });
    await check(`${specifier} exports the values in its report`, () => checkValues(project, specifier, committed));
  }
}
