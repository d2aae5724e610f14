import { AnnotationConfigurationError } from './errors.js';

/** The frames of the helpers through which compilers and reflect-metadata apply a decorator. */
const HELPER_FRAMES = /\n +at \S*(_decorate|_esDecorate|\.decorate |Decorate(Property|Constructor) ).*/g;

/**
 * For `catch (error) { throw blameCaller(error, entry); }` in a function that users call: starts the stack of a wrong
 * use at the line that called `entry`. Any other error keeps its stack, as do all where the engine cannot cut one.
 */
export function blameCaller(error: unknown, entry: CallableFunction): unknown {
  if (error instanceof AnnotationConfigurationError) {
    (Error as Partial<ErrorConstructor>).captureStackTrace?.(error, entry);
    error.stack = error.stack?.replace(HELPER_FRAMES, '');
  }
  return error;
}
