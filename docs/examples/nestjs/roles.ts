import { SetMetadata } from '@nestjs/common';
import { attr, defineAnnotation } from 'annolens';

export const ROLES_KEY = 'roles';

export const Roles = defineAnnotation('Roles', {
  targets: ['class', 'method'],
  attributes: { value: attr.string().array() },
  args: (...value: string[]) => ({ value }),
  // Code that reads Nest's own metadata keeps working, through composed annotations too.
  decorators: { legacy: ({ value }) => [SetMetadata(ROLES_KEY, value)] },
});

export const AdminOnly = defineAnnotation('AdminOnly', { targets: ['class', 'method'], meta: [Roles('admin')] });
