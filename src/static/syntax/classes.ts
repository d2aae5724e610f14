import type { Class, Decorator, Expression, Node, ParamPattern } from 'oxc-parser';
import { NONE } from '../../model/objects.js';
import { type ClassBinding, type Code, codeAt, type DecoratorSyntax, innerScope, type MemberSyntax } from './module.js';
import { attach, groupBinding, type Scope, STATICS, valueBinding } from './module.js';
import { type AnyFunction, isReadonlyType, keyOf, parametersOf } from './nodes.js';
import { PutOff } from './put-off.js';
import { ASSIGNED, HELD } from './reads.js';
import type { Walker } from './walker.js';

type Writable<T> = { -readonly [K in keyof T]: T[K] };

const KINDS = { constructor: 'constructor', method: 'method', get: 'getter', set: 'setter' } as const;

/** A class of which only the name is known so far. */
export function classBinding(scope: Scope, name: string, start: number): Writable<ClassBinding> {
  return {
    kind: 'class',
    scope,
    start,
    mentions: [],
    calls: [],
    effects: 0,
    name,
    touches: undefined,
    isAbstract: false,
    heritage: undefined,
    decorators: NONE,
    body: NONE,
    members: new Map(),
    putOff: [],
    init: undefined,
    statics: new Map(),
    isWrapped: false,
    isMade: false,
  };
}

const patternOf = (parameter: ParamPattern): Node =>
  parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;

export function lengthOf(fn: AnyFunction): number {
  const parameters = parametersOf(fn);
  const end = parameters.findIndex(
    (each) => patternOf(each).type === 'AssignmentPattern' || each.type === 'RestElement',
  );
  return end < 0 ? parameters.length : end;
}

function nameOfParameter(pattern: Node): string | undefined {
  if (pattern.type === 'AssignmentPattern') return nameOfParameter(pattern.left);
  if (pattern.type === 'RestElement') return nameOfParameter(pattern.argument);
  return pattern.type === 'Identifier' ? pattern.name : undefined;
}

/** Those on it, on its members and on their parameters. */
export function decoratorsIn({ decorators, body }: ClassBinding): DecoratorSyntax[] {
  return [...decorators, ...body.flatMap(decoratorsOfMember)];
}

export function decoratorsOfMember({ decorators, parameters }: MemberSyntax): readonly DecoratorSyntax[] {
  return parameters.length ? [...decorators, ...parameters.flatMap((each) => each.decorators)] : decorators;
}

function staticScopeOf(binding: ClassBinding): Scope {
  const scope = innerScope(binding.scope);
  scope.bindings.set('this', binding);
  scope.bindings.set(STATICS, groupBinding('namespace', scope, STATICS, binding.start, binding.members));
  return scope;
}

/** Reads classes into their bindings. */
export class ClassReader {
  readonly #putOff: PutOff;

  constructor(readonly walker: Walker) {
    this.#putOff = new PutOff(walker.top.module);
  }

  /**
   * A class in an expression or a block. `outer` is taken to mention it, under a name of its own, and to run its methods
   * too, unless it is held by a variable whose mentions are followed.
   */
  readExpression(node: Class, outer: Code, isHeld: boolean): void {
    const scope = innerScope(outer.scope);
    const binding = classBinding(
      scope,
      node.id?.name ?? this.walker.classNames.get(node) ?? '',
      node.id?.start ?? node.start,
    );
    if (node.id) scope.bindings.set(node.id.name, binding);
    const name = `class(${node.start})`;
    outer.scope.bindings.set(name, binding);
    outer.mentions.push({ path: [name], how: 'read', fate: HELD });
    if (!isHeld) outer.mentions.push({ path: [name], how: 'call' });
    scope.module.classes.set(node, binding);
    this.read(node, binding);
    // The expression is kept, as a variable's value, and its methods need not be.
    node.body.body = [];
  }

