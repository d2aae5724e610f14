import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { unescape } from 'node:querystring';
import { promisify } from 'node:util';
import { copyToString } from 'annolens/io';
import { HttpError } from './http-error.js';
import type { Route } from './routes.js';

/** The values of the pattern's `:variables`, if the path fits it. */
function match(pattern: string, path: string): Map<string, string> | undefined {
  const [wanted, given] = [pattern.split('/'), path.split('/')];
  if (wanted.length !== given.length) return undefined;
  const variables = new Map<string, string>();
  for (const [index, segment] of given.entries()) {
    if (wanted[index]?.startsWith(':')) variables.set(wanted[index].slice(1), unescape(segment));
    else if (wanted[index] !== segment) return undefined;
  }
  return variables;
}

async function readBody(request: IncomingMessage): Promise<unknown> {
  try {
    const text = await copyToString(request, { maxBytes: 65_536 });
    return text ? JSON.parse(text) : undefined;
  } catch {
    throw new HttpError(400, 'The body must be JSON, of at most 64 KiB');
  }
}

async function answer(routes: readonly Route[], request: IncomingMessage): Promise<unknown> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://127.0.0.1');
  for (const route of routes) {
    const path = route.method === request.method && match(route.path, pathname);
    if (path) return route.handle({ path, query: searchParams, body: await readBody(request) });
  }
  throw new HttpError(404, `No route for ${request.method} ${pathname}`);
}

/** Listens on a free loopback port. */
export async function serve(routes: readonly Route[]) {
  const server = createServer(async (request, response) => {
    response.setHeader('content-type', 'application/json');
    try {
      response.end(JSON.stringify((await answer(routes, request)) ?? null));
    } catch (error) {
      if (!(error instanceof HttpError)) console.error(error);
      const { status, message } = error instanceof HttpError ? error : new HttpError(500, 'Internal error');
      response.writeHead(status).end(JSON.stringify({ error: message }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();
  if (!address || typeof address === 'string') throw new Error('Expected a TCP address');
  return { url: `http://127.0.0.1:${address.port}`, close: promisify(server.close.bind(server)) };
}
