import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { after, nextTurn } from '../files/real-time.js';
import { resolveImport } from './resolve-import.js';

/** A load may be slow for good reasons, so this is only how often to look for a reason that it can never end. */
const PATIENCE_MS = 2000;

const STRING_OR_COMMENT = /('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`)|\/\/.*|\/\*[^]*?\*\//g;
const STATIC_IMPORT =
  /(?:^|[;}])\s*(?:import|export)\b(?!\s+type\s|\s*\{(?:\s*type\s[^,}]+,?)+\s*\})(?:[^'";()]*?\bfrom)?\s*['"](.+?)['"]/gm;
const TOP_LEVEL_IMPORT = /^(?:\w[^=(\n]*= )?await import\(\s*['"](.+?)['"]/gm;
const EXPORTED_THEN =
  /\bexport\s*(?:(?:async\s+)?(?:function|const|let|var)\s+then\b|\{[^}]*\bthen\s*[,}])|\bexports\.then\s*=/;

// What ends each load that is under way, the latest last: an earlier one may be waiting for it.
const pending: (() => void)[] = [];

function onIdle(): void {
  // From a new turn, so that the process is idle anew if the next load is stuck as well.
  void nextTurn().then(() => pending.at(-1)?.());
}

/**
 * Rejects if the load of a file can never end: when the process has nothing else left to do, and otherwise when the
 * file's source shows why.
 * @param awaiting The modules whose top-level `await` is waiting for this load. Others may begin to later.
 * @param callsThen Whether the loader may be one that waits for an exported `then`.
 */
export async function unlessStuck<T>(
  loading: Promise<T>,
  file: string,
  awaiting: readonly string[],
  callsThen: boolean,
): Promise<T> {
  let state = 'loading' as 'loading' | 'idle' | 'over';
  let wake: () => void;
  let stopWatching: (() => void) | undefined;
  const enter = (next: typeof state) => (): void => {
    if (state !== 'over') state = next;
    wake();
  };
  // Most loads end within the turn, and watching each would slow a scan by a tenth.
  void nextTurn().then(() => state === 'over' || (stopWatching = watch(() => wake(), enter('idle'))));
  loading.then(enter('over'), enter('over'));
  const seen = new Set<string>();
  try {
    for (;;) {
      // The looking is done here, not in the timer, since only here does the stack show who is waiting by now.
      await new Promise<void>((resolve) => (wake = resolve));
      if (state === 'over') return await loading;
      const unseen = [...awaiting, ...awaitingModules()].filter((module) => !seen.has(module) && seen.add(module));
      const reason =
        callsThen && EXPORTED_THEN.test(sourceOf(file))
          ? 'it exports "then", which its loader waits for'
          : (deadlock(file, unseen) ?? (state === 'idle' && 'it awaits what nothing is left to settle'));
      if (reason) throw new Error(`it never finishes loading, since ${reason}.`);
    }
  } finally {
    state = 'over';
    stopWatching?.();
  }
}

/** Returns the function that stops watching. */
function watch(onSlow: () => void, onEnd: () => void): () => void {
  const isDeno = 'deno' in process.versions;
  const look = (): void => {
    // A timer that repeats keeps Bun and Deno from ever ending a stuck process.
    if (!isDeno && !('bun' in process.versions)) cancel = wait();
    onSlow();
  };
  // Deno ends a process that is stuck in a top-level `await` without a `beforeExit`.
  const wait = (): (() => void) => after(PATIENCE_MS, look, { keepsAlive: isDeno });
  let cancel = wait();
  if (pending.push(onEnd) === 1) process.on('beforeExit', onIdle);
  return () => {
    cancel();
    pending.splice(pending.indexOf(onEnd), 1);
    if (pending.length === 0) process.off('beforeExit', onIdle);
  };
}

function deadlock(file: string, awaiting: readonly string[]): string | undefined {
  // A set's iterator also visits what is added meanwhile.
  const reached = new Set(awaiting.length > 0 ? resolveImport(file, file) : []);
  for (const module of reached) {
    if (awaiting.includes(module)) return `it is or imports ${module}, whose top-level await is waiting for the scan`;
    const source = module.includes('node_modules') ? '' : sourceOf(module);
    for (const [, specifier = ''] of [...source.matchAll(STATIC_IMPORT), ...source.matchAll(TOP_LEVEL_IMPORT)])
      for (const imported of resolveImport(module, specifier)) reached.add(imported);
  }
  return undefined;
}

/** Without its comments, which can both hide an import and feign one. */
function sourceOf(file: string): string {
  try {
    return readFileSync(file, 'utf8').replace(STRING_OR_COMMENT, '$1');
  } catch {
    return '';
  }
}

/** The modules whose top-level `await` waits for the caller, which must have awaited something itself by now. */
export function awaitingModules(): string[] {
  const settings = { prepareStackTrace: (_error: Error, sites: unknown) => sites, stackTraceLimit: 100 };
  const before = Object.keys(settings).map((key) => [key, Reflect.get(Error, key)] as const);
  for (const [key, value] of Object.entries(settings)) Reflect.set(Error, key, value);
  const sites: unknown = new Error().stack;
  for (const [key, value] of before) Reflect.set(Error, key, value);
  return (Array.isArray(sites) ? (sites as NodeJS.CallSite[]) : [])
    .filter(
      (site, index, all) => site.isAsync() && !site.getFunctionName() && isModuleCode(site, index === all.length - 1),
    )
    .map((site) => site.getFileName() ?? '')
    .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name));
}

/** A module's code is an async function that starts where its file does. Deno does not tell where one starts. */
function isModuleCode(site: NodeJS.CallSite, isOutermost: boolean): boolean {
  if ('deno' in process.versions) return isOutermost;
  return site.getEnclosingLineNumber?.() === 1 && site.getEnclosingColumnNumber() === 1;
}
