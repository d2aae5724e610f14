import type { CanActivate, ExecutionContext, Type } from '@nestjs/common';
import { type AnnotationType, findMergedAnnotation, memberOrClass, ReflectionError } from 'annolens';
import { fromMetadata } from 'annolens/metadata';
import { permits } from './permits.js';
import { Roles, ROLES_KEY } from './roles.js';

const guardFor = (type: AnnotationType<{ readonly value: readonly string[] }>): Type<CanActivate> =>
  class {
    canActivate(context: ExecutionContext): boolean {
      try {
        const roles = findMergedAnnotation(memberOrClass(context.getClass(), context.getHandler()), type);
        return permits(context, roles?.value);
      } catch (error) {
        // A handler that cannot be traced to a method may have had any roles. Uncaught, this would be a 500.
        if (error instanceof ReflectionError) return false;
        throw error;
      }
    }
  };

/** Reads only what `SetMetadata` wrote, so it suits controllers that have never heard of annolens. */
export const MetadataGuard = guardFor(fromMetadata<string[]>(ROLES_KEY));

/** Reads the annotation, which also outlives a wrapper that drops the function that `SetMetadata` wrote on. */
export const RolesGuard = guardFor(Roles);
