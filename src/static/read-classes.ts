import { checkOptions, type Rule, toPath } from '../files/arguments.js';
import { findFiles } from '../files/find-files.js';
import type { Locations } from '../files/find-options.js';
import { nextTurn } from '../files/real-time.js';
import { ScanError } from '../files/scan-error.js';
import { classSelection } from '../scan/class-selection.js';
import type { Loaded } from '../scan/import-file.js';
import { MODULE_FILES } from '../scan/module-files.js';
import { SCAN_RULES, type ScanOptions } from '../scan/scan-options.js';
import { awaitingModules } from '../scan/stuck-loads.js';
import { untilAborted } from '../scan/until-aborted.js';
import { visitFiles } from '../scan/visit-files.js';
import { Reading } from './effects/reading.js';
import { candidateOf, listClasses, type Listed, type ListedModule } from './listing.js';
import { Project } from './names/project.js';
import { runModule } from './run-module.js';
import type { ReadClass, ReadOptions, UnexportedClass, UnexportedReadOptions } from './read-class.js';
import { SourceWriter } from './source.js';
import { namesakes } from './stand-ins/gaps.js';
import { StandIns } from './stand-ins/stand-ins.js';
import type { Module } from './syntax/module.js';
import { Plan } from './values/plan.js';
import { RealValues } from './values/real-values.js';

type Options = ReadOptions & { readonly unexported?: boolean | undefined };

const READ_RULES: Readonly<Record<keyof UnexportedReadOptions, Rule>> = {
  ...SCAN_RULES,
  unknown: ["'throw' or 'load'", (value) => value === 'throw' || value === 'load'],
  unexported: ['true or false', (value) => typeof value === 'boolean'],
};

/** Parsing is synchronous, so the event loop gets a turn after this many files: for timers, signals and progress. */
const FILES_IN_A_TURN = 128;

/**
 * With `unexported: true`, it also lists the classes that a module declares at its top level and does not export.
 * @category Reading without running
 */
export function readClasses(
  locations: Locations,
  options: UnexportedReadOptions,
): Promise<readonly (ReadClass | UnexportedClass)[]>;
/**
 * Lists the classes that some modules export, as `scanClasses` does, from their source. No class's module runs: only
 * those that define the annotation types in use, or wrappers of them, and what those import.
 *
 * Each `value` is a stand-in, on which every lookup and walker answers as on the real class. An answer that depends on
 * something that only running would tell throws a `ScanError` with the code `NOT_STATIC`.
 * @throws A `ScanError` if no file matches, for the first file that cannot be read, or if a filter needs an unknown.
 * @example
 * for (const { value, qualifiedName } of await readClasses('src', { include: annotatedWith(Controller) }))
 *   console.log(qualifiedName, selectMethods(value, Route));
 * @category Reading without running
 */
export function readClasses(locations: Locations, options?: ReadOptions): Promise<readonly ReadClass[]>;
export async function readClasses(locations: Locations, options: Options = {}): Promise<readonly ReadClass[]> {
  checkOptions('readClasses', options, READ_RULES);
  // The filters are only ever given this function's entries.
  const isSelected = classSelection(options as ScanOptions);
  const [files, project] = await Promise.all([findFiles(locations, options, MODULE_FILES), Project.open()]);
  const awaiting = awaitingModules();
  const run = (file: string): Promise<Loaded> => {
    options.signal?.throwIfAborted();
    return runModule(file, options.load, awaiting);
  };
  const modules: ListedModule[] = [];
  await visitFiles(files, options, (found, index) => {
    modules.push({ found, module: project.open(found.file) });
    return (index + 1) % FILES_IN_A_TURN ? undefined : nextTurn();
  });
  return untilAborted(options.signal, () => readModules(project, modules, options, isSelected, run));
}

async function readModules(
  project: Project,
  modules: ListedModule[],
  options: Options,
  isSelected: (entry: ReadClass) => boolean,
  run: RealValues['runFile'],
): Promise<readonly ReadClass[]> {
  const { load, onError, signal, unexported = false } = options;
  const report = async (error: ScanError): Promise<void> => {
    signal?.throwIfAborted();
    if (!onError) throw error;
    await onError(error);
  };
  const reading = new Reading(project);
  const writer = new SourceWriter(reading, toPath(options.cwd ?? '.', 'The option "cwd"'));
  const plan = new Plan(
    reading,
    modules.map(({ module }) => module),
    unexported,
  );
  const reals = new RealValues(project, run, report);
  await reals.run(plan.toRun, plan.withClasses);

  const select = (listed: Listed[]): Selected[] =>
    listed.flatMap((each) => filter(candidateOf(each, writer, load), isSelected));
  let standIns = new StandIns(reading, reals);
  let selection = select(listClasses(modules, standIns, unexported));
  for (;;) {
    const needed = new Set(
      selection.flatMap((each) => neededFor(each, standIns, options)).filter((module) => !reals.wasAsked(module)),
    );
    if (!needed.size) break;
    // A class is the real one everywhere or nowhere, so the stand-ins are made anew.
    await reals.run(needed, plan.withClasses);
    standIns = new StandIns(reading, reals);
    selection = select(listClasses(modules, standIns, unexported));
  }
  for (const failure of standIns.failures.values()) await report(failure);
  for (const { unknown } of selection) if (unknown) await report(unknown);
  return Object.freeze(selection.flatMap(({ candidate, unknown }) => (unknown ? [] : Object.freeze({ ...candidate }))));
}

/** A class that the filters keep, or of which they cannot tell. */
interface Selected {
  readonly candidate: ReadClass;
  readonly unknown?: ScanError;
}

function filter(candidate: ReadClass, isSelected: (entry: ReadClass) => boolean): Selected | [] {
  try {
    return isSelected(candidate) ? { candidate } : [];
  } catch (error) {
    if (error instanceof ScanError && error.code === 'NOT_STATIC') return { candidate, unknown: error };
    throw error;
  }
}

/** The modules that must run for a class's entry. */
function neededFor({ candidate, unknown }: Selected, standIns: StandIns, options: ReadOptions): Module[] {
  // A filter was given a real class, such as `assignableTo(Base)`, so its module has most likely run already.
  const namesake = unknown && namesakes.get(unknown);
  const binding = namesake && standIns.bindingOf(namesake);
  if (binding) return [binding.scope.module];
  // No import reaches an unexported class.
  return options.unknown === 'load' && candidate.exportName !== undefined
    ? standIns.needsOf(candidate.value, !!unknown)
    : [];
}
