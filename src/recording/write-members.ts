// The stored form of a class's members.
import type { ClassElement, Expression, MethodDefinition, ParamPattern, TSTypeAnnotation } from 'oxc-parser';
import { Flag, inFull, type StoredMember, type StoredParameter, type StoredType } from '../signatures/format.js';
import { keyOf } from '../static/syntax/nodes.js';
import { follow } from './follow.js';
import { keywordOf, literalOf } from './literals.js';
import { canMentionKey } from './mentions.js';
import { dottedName, type Scope, valuePart, variableScope } from './scopes.js';
import { textAt, type TypeWriter } from './write-type.js';

type Member = Exclude<ClassElement, { type: 'StaticBlock' | 'TSIndexSignature' }>;

const flagIf = (condition: unknown, flag: number): number => (condition ? flag : 0);

function visibilityFlag({ accessibility }: { accessibility?: string | null }): number {
  return flagIf(accessibility === 'private', Flag.private) | flagIf(accessibility === 'protected', Flag.protected);
}

function flagsOf(member: Member): number {
  return (
    visibilityFlag(member) |
    flagIf(member.static, Flag.static) |
    flagIf('readonly' in member && member.readonly, Flag.readonly) |
    flagIf(member.optional, Flag.optional) |
    flagIf(member.type.startsWith('TSAbstract'), Flag.abstract) |
    flagIf(member.key.type === 'PrivateIdentifier', Flag.private | Flag.hashPrivate)
  );
}

/** Whether it is `Status.Open` for an enum `Status`, and not what a namespace of that name adds. */
function isEnumMember({ subject }: TypeWriter, node: Expression, scope: Scope): boolean {
  const path = dottedName(node) ?? [];
  const target = path.length > 1 ? follow(subject.workspace, scope, path.slice(0, -1), 'value') : undefined;
  return (
    target?.kind === 'declared' && valuePart(target.name)?.kind === 'enum' && !target.name.members?.has(path.at(-1)!)
  );
}

