import { Logger } from '@nestjs/common';

/** Like many tracing decorators, it replaces the method and copies no metadata. */
export function Logged(_: object, key: string, descriptor: TypedPropertyDescriptor<() => string>): void {
  const original = descriptor.value;
  if (!original) throw new TypeError(`@Logged is for methods, and ${key} is none`);
  descriptor.value = function (this: unknown) {
    Logger.debug(`Calling ${key}`);
    return original.call(this);
  };
}
