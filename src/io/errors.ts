/**
 * The `code` of an `Error` that `annolens/io` itself raises. It is stable across releases, unlike the message. Errors
 * of Node and of the streams pass through with their own codes.
 * @category Errors
 */
export type IoErrorCode =
  | 'COPY_INTO_ITSELF'
  | 'COPY_CONFLICT'
  | 'LINK_LOOP'
  | 'BROKEN_LINK'
  | 'UNSUPPORTED_FILE'
  | 'OUTPUT_CLOSED'
  | 'RANGE_BEYOND_INPUT'
  | 'INPUT_LOST'
  | 'INPUT_TOO_LARGE'
  | 'UNDECODABLE_TEXT';

export function ioError(code: IoErrorCode, message: string, options?: { cause: unknown }): Error {
  return Object.assign(new Error(message, options), { code });
}

export function outputClosed(): Error {
  return ioError(
    'OUTPUT_CLOSED',
    'The output was closed before the copy was complete. Keep it open until the copy settles; ' +
      'to copy several inputs into it, give { close: true } to the last copy only.',
  );
}
