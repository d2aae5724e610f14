import { posix } from 'node:path';
import { RequestMethod } from '@nestjs/common';
import { CONTROLLER_WATERMARK, GUARDS_METADATA, METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants.js';
import {
  type Class,
  explainAnnotation,
  findMergedAnnotation,
  getMergedAnnotation,
  getShortName,
  getUserClass,
  isAnnotated,
  selectMethods,
} from 'annolens';
import { fromMetadata } from 'annolens/metadata';

export const Controller = fromMetadata<boolean>(CONTROLLER_WATERMARK);
const Path = fromMetadata<string | string[]>(PATH_METADATA);
const Verb = fromMetadata<RequestMethod>(METHOD_METADATA);
const Guards = fromMetadata<object[]>(GUARDS_METADATA);
const Roles = fromMetadata<string[]>('roles');

/** Nest climbs from a class, as `find` does, but reads only the handler itself, as `get` does. */
export function routesOf(controller: Class) {
  const prefixes = [findMergedAnnotation(controller, Path)?.value ?? []].flat();
  const classGuards = findMergedAnnotation(controller, Guards)?.value ?? [];
  return selectMethods(controller, Verb).map(([handler, verb]) => {
    const paths = [getMergedAnnotation(handler, Path)?.value ?? []].flat();
    const guards = [...classGuards, ...(getMergedAnnotation(handler, Guards)?.value ?? [])];
    return {
      verb: RequestMethod[verb.value],
      paths: prefixes.flatMap((prefix) => paths.map((path) => posix.join('/', prefix, path, '.'))),
      guards: guards.map((guard) => getShortName(getUserClass(guard))),
      roles: (getMergedAnnotation(handler, Roles) ?? findMergedAnnotation(controller, Roles))?.value,
      // What only climbing finds was written on an overridden method, and Nest no longer sees it.
      lost: [Path, Guards, Roles]
        .filter((type) => !isAnnotated(handler, type))
        .map((type) => explainAnnotation<object>(handler, type))
        .filter(({ winner }) => winner),
    };
  });
}
