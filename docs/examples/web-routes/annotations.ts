import { attr, defineAnnotation } from 'annolens';

export const RequestMapping = defineAnnotation('RequestMapping', {
  targets: ['class', 'method'],
  attributes: {
    path: attr.string().default(''),
    method: attr.enum(['GET', 'POST']).default('GET'),
    description: attr.string().default(''),
  },
});

const value = attr.string().default('').aliasFor(RequestMapping, 'path');
const description = attr.string().default('').aliasFor(RequestMapping);

export const RestController = defineAnnotation('RestController', {
  targets: ['class'],
  meta: [RequestMapping()],
  attributes: { value },
});
export const GetMapping = defineAnnotation('GetMapping', {
  targets: ['method'],
  meta: [RequestMapping({ method: 'GET' })],
  attributes: { value, description },
});
export const PostMapping = defineAnnotation('PostMapping', {
  targets: ['method'],
  meta: [RequestMapping({ method: 'POST' })],
  attributes: { value, description },
});

/** Where a parameter's value comes from. The server reads only this; the three below are composed from it. */
export const Argument = defineAnnotation('Argument', {
  targets: [],
  attributes: { source: attr.enum(['path', 'query', 'body']), name: attr.string().default('') },
});

export const PathVariable = defineAnnotation('PathVariable', {
  targets: ['parameter'],
  meta: [Argument({ source: 'path' })],
  attributes: { value: attr.string().aliasFor(Argument, 'name') },
});
export const RequestParam = defineAnnotation('RequestParam', {
  targets: ['parameter'],
  meta: [Argument({ source: 'query' })],
  attributes: { value: attr.string().aliasFor(Argument, 'name') },
});
export const RequestBody = defineAnnotation('RequestBody', {
  targets: ['parameter'],
  meta: [Argument({ source: 'body' })],
});

/** Opens a method to the command endpoint, under a code. */
export const Command = defineAnnotation('Command', { targets: ['method'], attributes: { value: attr.string() } });
