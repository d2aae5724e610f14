import { attr, defineAnnotation } from 'annolens';

export const RequestMapping = defineAnnotation('RequestMapping', {
  targets: ['class', 'method'],
  attributes: {
    value: attr.string().default('').aliasFor('path'),
    path: attr.string().default('').aliasFor('value'),
    method: attr.enum(['GET', 'POST', 'DELETE']).default('GET'),
  },
});

// Each of these is a RequestMapping with its method fixed, and hands its own value down as the path.
const attributes = { value: attr.string().default('').aliasFor(RequestMapping, 'path') };

export const GetMapping = defineAnnotation('GetMapping', {
  targets: ['method'],
  meta: [RequestMapping({ method: 'GET' })],
  attributes,
});

export const PostMapping = defineAnnotation('PostMapping', {
  targets: ['method'],
  meta: [RequestMapping({ method: 'POST' })],
  attributes,
});

export const Roles = defineAnnotation('Roles', {
  targets: ['class', 'method'],
  attributes: { value: attr.string().array() },
});

export const AdminOnly = defineAnnotation('AdminOnly', { targets: ['class', 'method'], meta: [Roles('admin')] });
