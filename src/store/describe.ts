import { showClass } from '../model/print.js';
import { writtenClass, type ElementNode, type MemberName } from './records.js';

export function showMember(className: string, name: MemberName): string {
  return typeof name === 'symbol'
    ? `${className}[${name.description ?? ''}]`
    : className
      ? `${className}.${name}`
      : name;
}

/** An element as messages name it. A standard member decorator does not know its class, and goes without. */
export function describeNode({ kind, name, owner, isStatic, details }: ElementNode): string {
  const className = owner ? showClass(writtenClass(owner)) : '';
  if (kind === 'annotation') return `@${String(name)}`;
  if (kind === 'class') return `class ${className}`;
  if (kind === 'constructor') return `the constructor of ${className}`;
  if (details?.member) return `parameter ${details.index} of ${describeNode(details.member)}`;
  return `${isStatic ? 'static ' : ''}${kind} ${showMember(className, name)}`;
}
