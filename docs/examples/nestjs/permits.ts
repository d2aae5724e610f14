import type { IncomingMessage } from 'node:http';
import type { ExecutionContext } from '@nestjs/common';

/** A header stands in for signing in. A real application takes the role from the authenticated user. */
export function permits(context: ExecutionContext, roles: readonly string[] | undefined): boolean {
  const { headers } = context.switchToHttp().getRequest<IncomingMessage>();
  return !roles || roles.some((role) => role === headers['x-role']);
}
