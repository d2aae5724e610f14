import { relativeName } from '../files/paths.js';
import { isPlainObject } from '../model/objects.js';
import { calleeOf } from './effects/decorators.js';
import { followNode } from './names/follow.js';
import type { Reading } from './effects/reading.js';
import type { ClassSource, DecoratorSource, MemberSource, SourceValue } from './read-class.js';
import type { Binding, DecoratorSyntax, MemberSyntax, Scope } from './syntax/module.js';
import { keyOf, unwrap } from './syntax/nodes.js';
import { Constants } from './values/constants.js';
import type { Node, Span } from 'oxc-parser';

/** A frozen copy of a value, if JSON can hold all of it. */
function asJson(value: unknown): SourceValue | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value as SourceValue;
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  const entries = (Array.isArray(value) ? [...value.entries()] : Object.entries(value)).map(
    ([key, part]) => [key, asJson(part)] as const,
  );
  if (entries.some(([, part]) => part === undefined)) return undefined;
  return Object.freeze(
    Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries),
  ) as SourceValue;
}

const textOf = ({ start, end }: Span, scope: Scope): string =>
  scope.module.source.text.slice(start, end).replaceAll('\r\n', '\n');

/** Describes classes as they are written. */
export class SourceWriter {
  readonly #constants: Constants;

  constructor(
    readonly reading: Reading,
    readonly cwd: string,
  ) {
    this.#constants = new Constants(reading);
  }

  /** One of Node's classes has no source, and is described by the binding that exports it. */
  describe(binding: Binding, name: string): ClassSource {
    const cls = binding.kind === 'class' ? binding : undefined;
    const { line, column } = binding.scope.module.source.positionOf(binding.start);
    const members = Object.freeze((cls?.body ?? []).map((member) => this.#member(member, binding.scope)));
    return Object.freeze({
      name,
      line,
      column,
      isAbstract: !!cls?.isAbstract,
      decorators: this.#decorators(cls?.decorators ?? []),
      members,
    });
  }

  #member(
    { kind, key, isStatic, isAbstract, start, decorators, parameters }: MemberSyntax,
    scope: Scope,
  ): MemberSource {
    const computed = typeof key === 'string' ? key : this.#constants.evaluate(key.expression, scope);
    return Object.freeze({
      kind: kind === 'method' || kind === 'constructor' ? kind : 'field',
      name:
        typeof key === 'string' || typeof computed === 'string' || typeof computed === 'number'
          ? String(computed)
          : `[${textOf(key.expression, scope)}]`,
      isStatic,
      isAbstract,
      line: scope.module.source.positionOf(start).line,
      decorators: this.#decorators(decorators),
      parameters: Object.freeze(
        parameters.map((each) => Object.freeze({ name: each.name, decorators: this.#decorators(each.decorators) })),
      ),
    });
  }

  #decorators(decorators: readonly DecoratorSyntax[]): readonly DecoratorSource[] {
    return Object.freeze(
      decorators.map((decorator) => {
        const node = unwrap(decorator.expression);
        const args =
          node.type === 'CallExpression' ? node.arguments.map((each) => this.#argument(each, decorator.scope)) : [];
        return Object.freeze({ ...this.#origin(calleeOf(decorator), decorator.scope), args: Object.freeze(args) });
      }),
    );
  }

  #origin(callee: Node, scope: Scope): Pick<DecoratorSource, 'name' | 'from'> {
    const { project } = this.reading;
    let target = followNode(project, scope, callee, 'project');
    // A part of a computed object, as in `export const { Get } = verbs`, has no name but its alias.
    if (target?.kind === 'binding' && target.path.length) target = followNode(project, scope, callee, 'imports');
    const written = textOf(callee, scope);
    if (!target || target.kind === 'module' || target.kind === 'global') return { name: written, from: undefined };
    if (target.kind !== 'binding') {
      const name = target.path.join('.');
      return { name: name && name !== 'default' ? name : written, from: target.request?.specifier };
    }
    const { binding, path } = target;
    const name = binding.name === 'default' ? written : [binding.name, ...path].join('.');
    return { name, from: relativeName(this.cwd, binding.scope.module.source.path) };
  }

  /** A list or object that is written out keeps the parts of it that can be read. */
  #argument(start: Node, scope: Scope): SourceValue {
    const node = unwrap(start);
    const json = asJson(this.#constants.evaluate(node, scope));
    if (json !== undefined) return json;
    if (node.type === 'ArrayExpression')
      return Object.freeze(node.elements.map((each) => each && this.#argument(each, scope)));
    if (node.type === 'ObjectExpression') {
      const entries = node.properties.flatMap((each) => {
        const key = each.type === 'Property' ? keyOf(each.key, each.computed) : undefined;
        return each.type === 'Property' && key !== undefined ? [[key, this.#argument(each.value, scope)] as const] : [];
      });
      if (entries.length === node.properties.length) return Object.freeze(Object.fromEntries(entries));
    }
    return Object.freeze({ $expression: textOf(node, scope) });
  }
}
