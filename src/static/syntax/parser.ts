import type * as Oxc from 'oxc-parser';
import type { ScanError } from '../../files/scan-error.js';
import { isTypeScript } from '../../scan/module-files.js';
import { wouldCrashParser } from './nesting.js';
import { type SourceFile, tooLarge } from './source-file.js';

// Found out once: the fast transfer reserves 6 GiB of address space, which a limit on the process may refuse.
let hasRawTransfer: boolean | undefined;

function probeRawTransfer(oxc: typeof Oxc): boolean {
  try {
    return !oxc.parseSync('probe.js', '', { rawTransfer: true }).errors.length;
  } catch {
    return false;
  }
}

export const nestedTooDeeply = (file: string): ScanError => tooLarge(file, 'its expressions are nested too deeply');

/** @throws A `ScanError`, or a `RangeError` for a tree that is too deep to transfer. */
export function parse(oxc: typeof Oxc, source: SourceFile): Oxc.Program {
  const { path, text } = source;
  const options: Oxc.ParserOptions = {
    // JSX is common in `.js` files, and changes the meaning of no JavaScript.
    lang: !isTypeScript(path)
      ? 'jsx'
      : path.endsWith('x')
        ? 'tsx'
        : /\.d\.([^./\\]+\.)?[cm]?ts$/.test(path)
          ? 'dts'
          : 'ts',
    sourceType: /\.m[jt]s$/.test(path) ? 'module' : path.endsWith('.cjs') ? 'commonjs' : 'unambiguous',
    preserveParens: false,
  };
  if (wouldCrashParser(source, options)) throw nestedTooDeeply(path);
  options.rawTransfer = hasRawTransfer ??= probeRawTransfer(oxc);
  const { program, errors } = oxc.parseSync(path, text, options);
  // CommonJS may return from its top level, and a `.js` file may be CommonJS.
  const error = errors.find(
    ({ severity, message }) => String(severity) === 'Error' && !/'return' statement/.test(message),
  );
  if (!error) return program;
  const problem = `${error.message.replace(/\.$/, '')}. Fix the syntax, or leave the file out with the option "ignore".`;
  throw source.errorAt(error.labels[0]?.start ?? 0, 'SYNTAX_ERROR', problem);
}
