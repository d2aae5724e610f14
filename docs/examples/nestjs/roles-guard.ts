import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { findMergedAnnotation, ReflectionError, resolveMethod } from 'annolens';
import { permits } from './permits.js';
import { Roles } from './roles.js';

@Injectable()
export class RolesGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    try {
      const method = resolveMethod(context.getClass(), context.getHandler());
      const roles = findMergedAnnotation(method, Roles) ?? findMergedAnnotation(context.getClass(), Roles);
      return permits(context, roles?.value);
    } catch (error) {
      // A handler that cannot be traced to a method may have had any roles.
      if (error instanceof ReflectionError) return false;
      throw error;
    }
  }
}
