// What is kept of a parsed file. The bodies of methods, which are most of a tree, are reduced to the names that they mention.
import type { Expression, Function as FunctionNode, Node, Span } from 'oxc-parser';
import type { SourceFile } from './source-file.js';

/** A name and the properties read from it: `web.Get` is `['web', 'Get']`. */
export type Path = readonly string[];

/** In a path, a property whose name is computed. */
export const ANY_KEY = '*';

/** A use of a module's own or imported name. `nested` decorates or annotates a class that is defined inside a function. */
export interface Mention {
  readonly path: Path;
  readonly how: 'read' | 'call' | 'nested';
  /** The function that it is handed to, if that has a name. */
  readonly callee?: Path | undefined;
}

/** What `this` is called in a class's static functions. It has the class's static fields, and is no class. */
export const STATICS = 'static(this)';

/** What a piece of code refers to, and the things that its syntax alone shows it to do. */
export interface Code {
  readonly scope: Scope;
  readonly start: number;
  readonly mentions: Mention[];
  /** Bits of `Effect`. */
  effects: number;
}

/** Bits that say what running some code may do to annotations. */
export const Effect = {
  /** It has an annotation type in hand. */
  type: 1,
  /** It makes a use, or has one in hand. */
  use: 2,
  /** It calls `annotate` or the like. */
  annotate: 4,
  /** It calls a compiler's decorator helper. */
  compiled: 8,
  /** It refers to something that could not be read. */
  unreadable: 16,
  /** It writes to a prototype, or copies members. */
  prototype: 32,
  /** It goes from a prototype to its class. */
  constructor: 64,
  /** It extends a class that it was given. */
  subclass: 128,
  /** It calls something whose name says that it applies decorators. */
  decorate: 256,
} as const;

/** A place where an object may be changed: by `assign`, or by code that was handed it or its `elements`. */
export interface Touch {
  readonly kind: 'assign' | 'escape' | 'elements';
  /** From the name at first; once it is on a binding, from that binding. */
  readonly path: Path;
  readonly code: Code;
  readonly start: number;
  /** The function that it was handed to, if that has a name. */
  readonly callee: Path | undefined;
}

/** One `import`, `export ... from` or `require`. */
export interface Request {
  readonly module: Module;
  readonly specifier: string;
  readonly start: number;
  readonly isRequire: boolean;
  /** Whether running the module is sure to run this one. TypeScript drops an import that only types use. */
  runs: boolean;
}

interface Named extends Code {
  readonly name: string;
  touches: Touch[] | undefined;
}

export interface ImportBinding extends Named {
  readonly kind: 'import';
  readonly request: Request;
  /** Empty for the whole module. */
  readonly path: Path;
}

/** A variable, function, enum member or static field. Its value is at `path` in `init`, as destructuring has it. */
export interface ValueBinding extends Named {
  readonly kind: 'value';
  readonly init: Expression | FunctionNode | undefined;
  readonly path: Path;
}

/** An enum, a TypeScript namespace, or the `exports` of CommonJS. */
export interface GroupBinding extends Named {
  readonly kind: 'enum' | 'namespace';
  readonly members: Map<string, Binding>;
}

export interface DecoratorSyntax extends Code {
  readonly expression: Expression;
}

export interface ParameterSyntax {
  /** Absent for a pattern. */
  readonly name: string | undefined;
  readonly decorators: readonly DecoratorSyntax[];
}

export interface MemberSyntax {
  readonly kind: 'constructor' | 'method' | 'field' | 'getter' | 'setter' | 'accessor';
  /** A name, or the expression in brackets. */
  readonly key: string | (Code & { readonly expression: Expression });
  readonly start: number;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  readonly isAbstract: boolean;
  readonly isReadonly: boolean;
  /** Whether running the class definition defines it. For a field with no initializer, that is up to the compiler. */
  readonly isDefined: boolean | 'optional';
  /** The function's `length`. */
  readonly length: number;
  readonly decorators: readonly DecoratorSyntax[];
  readonly parameters: readonly ParameterSyntax[];
}

