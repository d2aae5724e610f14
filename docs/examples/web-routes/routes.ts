import { findMergedAnnotation, getUserClass, invokeMethod, selectMethods, selectParameters } from 'annolens';
import { Argument, RequestMapping } from './annotations.js';

export interface Input {
  readonly path: ReadonlyMap<string, string>;
  readonly query: URLSearchParams;
  readonly body: unknown;
}

export type Route = ReturnType<typeof routesOf>[number];

export function routesOf(controller: object) {
  const prefix = findMergedAnnotation(getUserClass(controller), RequestMapping)?.path ?? '';
  return selectMethods(controller, RequestMapping).map(([handler, { method, path, description }]) => ({
    method,
    path: prefix + path,
    description,
    handle(input: Input) {
      const args: unknown[] = [];
      for (const [{ index }, { source, name }] of selectParameters(handler, Argument))
        args[index] = source === 'body' ? input.body : (input[source].get(name) ?? undefined);
      return invokeMethod(handler, controller, ...args);
    },
  }));
}

export function catalogue(routes: readonly Route[]): string[] {
  return routes.map(({ method, path, description }) => `${method.padEnd(5)}${path.padEnd(17)}${description}`);
}
