// Turns the types that one class names into their stored form.
import type { Node, Span, TSIndexedAccessType, TSType, TSTypeParameterInstantiation } from 'oxc-parser';
import { FIRST_VALUE, type FullType, inFull, type StoredDeclaration, type StoredType } from '../signatures/format.js';
import { follow, followImport, type Target } from './follow.js';
import { describeDeclaration } from './identity.js';
import { literalOf } from './literals.js';
import { mentionOf, type Subject } from './mentions.js';
import { dottedName, innerScope, lookUp, type Name, type Part, type Path, type Scope, valuePart } from './scopes.js';
import type { FoundClass } from './survey.js';

/** Where a name stands. As a `value`, in `extends` or `new`, it must be a class. */
export type Position = 'type' | 'interface' | 'value';

/** A use of a name, with its type arguments. */
export interface Reference {
  readonly text: string;
  readonly path: Path;
  readonly args: readonly StoredType[];
  readonly position: Position;
}

/** Aliases of unions of aliases can double at each level. Past this many parts, the rest of a type is `other`. */
const MAX_PARTS = 2000;

/** So can a type argument that is passed on twice. One whose stored form is longer than this is `other`. */
const MAX_ARGUMENT_LENGTH = 4000;

const KEYWORD = /^TS(String|Number|Boolean|BigInt|Symbol|Object|Void|Never|Unknown|Any)Keyword$/;

/** What a generic alias may stand for and be no `other`, whatever its arguments are. */
const WORTH_BINDING = /^TS(TypeReference|ImportType|UnionType|ArrayType|TypeOperator)$/;

/** An alias is known by its own name, whatever it stands for. */
function withText(type: StoredType, text: string): FullType {
  const [kind, , ...rest] = inFull(type);
  return [kind, text, ...rest] as FullType;
}

/** The same on each platform, whichever line ends a checkout has. */
export function textAt({ module }: Scope, { start, end }: Span): string {
  return module.source.text.slice(start, end).replaceAll('\r\n', '\n');
}

/** The scope inside a generic declaration, where its type parameters stand for `args`. */
export function boundScope({ scope, typeParameters }: Part, args: readonly StoredType[]): Scope {
  if (!typeParameters) return scope;
  return innerScope(scope, new Map(typeParameters.map(({ name: { name } }, i) => [name, args[i] ?? ['other', name]])));
}

/** A class of one of Node's modules has no declaration file to follow, but is there to be looked at. */
function builtinName(module: string, path: Path): string | undefined {
  const root = process.getBuiltinModule(module) as Record<string, unknown> | undefined;
  const name = path.length ? path : [String(root?.name)];
  const value = name.reduce<unknown>((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], root);
  return typeof value === 'function' && value.prototype ? name.join('.') : undefined;
}

/** The module that a type's name is imported from, if it is imported. */
function specifierOf(scope: Scope, path: Path): string | undefined {
  const found = lookUp(scope, path[0]!, path.length > 1 ? 'namespace' : 'type');
  return found && 'import' in found ? found.import?.specifier : undefined;
}

/** Writes the types of one class, and collects what they refer to. */
export class TypeWriter {
  readonly declarations: StoredDeclaration[] = [];
  /** The name behind each of the `declarations`; for one of Node's, its module and name. */
  readonly names: (Name | string)[] = [];
  /** What the inserted functions return. */
  readonly values: Path[] = [];
  /** The aliases and defaults that are being followed. */
  readonly #open = new Set<Name>();
  #parts = 0;

  constructor(
    readonly subject: Subject,
    readonly found: FoundClass,
  ) {
    this.#declare(found.name, []);
  }

  /** The index of a new function, in what the inserted method returns. */
  addValue(path: Path): number {
    return FIRST_VALUE + this.values.push(path) - 1;
  }

  write(node: TSType, scope: Scope): StoredType {
    const text = textAt(scope, node);
    this.#parts = this.#open.size ? this.#parts + 1 : 0;
    if (this.#parts > MAX_PARTS) return ['other', text];
    switch (node.type) {
      case 'TSTypeReference':
        return this.writeName(node.typeName, node.typeArguments, scope, 'type', text);
      case 'TSImportType': {
        const path = (node.qualifier && dottedName(node.qualifier)) ?? [];
        const target = followImport(this.subject.workspace, scope.module, node.source.value, path);
        return this.#reference(target, {
          text,
          path: [],
          args: this.#all(node.typeArguments, scope, target),
          position: 'type',
        });
      }
      case 'TSIndexedAccessType':
        return withText(this.#property(node, scope) ?? ['other', text], text);
      case 'TSArrayType':
        return ['array', text, this.write(node.elementType, scope)];
      case 'TSTypeOperator':
        return node.operator === 'readonly' && node.typeAnnotation.type === 'TSArrayType'
          ? ['array', text, this.write(node.typeAnnotation.elementType, scope)]
          : ['other', text];
      case 'TSUnionType':
        // A leading `|` makes a union of one.
        return node.types.length === 1
          ? this.write(node.types[0]!, scope)
          : ['union', text, node.types.map((each) => this.write(each, scope))];
      case 'TSLiteralType':
        return literalOf(node.literal, text) ?? ['other', text];
      case 'TSNullKeyword':
        return ['literal', text, null];
      case 'TSUndefinedKeyword':
        return ['literal', text];
      case 'TSTypePredicate':
        return ['primitive', text, node.asserts ? 'void' : 'boolean'];
      default:
        return KEYWORD.test(node.type) ? text : ['other', text];
    }
  }

