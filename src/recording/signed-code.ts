/**
 * A source map, version 3.
 * @category Signatures
 */
export interface SignatureMap {
  /** Always 3. */
  version: 3;
  /** The file, as it was given. */
  sources: string[];
  /** Its text. */
  sourcesContent: string[];
  /** Always empty. */
  names: string[];
  /** The positions. */
  mappings: string;
}

/**
 * What {@link addSignatures} gives.
 * @category Signatures
 */
export interface SignedCode {
  /** The text with signatures. Each line keeps its number. */
  readonly code: string;
  /** `null` if the text is unchanged. It is worked out when it is first read. */
  readonly map: SignatureMap | null;
  /** The absolute paths of the other files that the result rests on. Record the file again when one changes. */
  readonly dependencies: string[];
}