/** A class, or a function that passes for one. It mentions what its methods do. */
export interface ClassBinding extends Named {
  readonly kind: 'class';
  readonly isAbstract: boolean;
  readonly heritage: (Code & { readonly expression: Expression }) | undefined;
  readonly decorators: readonly DecoratorSyntax[];
  readonly body: readonly MemberSyntax[];
  /** The values of its static fields. */
  readonly members: Map<string, Binding>;
  /** If it is written as a function. */
  readonly init: FunctionNode | undefined;
  /** If a compiler or a function has wrapped it, so that only its name is known. */
  readonly isWrapped: boolean;
}

export type Binding = ImportBinding | ValueBinding | GroupBinding | ClassBinding;

/** A module's top level, or the inside of a namespace, enum or class expression. */
export interface Scope {
  readonly module: Module;
  readonly parent: Scope | undefined;
  readonly bindings: Map<string, Binding>;
}

export interface DecoratorList extends Code {
  /** Absent if it is computed. */
  readonly typeName: string | undefined;
}

export interface Module {
  readonly source: SourceFile;
  /** Those of its top level. */
  readonly names: Map<string, Binding>;
  /** In CommonJS, `default` is also what `module.exports` was set to. */
  readonly exports: Map<string, Binding>;
  readonly stars: Request[];
  readonly requests: Request[];
  /** By node, the class expressions that are evaluated when the module runs. */
  readonly classes: Map<Node, ClassBinding>;
  /** Code that calls something when the module runs, and each call of `annotate` or the like wherever it is. */
  readonly actions: Code[];
  /** The option `decorators` of each type that it defines. */
  readonly lists: DecoratorList[];
  /** Those of its own names are on their bindings too. */
  readonly touches: Touch[];
  format: 'module' | 'commonjs';
}

export function lookUp(start: Scope, name: string): Binding | undefined {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const binding = scope.bindings.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function codeAt(scope: Scope, { start }: Pick<Span, 'start'>): Code {
  return { scope, start, mentions: [], effects: 0 };
}

export function innerScope(parent: Scope): Scope {
  return { module: parent.module, parent, bindings: new Map() };
}

export function valueBinding(
  scope: Scope,
  name: string,
  start: number,
  init: ValueBinding['init'],
  path: Path = [],
): ValueBinding {
  return { kind: 'value', scope, start, mentions: [], effects: 0, name, touches: undefined, init, path };
}

export function groupBinding(
  kind: GroupBinding['kind'],
  scope: Scope,
  name: string,
  start: number,
  members = new Map<string, Binding>(),
): GroupBinding {
  return { kind, scope, start, mentions: [], effects: 0, name, touches: undefined, members };
}

export function importBinding(scope: Scope, name: string, request: Request, path: Path): ImportBinding {
  return {
    kind: 'import',
    scope,
    start: request.start,
    mentions: [],
    effects: 0,
    name,
    touches: undefined,
    request,
    path,
  };
}

export function addRequest(
  module: Module,
  specifier: string,
  start: number,
  runs: boolean,
  isRequire = false,
): Request {
  const request = { module, specifier, start, isRequire, runs };
  module.requests.push(request);
  return request;
}

/** Goes down through the members of classes, enums and namespaces as far as they have the path. */
export function descend(start: Binding, path: Path): [Binding, Path] {
  let binding = start;
  let depth = 0;
  while (depth < path.length && 'members' in binding && binding.members.has(path[depth]!))
    binding = binding.members.get(path[depth++]!)!;
  return [binding, depth ? path.slice(depth) : path];
}

/** Puts a touch on the binding at `path` from `start`. */
export function attach(touch: Touch, start: Binding, path: Path): void {
  const [binding, rest] = descend(start, path);
  (binding.touches ??= []).push({ ...touch, path: rest });
}
