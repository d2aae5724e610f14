import { invokeMethod, Params, selectMethods } from 'annolens';
import { Command, PathVariable, PostMapping, RequestBody, RestController } from './annotations.js';
import { HttpError } from './http-error.js';

/** One endpoint for many methods. A caller's code is looked up in a table, and never used as a property name. */
@RestController('/commands')
export class Commands {
  readonly #handlers = new Map<string, (payload: unknown) => unknown>();

  constructor(services: readonly object[]) {
    for (const service of services)
      for (const [method, { value: code }] of selectMethods(service, Command)) {
        if (this.#handlers.has(code)) throw new Error(`Two methods handle '${code}'`);
        this.#handlers.set(code, (payload) => invokeMethod(method, service, payload));
      }
  }

  @PostMapping({ value: '/:code', description: 'Runs the command with this code' })
  @Params(PathVariable('code'), RequestBody())
  run(code: string, payload: unknown) {
    const handler = this.#handlers.get(code);
    if (!handler) throw new HttpError(404, `No command '${code}'`);
    return handler(payload);
  }
}
