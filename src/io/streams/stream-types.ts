// By shape, since the DOM's declaration of a web stream and Node's do not accept each other.
type WebReadable = {
  getReader(): { read(): Promise<{ value?: ArrayBufferView | ArrayBufferLike | string | undefined }> };
};
type WebWritable = { getWriter(): { write(chunk: Uint8Array<ArrayBuffer>): Promise<void> } };
export type WebStream = { getReader(): unknown } | { getWriter(): unknown };

/**
 * What the stream functions read: a Node or web stream, an async iterable, bytes, or a string. A string is the content
 * itself, never a path, and counts as its UTF-8 bytes, as does a chunk that is a string.
 * @category Streams
 */
export type ByteInput =
  | NodeJS.ReadableStream
  | WebReadable
  | AsyncIterable<ArrayBufferView | ArrayBufferLike | string>
  | ArrayBufferView
  | ArrayBufferLike
  | string;

/**
 * What the stream functions write to: a Node stream, an HTTP response included, or a web stream.
 * @category Streams
 */
export type ByteOutput = NodeJS.WritableStream | WebWritable;

/**
 * Options of every function that reads a stream.
 * @category Streams
 */
export interface StreamOptions {
  /**
   * Closes the input and the output, whatever the outcome. The output is ended after success, and destroyed or aborted
   * after a failure. Of an HTTP server's request the rest is dropped, so it can be answered. By default both stay open.
   */
  readonly close?: boolean | undefined;
  /** Stops the work, even during a read or write that never returns. The promise rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Options of {@link copyToByteArray}.
 * @category Streams
 */
export interface CollectOptions extends StreamOptions {
  /** The longest input to accept, in bytes; one more is an `INPUT_TOO_LARGE` error. 256 MiB by default. */
  readonly maxBytes?: number | undefined;
}

/**
 * Options of {@link copyToString}.
 * @category Streams
 */
export interface CopyToStringOptions extends CollectOptions {
  /**
   * Any label of the Encoding Standard, such as `'gbk'` or `'windows-1252'`; `'utf-8'` by default. A byte-order mark overrides
   * it, and it does not apply to an input that is text already.
   */
  readonly encoding?: string | undefined;
}
