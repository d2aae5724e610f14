// The flags of this process that change which file an import means.
import { parseArgs } from 'node:util';

export interface NodeFlags {
  /** Of package `exports`, but for `import` and `require`. */
  readonly conditions: readonly string[];
  readonly keepsLinks: boolean;
}

export function nodeFlags(): NodeFlags {
  const fromEnvironment = (process.env.NODE_OPTIONS?.match(/(?:"[^"]*"|\S)+/g) ?? []).map((each) =>
    each.replaceAll('"', ''),
  );
  const { values } = parseArgs({
    args: [...fromEnvironment, ...process.execArgv],
    options: { conditions: { type: 'string', short: 'C', multiple: true } },
    strict: false,
  });
  const conditions = [
    'node',
    ...['bun', 'deno'].filter((runtime) => runtime in process.versions),
    ...(values['no-addons'] ? [] : ['node-addons']),
    ...(process.features.require_module ? ['module-sync'] : []),
    ...(values.conditions ?? []).map(String),
  ];
  return { conditions, keepsLinks: !!values['preserve-symlinks'] || process.env.NODE_PRESERVE_SYMLINKS === '1' };
}