  /** A name with its type arguments. Any other expression is `other`. */
  writeName(
    node: Node,
    typeArguments: TSTypeParameterInstantiation | null | undefined,
    scope: Scope,
    position: Position,
    text = textAt(scope, { start: node.start, end: (typeArguments ?? node).end }),
  ): StoredType {
    const path = dottedName(node);
    if (!path) return ['other', text];
    const target = follow(this.subject.workspace, scope, path, position === 'value' ? 'value' : 'type');
    const specifier = target || position === 'value' ? undefined : specifierOf(scope, path);
    if (specifier) return ['other', text, specifier];
    return this.#reference(target, { text, path, args: this.#all(typeArguments, scope, target), position });
  }

  /** The arguments of what will be `other` are not worth following. */
  #all(list: TSTypeParameterInstantiation | null | undefined, scope: Scope, target: Target | undefined): StoredType[] {
    const aliased = target?.kind === 'declared' && target.name.parts[0]!.aliased;
    const isOther = !target || (aliased && !WORTH_BINDING.test(aliased.type));
    return list && !isOther ? list.params.map((each) => this.write(each, scope)) : [];
  }

  /** `User['id']`, where `User` is not generic and itself declares `id` with a type. */
  #property({ objectType, indexType }: TSIndexedAccessType, scope: Scope): StoredType | undefined {
    const path = objectType.type === 'TSTypeReference' && dottedName(objectType.typeName);
    const key = indexType.type === 'TSLiteralType' ? literalOf(indexType.literal, '')?.[2] : undefined;
    const target = path && typeof key === 'string' ? follow(this.subject.workspace, scope, path, 'type') : undefined;
    if (target?.kind !== 'declared' || this.#open.has(target.name)) return undefined;
    for (const part of target.name.parts) {
      const [, written, isOptional] = part.properties?.find(([each]) => each === key) ?? [];
      if (!written || part.typeParameters) continue;
      const type = this.#within(target.name, () => this.write(written, part.scope));
      return isOptional && this.subject.hasStrictNull ? ['union', '', [type, ['literal', 'undefined']]] : type;
    }
    return undefined;
  }

  #reference(target: Target | undefined, reference: Reference): StoredType {
    const { text, args, position } = reference;
    switch (target?.kind) {
      case 'declared':
        return this.#declared(target.name, reference);
      case 'variable':
        return JSON.stringify(target.type).length > MAX_ARGUMENT_LENGTH ? ['other', text] : target.type;
      case 'global': {
        const name = target.path.join('.').replace(/^globalThis\./, '');
        const isArray = position === 'type' && args.length === 1 && /^(Readonly)?Array$/.test(name);
        return isArray ? ['array', text, args[0]!] : ['global', text, name, args];
      }
      case 'builtin': {
        const className = builtinName(target.module, target.path);
        if (!className && position !== 'interface') return ['other', text];
        const name = className ?? target.path.join('.');
        const key = `${target.module} ${name}`;
        if (!this.names.includes(key)) {
          this.names.push(key);
          this.declarations.push([className ? 'class' : 'interface', name, target.module, '', 0, '', 0]);
        }
        return ['declared', text, this.names.indexOf(key), args];
      }
      default:
        return ['other', text];
    }
  }

  #declared(name: Name, { text, path, args, position }: Reference): StoredType {
    if (position === 'value' && valuePart(name)?.kind !== 'class') return ['other', text];
    const part = name.parts[0]!;
    const { aliased } = part;
    if (!aliased) return ['declared', text, this.#declare(name, path), this.#withDefaults(name, args)];
    if (this.#open.has(name) || (part.typeParameters && !WORTH_BINDING.test(aliased.type))) return ['other', text];
    const scope = boundScope(part, this.#withDefaults(name, args));
    const type = this.#within(name, () => this.write(aliased, scope));
    return withText(type, text);
  }

  #withDefaults(name: Name, args: readonly StoredType[]): StoredType[] {
    const generic = name.parts.find(({ typeParameters }) => typeParameters);
    const filled = [...args];
    for (const parameter of generic?.typeParameters!.slice(args.length) ?? []) {
      const fallback = this.#open.has(name) ? undefined : parameter.default;
      const write = (): StoredType => this.write(fallback!, boundScope(generic!, filled));
      filled.push(fallback ? this.#within(name, write) : ['other', parameter.name.name]);
    }
    return filled;
  }

  #within(name: Name, write: () => StoredType): StoredType {
    this.#open.add(name);
    const type = write();
    this.#open.delete(name);
    return type;
  }

  #declare(name: Name, written: Path): number {
    let index = this.names.indexOf(name);
    if (index < 0) index = this.names.push(name) - 1;
    else if (this.declarations[index]![6]) return index;
    // One way to write it may be a type-only import, and the next a plain one.
    const mention = mentionOf(this.subject, this.found, name, written);
    if (mention || !this.declarations[index])
      this.declarations[index] = describeDeclaration(
        this.subject.workspace,
        name,
        mention ? this.addValue(mention) : 0,
      );
    return index;
  }
}