/** What the compiler infers, where that takes no checker. A `readonly` field keeps its literal's own type. */
function inferredType(writer: TypeWriter, node: Expression, scope: Scope, isReadonly: boolean): StoredType | null {
  if (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion')
    return textAt(scope, node.typeAnnotation) === 'const'
      ? inferredType(writer, node.expression, scope, true)
      : writer.write(node.typeAnnotation, scope);
  if (node.type === 'MemberExpression' && isEnumMember(writer, node, scope))
    return isReadonly ? ['other', textAt(scope, node)] : writer.writeName(node.object, null, scope, 'type');
  if (node.type === 'NewExpression') {
    const type = inFull(writer.writeName(node.callee, node.typeArguments, scope, 'value'));
    // A proxy has the type of its target.
    if (type[0] === 'global' && type[2] === 'Proxy') return ['other', type[1]];
    if (type[0] === 'global' && type[2] === 'Array') return ['array', type[1], type[3][0] ?? ['other', 'T']];
    // Type arguments are inferred from the arguments, which takes a checker, before defaults apply.
    if (type[0] !== 'declared' || node.typeArguments || !node.arguments.length) return type;
    return ['declared', type[1], type[2], type[3].map(() => ['other', '?'])];
  }
  if (node.type === 'Literal' && 'regex' in node) return ['global', 'RegExp', 'RegExp', []];
  if (node.type === 'Literal' && node.value === null)
    return writer.subject.hasStrictNull ? ['literal', 'null', null] : 'any';
  return (isReadonly ? literalOf(node, textAt(scope, node)) : undefined) ?? keywordOf(node) ?? null;
}

function typeOf(
  writer: TypeWriter,
  scope: Scope,
  annotation: TSTypeAnnotation | null | undefined,
  initializer?: Expression | null,
  isReadonly = false,
): StoredType | null {
  if (annotation) return writer.write(annotation.typeAnnotation, scope);
  return initializer ? inferredType(writer, initializer, scope, isReadonly) : null;
}

function writeParameter(writer: TypeWriter, written: ParamPattern, scope: Scope): StoredParameter {
  const node = written.type === 'TSParameterProperty' ? written.parameter : written;
  const hasDefault = node.type === 'AssignmentPattern';
  const pattern = hasDefault ? node.left : node;
  const target = pattern.type === 'RestElement' ? pattern.argument : pattern;
  return [
    target.type === 'Identifier' ? target.name : null,
    flagIf(hasDefault || pattern.optional, Flag.optional) | flagIf(node.type === 'RestElement', Flag.rest),
    typeOf(writer, scope, pattern.typeAnnotation, hasDefault ? node.right : undefined),
  ];
}

/** TypeScript's `this` parameter is none at run time. */
const parametersOf = ({ value: { params } }: MethodDefinition): ParamPattern[] =>
  params.filter((each) => each.type !== 'Identifier' || each.name !== 'this');

function writeKey(writer: TypeWriter, { key, computed }: Member, scope: Scope): StoredMember[1] {
  const name =
    key.type === 'TemplateLiteral' && !key.expressions.length ? key.quasis[0]!.value.cooked : keyOf(key, computed);
  if (typeof name === 'string') return name;
  const path = dottedName(key);
  return [textAt(scope, key), path && canMentionKey(writer.subject, writer.found, path) ? writer.addValue(path) : 0];
}

function writeAccessor(writer: TypeWriter, halves: readonly MethodDefinition[], scope: Scope): StoredMember {
  const [getter, setter] = ['get', 'set'].map((kind) => halves.find((each) => each.kind === kind));
  const type =
    typeOf(writer, scope, getter?.value.returnType) ??
    (setter ? writeParameter(writer, parametersOf(setter)[0]!, scope)[2] : null);
  const main = getter ?? setter!;
  return ['field', writeKey(writer, main, scope), flagsOf(main) | flagIf(!setter, Flag.readonly), type];
}

/** A method or constructor, and the fields that its parameters declare. */
function writeCallable(writer: TypeWriter, overloads: readonly MethodDefinition[], outer: Scope): StoredMember[] {
  const node = overloads.find(({ value }) => value.body) ?? overloads[0]!;
  const head = [
    node.kind === 'constructor' ? 'constructor' : 'method',
    writeKey(writer, node, outer),
    flagsOf(node),
  ] as const;
  // Abstract overloads have no implementation that covers them all.
  if (!node.value.body && overloads.length > 1) {
    const unknown = ['other', 'overloaded'] as const;
    return [[...head, unknown, [[null, Flag.rest, unknown]]]];
  }
  const scope = variableScope(outer, node.value.typeParameters?.params);
  const written = parametersOf(node);
  const parameters = written.map((each) => writeParameter(writer, each, scope));
  const properties = written.flatMap((each, i): StoredMember[] => {
    if (each.type !== 'TSParameterProperty') return [];
    const flags =
      visibilityFlag(each) | flagIf(each.readonly, Flag.readonly) | flagIf(each.parameter.optional, Flag.optional);
    return [['field', parameters[i]![0]!, flags, parameters[i]![2]]];
  });
  return [[...head, typeOf(writer, scope, node.value.returnType), parameters], ...properties];
}

/** The members in source order. The halves of an accessor, and the overloads of a method, are one. */
export function writeMembers(writer: TypeWriter, scope: Scope): StoredMember[] {
  const groups = new Map<unknown, Member[]>();
  for (const member of writer.found.node.body.body) {
    if (member.type === 'StaticBlock' || member.type === 'TSIndexSignature') continue;
    const name = keyOf(member.key, member.computed) ?? `[${textAt(scope, member.key)}]`;
    const kind = 'kind' in member ? member.kind.replace('set', 'get') : 'field';
    const key = `${kind} ${member.static} ${member.key.type === 'PrivateIdentifier'} ${name}`;
    groups.set(key, [...(groups.get(key) ?? []), member]);
  }
  return [...groups.values()].flatMap((group): StoredMember[] => {
    const member = group.at(-1)!;
    if (member.key.type === 'PrivateIdentifier' && !group.some(({ decorators }) => decorators.length)) return [];
    if (!('kind' in member)) {
      const type = typeOf(writer, scope, member.typeAnnotation, member.value, member.readonly);
      return [['field', writeKey(writer, member, scope), flagsOf(member), type]];
    }
    const isAccessor = member.kind === 'get' || member.kind === 'set';
    const methods = group as MethodDefinition[];
    return isAccessor ? [writeAccessor(writer, methods, scope)] : writeCallable(writer, methods, scope);
  });
}
