// Prints the time and the memory that one contender takes to find an application's controllers.
// Usage: static.js CONTENDER FOLDER COUNT. Its packages are imported before the clock starts; the application is not.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const importFrom = (cwd, file) => import(pathToFileURL(join(cwd, file)).href);

async function controllersIn(cwd, root, find) {
  const { annotatedWith } = await import('annolens/scan');
  const { Controller } = await importFrom(cwd, `${root}/annotations.js`);
  return find(root, { cwd, include: annotatedWith(Controller) });
}

/** It finds no controller, so it counts the classes, of which one in twenty is one. */
async function bareParse(options) {
  const [{ parseSync }, { default: fastGlob }] = await Promise.all([import('oxc-parser'), import('fast-glob')]);
  return async (cwd) => {
    let classes = 0;
    for (const file of await fastGlob('src/**/*.ts', { cwd, absolute: true }))
      classes += parseSync(file, readFileSync(file, 'utf8'), options).program.body.filter(
        (each) => each.declaration?.type === 'ClassDeclaration',
      ).length;
    return classes / 20;
  };
}

/** Each loads what it needs, and gives the function that counts the controllers. */
const contenders = {
  async read() {
    const [{ readClasses }] = await Promise.all(
      ['annolens/static', 'annolens/scan', 'oxc-parser', 'oxc-resolver'].map((name) => import(name)),
    );
    return async (cwd) => (await controllersIn(cwd, 'src', readClasses)).length;
  },
  async readSchemas() {
    const [{ readClasses }] = await Promise.all(
      ['annolens/static', 'oxc-parser', 'oxc-resolver'].map((name) => import(name)),
    );
    return async (cwd) => (await readClasses('src', { cwd })).length;
  },
  parse: () => bareParse({}),
  rawParse: () => bareParse({ rawTransfer: true }),
  async morph() {
    const { Project } = await import('ts-morph');
    // As `readClasses` does, it follows the name of each decorator, on classes, members and parameters, to its definition.
    const definitionOf = (decorator) => decorator.getNameNode().getSymbol().getAliasedSymbol().getName();
    return (cwd) => {
      const project = new Project({ compilerOptions: { allowJs: true, experimentalDecorators: true } });
      const classes = project.addSourceFilesAtPaths(join(cwd, 'src/**/*.ts')).flatMap((file) => file.getClasses());
      const namesOn = (node) => node.getDecorators().map(definitionOf);
      return classes.filter((cls) => {
        const parameters = [...cls.getConstructors(), ...cls.getMethods()].flatMap((each) => each.getParameters());
        [...cls.getMethods(), ...cls.getProperties(), ...parameters].forEach(namesOn);
        return cls.isExported() && namesOn(cls).includes('Controller');
      }).length;
    };
  },
  async scan() {
    const { scanClasses } = await import('annolens/scan');
    return async (cwd) => (await controllersIn(cwd, 'dist', scanClasses)).length;
  },
  async index() {
    await import('annolens');
    return async (cwd) => (await importFrom(cwd, 'index.js')).classes.length;
  },
};

const [name, folder, expected] = process.argv.slice(2);
const count = await contenders[name]();
// Not `maxRSS`: on Linux a new process starts with its parent's.
const before = process.memoryUsage.rss();
const start = performance.now();
const found = await count(folder);
const [ms, mb] = [performance.now() - start, (process.memoryUsage.rss() - before) / 2 ** 20];
assert.equal(found, Number(expected), `${name} finds every class`);
console.log(JSON.stringify({ ms, mb }));
