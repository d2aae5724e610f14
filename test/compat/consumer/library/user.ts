// Checked against the library's emitted declarations, which lie beside it then.
import { GetMapping, Health, RequestMapping, routeOf } from './annotations.js';

@RequestMapping({ path: '/api', port: '80', headers: [] })
export class Users {
  @GetMapping('/users') list() {}
  @Health ping() {}
}

export const methods: readonly ('GET' | 'POST')[] | undefined = routeOf(Users, 'list')?.method;
export const port: number | undefined = routeOf(Users, 'list')?.port;

// @ts-expect-error The attributes survive.
RequestMapping({ method: 'PUT' });

// @ts-expect-error So do the targets.
@GetMapping('/users')
export class Misplaced {}
