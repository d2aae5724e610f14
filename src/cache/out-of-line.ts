/**
 * For the slow path beside a fast one. V8 would inline it while the caches fill. The fast path around it would then be
 * too large to be inlined into its own callers, which makes a warm read half as slow again. It never inlines a call
 * through a proxy.
 */
export const outOfLine = <F extends CallableFunction>(slowPath: F): F => new Proxy(slowPath, {});
