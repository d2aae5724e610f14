import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { isScript } from '../scan/module-files.js';
import { type SearchStrategy, STRATEGIES } from '../lookup/levels.js';

export const HELP = `Reads annotations from source files, without running the classes.

Usage:
  annolens list <locations...> [--annotated-with <type>] [--json]
  annolens list <locations...> --run --metadata <key> [--json]
  annolens explain <element> <type> [--json]
  annolens explain <element> --run --metadata <key> [--json]
  annolens index <locations...> --out <file> [--annotated-with <type>] [--check]
  annolens sign <folder> --out <folder> [--all <pattern>] [--keep-imports]

Commands:
  list     The classes and members that carry a type, with its attributes.
           With no type, every class.
  explain  Why an element has a type or not, and where each value comes from.
  index    Writes a module that imports the classes, for a bundler to follow.
  sign     Writes a copy of the sources with signatures, for tsc or SWC.

A location is a folder, a file or a quoted pattern. A type is named as
src/web.ts#Route, and an element as src/users.ts#Users, Users.list,
Users.list[0] or Users.constructor[0].

Options:
  --annotated-with <type>  Keeps what carries the type. It may be repeated.
  --metadata <key>         The same for a key of reflect-metadata, as Nest's
                           SetMetadata writes. It needs --run or --unknown load.
  --strategy <name>        Where a class may carry it: direct, inherited (the
                           default), superclass (the default for --metadata)
                           or hierarchy.
  --ignore <location>      Leaves files out. It may be repeated.
  --json                   Prints JSON.
  --out <path>             Where the result goes.
  --check                  Writes nothing, and fails if the index is stale.
  --unknown <throw|load>   With load, runs the modules of classes that cannot be
                           read in full.
  --run                    Runs every module, as scanClasses does.
  --all <pattern>          Signs every class of these files, decorated or not.
  --keep-imports           Keeps the imports that a signature's types need.
  -h, --help               Prints this.
  -v, --version            Prints the version.

Exit status: 0; 1 for a stale index, an unknown or a failure; 2 for wrong usage.`;

export class UsageError extends Error {}

const OPTIONS = {
  'annotated-with': { type: 'string', multiple: true },
  metadata: { type: 'string', multiple: true },
  strategy: { type: 'string' },
  ignore: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  out: { type: 'string' },
  check: { type: 'boolean' },
  unknown: { type: 'string' },
  run: { type: 'boolean' },
  all: { type: 'string', multiple: true },
  'keep-imports': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const SEARCH = ['annotated-with', 'strategy', 'ignore', 'unknown', 'run'];
const COMMANDS = {
  list: [...SEARCH, 'metadata', 'json'],
  explain: ['metadata', 'unknown', 'run', 'json'],
  index: [...SEARCH, 'out', 'check'],
  sign: ['out', 'all', 'keep-imports'],
};

export interface Invocation {
  readonly command: keyof typeof COMMANDS;
  readonly operands: readonly string[];
  readonly types: readonly string[];
  readonly metadataKeys: readonly string[];
  readonly strategy: SearchStrategy | undefined;
  readonly ignore: readonly string[];
  readonly unknown: 'throw' | 'load' | undefined;
  readonly out: string;
  readonly json: boolean;
  readonly check: boolean;
  readonly run: boolean;
  readonly all: readonly string[];
  readonly keepImports: boolean;
}

function oneOf<const T extends string>(what: string, value: string | undefined, allowed: readonly T[]): T | undefined {
  if (value === undefined || allowed.includes(value as T)) return value as T | undefined;
  throw new UsageError(`${what} must be one of ${allowed.join(', ')}, but is '${value}'.`);
}

function split(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node's further sentences are about `--`, which is rarely what was meant.
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

/** @throws A `UsageError`. */
export function parseInvocation(args: string[]): Invocation | 'help' | 'version' {
  const { values, positionals } = split(args);
  const [first, ...operands] = positionals;
  if (values.help || first === 'help') return 'help';
  if (values.version) return 'version';
  const command = oneOf('The command', first, ['list', 'explain', 'index', 'sign']);
  if (!command) throw new UsageError('Name a command: list, explain, index or sign.');
  const stray = Object.keys(values).find((name) => !COMMANDS[command].includes(name));
  if (stray) throw new UsageError(`${command} has no option --${stray}.`);
  const metadataKeys = values.metadata ?? [];
  if (command === 'explain' && (!operands.length || operands.length + metadataKeys.length !== 2))
    throw new UsageError(
      'explain takes an element and a type, as in: src/users.ts#Users.list src/web.ts#Route. --metadata may stand for the type.',
    );
  if (metadataKeys.includes('')) throw new UsageError('--metadata needs a key, such as roles.');
  if (metadataKeys.length && !values.run && values.unknown !== 'load')
    throw new UsageError(
      'What other libraries record exists only once they have run, so --metadata needs --run or --unknown load.',
    );
  if (command === 'sign' && (operands.length !== 1 || !values.out))
    throw new UsageError('sign takes one folder and --out, as in: src --out build/src');
  if (!operands.length) throw new UsageError(`${command} needs a folder, a file or a pattern to read, such as src.`);
  if ([...operands, ...(values.ignore ?? []), ...(values.all ?? [])].includes(''))
    throw new UsageError('A location is empty.');
  if (command === 'index' && !values.out) throw new UsageError('index needs --out, the file to write.');
  if (command === 'index' && values.out && extname(values.out) && !isScript(values.out))
    throw new UsageError('--out names a module, so end it with .ts, .js or the like.');
  if (values.run && values.unknown) throw new UsageError('--run leaves nothing unknown, so it takes no --unknown.');
  if (values.strategy && !values['annotated-with'] && !values.metadata)
    throw new UsageError('--strategy needs --annotated-with or --metadata.');
  return {
    command,
    operands,
    types: command === 'explain' ? operands.slice(1) : (values['annotated-with'] ?? []),
    metadataKeys,
    strategy: oneOf('--strategy', values.strategy, STRATEGIES),
    ignore: values.ignore ?? [],
    unknown: oneOf('--unknown', values.unknown, ['throw', 'load']),
    out: values.out ?? '',
    json: !!values.json,
    check: !!values.check,
    run: !!values.run,
    all: values.all ?? [],
    keepImports: !!values['keep-imports'],
  };
}

/** A module and an export, as for `forName`. The `#` of a private member, after a dot, does not part them. */
export function splitName(name: string, example: string): [specifier: string, exportName: string] {
  const [, specifier, exportName] = /^(.*[^.])#([^/\\]+)$/s.exec(name) ?? [];
  if (!specifier || !exportName) throw new UsageError(`Expected a name such as ${example}, but got '${name}'.`);
  return [specifier, exportName];
}
