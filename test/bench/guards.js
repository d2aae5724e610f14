// The README's guard, the same guard on Nest's Reflector, and requests for both.
import 'reflect-metadata';
import { Controller, Get, SetMetadata } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { shuffled, times } from './timing.js';

const reflector = new Reflector();

class ReflectorGuard {
  canActivate(context) {
    const roles = reflector.getAllAndOverride('roles', [context.getHandler(), context.getClass()]);
    return !roles || roles.includes(context.switchToHttp().getRequest().user?.role);
  }
}

/** Each gives a guard, and the lookup inside it. */
export const guards = {
  async annolens() {
    const { findMergedAnnotation, memberOrClass } = await import('annolens');
    // The benchmark compiles this file from the README.
    const { Roles, RolesGuard } = await import('./roles-guard.js');
    return {
      guard: new RolesGuard(),
      roleOf: ({ cls, handler }) => findMergedAnnotation(memberOrClass(cls, handler), Roles).value[0],
    };
  },
  nest: () => ({
    guard: new ReflectorGuard(),
    roleOf: ({ cls, handler }) => reflector.getAllAndOverride('roles', [handler, cls])[0],
  }),
};

let roles = 0;

/** The routes of one controller. Every other route has a role of its own, and the rest have their class's. */
function routesOf(n, names, isInherited) {
  class Base {
    a() {}
    b() {}
    c() {}
    d() {}
    e() {}
  }
  const cls = isInherited ? class extends class extends Base {} {} : Base;
  const classRole = `role${roles++}`;
  SetMetadata('roles', [classRole])(Base);
  Controller(`/c${n}`)(cls);
  return names.map((name, i) => {
    const site = [Base.prototype, name, Object.getOwnPropertyDescriptor(Base.prototype, name)];
    const ownRole = (n + i) % 2 ? `role${roles++}` : undefined;
    Get(`/${name}${n}`)(...site);
    if (ownRole) SetMetadata('roles', [ownRole])(...site);
    return { cls, handler: cls.prototype[name], role: ownRole ?? classRole };
  });
}

/** A request to each route, shuffled, with the context that Nest gives a guard. One in three is to be refused. */
export function requests({ controllers, names, isInherited }) {
  return shuffled(times(controllers, (n) => routesOf(n, names, isInherited)).flat()).map((route, i) => {
    const isAllowed = i % 3 > 0;
    const request = { user: { role: isAllowed ? route.role : 'guest' } };
    return { ...route, isAllowed, context: new ExecutionContextHost([request], route.cls, route.handler) };
  });
}
