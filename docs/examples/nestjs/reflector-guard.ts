import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { permits } from './permits.js';
import { ROLES_KEY } from './roles.js';

/** The usual guard, for comparison. Nest keeps a method's metadata on its function, so another function has none. */
@Injectable()
export class ReflectorGuard implements CanActivate {
  // `@Inject` names the class, since tsx emits no parameter types.
  constructor(@Inject(Reflector) private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const targets = [context.getHandler(), context.getClass()];
    return permits(context, this.reflector.getAllAndOverride<string[] | undefined>(ROLES_KEY, targets));
  }
}
