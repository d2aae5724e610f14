import {
  type AnnotationOf,
  getUniqueDeclaredMethods,
  hasAnnotation,
  invokeMethod,
  memberOrClass,
  selectMethods,
  sortByOrder,
} from 'annolens';
import { Advice, type Call } from './advice.js';

type Proceed = () => unknown;
type Advise = (outcome?: unknown) => unknown;

/** Reports how `proceed` ends, and keeps a synchronous method synchronous. */
function observe(proceed: Proceed, onResult?: Advise, onError?: Advise): unknown {
  const pass = (result: unknown) => {
    onResult?.(result);
    return result;
  };
  const fail = (error: unknown) => {
    onError?.(error);
    throw error;
  };
  let result;
  try {
    result = proceed();
  } catch (error) {
    fail(error);
  }
  return result instanceof Promise ? result.then(pass, fail) : pass(result);
}

const RUN: Record<AnnotationOf<typeof Advice>['when'], (advise: Advise, proceed: Proceed) => unknown> = {
  before(advise, proceed) {
    advise();
    return proceed();
  },
  after: (advise, proceed) => observe(proceed, advise),
  afterThrowing: (advise, proceed) => observe(proceed, undefined, advise),
  around: (advise, proceed) => advise(proceed),
};

/** A post-processor that puts a proxy in front of each object with advised methods. The lowest `@Order` is outermost. */
export function weaver(aspects: readonly object[]) {
  const allAdvice = sortByOrder(aspects).flatMap((aspect) =>
    selectMethods(aspect, Advice).map(([handler, advice]) => ({ aspect, handler, ...advice })),
  );

  return <T extends object>(target: T): T => {
    const wrappers = new Map<PropertyKey, (...args: unknown[]) => unknown>();
    for (const method of getUniqueDeclaredMethods(target)) {
      const chain = allAdvice.filter(({ on }) => on && hasAnnotation(memberOrClass(target, method), on));
      if (method.isStatic || !chain.length) continue;
      wrappers.set(method.name, (...args) => {
        const call: Call = { method, args };
        const proceed = (depth: number): unknown => {
          const advice = chain[depth];
          if (!advice) return invokeMethod(method, target, ...args);
          const advise: Advise = (outcome) => invokeMethod(advice.handler, advice.aspect, call, outcome);
          return RUN[advice.when](advise, () => proceed(depth + 1));
        };
        return proceed(0);
      });
    }
    if (!wrappers.size) return target;
    // A proxy has no #private members, so everything runs on the target. Calls on `this` therefore get no advice.
    return new Proxy(target, {
      get(_, key) {
        const value: unknown = wrappers.get(key) ?? Reflect.get(target, key);
        return typeof value === 'function' && key !== 'constructor' ? value.bind(target) : value;
      },
      set: (_, key, value) => Reflect.set(target, key, value),
    });
  };
}
