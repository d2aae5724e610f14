import type { Decorator } from '../model/annotation-type.js';
import type { ClassLike } from '../model/class.js';
import { AnnotationConfigurationError } from '../model/errors.js';
import { recordOfClass, walkLineage } from '../ownership/identity.js';
import { inspectClasses } from '../ownership/drafts.js';
import { siteOf } from '../ownership/site.js';
import { describeNode } from '../store/describe.js';
import type { ClassRecord } from '../store/records.js';
import { touch } from '../store/store.js';

function recordsOf(interfaces: readonly unknown[]): ClassRecord[] {
  return interfaces.map((each) =>
    recordOfClass(each, `a class as an interface${each === undefined ? ' (is there a circular import?)' : ''}`),
  );
}

function setInterfaces(record: ClassRecord, interfaces: readonly ClassRecord[]): void {
  for (const each of interfaces) {
    if (record.interfaces.includes(each)) continue;
    const lineage = walkLineage(each);
    if (lineage.includes(record))
      throw new AnnotationConfigurationError(
        'INTERFACE_CYCLE',
        `${describeNode(record.node)} cannot implement ${describeNode(each.node)}, which is, extends or implements it; remove one link of the cycle.`,
      );
    // A mixin claims its own annotations now, before a class with copies of its methods can.
    inspectClasses(lineage);
  }
  record.interfaces = [...new Set(interfaces)];
  touch(record);
}

/**
 * Records abstract classes or mixins as interfaces of a class, after those that it has. The `hierarchy` strategy and
 * {@link isAssignable} follow them.
 * @throws AnnotationConfigurationError `INTERFACE_CYCLE`, and then records none.
 * @category Applying
 */
export function declareInterfaces(cls: ClassLike, ...interfaces: readonly ClassLike[]): void {
  const record = recordOfClass(cls);
  setInterfaces(record, [...record.interfaces, ...recordsOf(interfaces)]);
}

/**
 * {@link declareInterfaces} as a class decorator, in both conventions.
 *
 * @example
 * ```ts
 * const Transactional = defineAnnotation('Transactional');
 * abstract class Repository {
 *   @Transactional save() {}
 * }
 * @Implements(Repository)
 * class Orders implements Repository {
 *   save() {}
 * }
 * console.log(hasAnnotation(getMethod(Orders, 'save'), Transactional)); // true
 * ```
 * @category Applying
 */
export function Implements(...interfaces: readonly ClassLike[]): Decorator<'class'> {
  const records = recordsOf(interfaces);
  const decorator = (...args: unknown[]): void => {
    const { node } = siteOf('Implements', args, ['field']);
    if (node.kind !== 'class')
      throw new AnnotationConfigurationError(
        'WRONG_TARGET',
        `@Implements cannot be used on ${describeNode(node)}; put it on the class.`,
      );
    // Decorators apply bottom-up, so these go first.
    setInterfaces(node.owner!, [...records, ...node.owner!.interfaces]);
  };
  // The signatures that refuse a target return a message in the types only.
  return decorator as Decorator<'class'>;
}