  read(node: Class, binding: Writable<ClassBinding>): void {
    const { scope } = binding;
    scope.module.allClasses.push(binding);
    binding.isAbstract = !!node.abstract;
    binding.decorators = this.#decorators(scope, node.decorators);
    if (node.superClass) binding.heritage = this.#expression(scope, node.superClass, 'load');
    const isInstalled = scope.module.source.path.includes('node_modules');
    const canPutOff = !isInstalled && !scope.parent && node.type === 'ClassDeclaration';
    const body: MemberSyntax[] = [];
    let staticScope: Scope | undefined;
    const withThis = (): Scope => (staticScope ??= staticScopeOf(binding));

    for (const member of node.body.body) {
      if (member.type === 'TSIndexSignature') continue;
      if (member.type === 'StaticBlock') {
        const code = codeAt(withThis(), member);
        scope.module.actions.add(code);
        this.walker.read(code, { ...member, type: 'BlockStatement' }, 'load');
        continue;
      }
      const isAbstract = member.type.startsWith('TSAbstract');
      const fn = 'kind' in member ? member.value : undefined;
      // The signature of an overload, or of an optional method.
      if (fn && !fn.body && !isAbstract) continue;
      const name = keyOf(member.key, member.computed);
      const isAccessor = member.type.endsWith('AccessorProperty');
      body.push({
        kind: 'kind' in member ? KINDS[member.kind] : isAccessor ? 'accessor' : 'field',
        key: name ?? this.#expression(scope, member.key as Expression, 'load'),
        start: member.key.start,
        isStatic: member.static,
        isPrivate: member.key.type === 'PrivateIdentifier',
        isAbstract,
        isReadonly: 'readonly' in member && !!member.readonly,
        isDefined:
          !isAbstract && !('declare' in member && member.declare) && (!!member.value || isAccessor || 'optional'),
        fn: isInstalled ? fn : undefined,
        length: fn ? lengthOf(fn) : 0,
        decorators: this.#decorators(scope, member.decorators),
        parameters: fn?.params.length
          ? parametersOf(fn).map((each) => ({
              name: nameOfParameter(patternOf(each)),
              decorators: this.#decorators(scope, each.decorators),
            }))
          : NONE,
      });
      if (!member.static && canPutOff && member.value && this.#putOff.allows(member.value))
        binding.putOff.push(member.value.start);
      else if (!member.static)
        this.walker.readMember(binding, member.value, 'kind' in member && member.kind === 'constructor');
      else if (fn) {
        const { mentions, calls, adds } = binding;
        const code = { ...codeAt(withThis(), member), mentions, calls, adds };
        const from = mentions.length;
        this.walker.read(code, fn, 'function');
        const own = mentions.slice(from);
        if (name !== undefined && !own.some(({ path, how }) => path[0] === STATICS && how === 'call'))
          binding.statics.set(name, { ...code, mentions: own, calls: [] });
        binding.effects |= code.effects;
        binding.adds = code.adds;
      } else if (!('kind' in member)) {
        const field = valueBinding(withThis(), name ?? '', member.key.start, member.value ?? undefined);
        // A namespace of the class's name, or another field, has it too.
        if (binding.members.has(name!))
          attach({ fate: ASSIGNED, path: [], code: field, start: field.start, phase: 'load' }, field, []);
        if (name !== undefined) binding.members.set(name, field);
        this.walker.suggestName(member.value, name ?? '');
        field.isReadonly = isReadonlyType(member.typeAnnotation);
        this.walker.read(field, member.value, 'load', HELD);
      }
    }
    binding.body = body;
  }

  #decorators(scope: Scope, decorators: readonly Decorator[] | undefined): readonly DecoratorSyntax[] {
    return decorators?.length
      ? decorators.map(({ expression, start }) => this.#expression(scope, expression, 'decorator', start))
      : NONE;
  }

  #expression(
    scope: Scope,
    expression: Expression,
    phase: 'load' | 'decorator',
    start = expression.start,
  ): DecoratorSyntax {
    const code = { scope, start, mentions: [], calls: [], effects: 0, expression };
    this.walker.read(code, expression, phase, HELD);
    return code;
  }
}
