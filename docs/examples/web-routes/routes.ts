import { findMergedAnnotation, getParameters, getUserClass, invokeMethod, selectMethods } from 'annolens';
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
      const args = getParameters(handler).map((parameter) => {
        const argument = findMergedAnnotation(parameter, Argument);
        if (!argument) return undefined;
        return argument.source === 'body' ? input.body : (input[argument.source].get(argument.name) ?? undefined);
      });
      return invokeMethod(handler, controller, ...args);
    },
  }));
}

export function catalogue(routes: readonly Route[]): string[] {
  return routes.map(({ method, path, description }) => `${method.padEnd(5)}${path.padEnd(17)}${description}`);
}
