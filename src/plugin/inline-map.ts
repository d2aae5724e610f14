import type { SignedCode } from '../recording/index.js';

/** For a compiler that takes the source map of its input from a comment. */
export function withInlineMap({ code, map }: SignedCode): string {
  if (!map) return code;
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  // In two parts, or tools would take it for the source map of this very file.
  return `${code}\n//# source${'MappingURL'}=data:application/json;base64,${data}`;
}
