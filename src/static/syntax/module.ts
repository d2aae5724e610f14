// What is kept of a parsed file. The bodies of methods, which are most of a tree, are reduced to the names that they mention.
import type { Expression, Function as FunctionNode, Node, Span } from 'oxc-parser';
import type { SourceFile } from './source-file.js';

/** A name and the properties read from it: `web.Get` is `['web', 'Get']`. */
export type Path = readonly string[];

/** In a path, a property whose name is computed. */
export const ANY_KEY = '*';

/** As a key, the second parameter of the function around it: for a decorator, the name of its member. */
export const OWN_KEY = '(key)';

/** What `this` is called in a class's static functions. It has the class's static fields, and is no class. */
export const STATICS = 'static(this)';

/** When code runs: with the module, in a decorator's argument, whenever a function is called, or only on an instance. */
export type Phase = 'load' | 'decorator' | 'function' | 'instance';

/**
 * What becomes of a value that is not just read. It is `held` by the variable that is being declared; is written to by
 * `assign`; or it or its `elements` may `escape` to other code.
 */
export interface Fate {
  readonly kind: 'held' | 'assign' | 'escape' | 'elements';
  /** The call that it is handed to. */
  readonly call?: Call;
  /** Of the argument that it is, or is in. Absent after a spread. */
  readonly index?: number | undefined;
  /** Whether that argument is a list or object that is written around it. */
  readonly isWithin?: boolean;
  /** The name of its own method, if that is what is called. */
  readonly method?: string;
  /** Whether it is only stored, where what becomes of it is seen or of no concern. */
  readonly isKept?: boolean;
  /** Whether what is assigned makes no new method. */
  readonly isPlain?: boolean;
}

/** A use of a module's own or imported name. `nested` decorates or annotates a class that is defined inside a function. */
export interface Mention {
  readonly path: Path;
  readonly how: 'read' | 'call' | 'nested';
  /** Absent if it is only read. */
  readonly fate?: Fate | undefined;
  /** If it is under this key in an object that is written as the second argument of this call. */
  readonly option?: { readonly key: string; readonly call: Call } | undefined;
  /** If it is what is called. */
  call?: Call | undefined;
}

export interface Call {
  readonly code: Code;
  readonly start: number;
  /** The module's name that it starts with. */
  callee: Path | undefined;
  /** Whether what is called is the result of an expression, and not that name itself. */
  readonly isChained: boolean;
  /** Its second argument as a key, which may be `OWN_KEY` or `ANY_KEY`. */
  readonly key: string;
  /** Whether its arguments pass on a local name from around it. */
  hasLocals: boolean;
  /** Whether its result is taken apart or gets a name, and is not just called or passed on as a decorator is. */
  readonly isData: boolean;
  /** Whether more is done with its result than to read it. It may be a function, which is given something later. */
  readonly isKept: boolean;
  readonly isNew: boolean;
  /** If it applies a decorator or calls `annotate`: the name of what it does that to, or what kind of local that is. */
  subject?: Path | 'parameter' | 'any';
  readonly phase: Phase;
  /** Among the code's mentions, where the callee's start, where the arguments' start, and where they end. */
  readonly from: number;
  split: number;
  to: number;
}

/** What a piece of code refers to, and the things that its syntax alone shows it to do. */
export interface Code {
  readonly scope: Scope;
  readonly start: number;
  readonly mentions: Mention[];
  /** Those that mention something. */
  readonly calls: Call[];
  /** Bits of `Effect`. */
  effects: number;
  /** The keys under which it puts new functions on objects that it was given. `ANY_KEY` is for any other function. */
  adds?: Set<string> | undefined;
}

/** Bits that say what running some code may do. Some show in its syntax, and others take following its names. */
export const Effect = {
  /** It has an annotation type in hand, for more than a lookup. */
  type: 1 << 0,
  /** It makes a use, or has one in hand. */
  use: 1 << 1,
  /** It calls `annotate` or the like. */
  annotate: 1 << 2,
  /** It refers to something that could not be read. */
  unreadable: 1 << 3,
  /** It gets classes that it does not name, from a scan. */
  scans: 1 << 4,
  /** It may go from a class to any of its supertypes or their members. */
  climbs: 1 << 5,
  /** It calls a compiler's decorator helper. */
  compiled: 1 << 6,
  /** It changes an object that it did not make and that has no name in its module. The next three say more. */
  mutates: 1 << 7,
  /** It may put a function on such an object. */
  writes: 1 << 8,
  /** It may put a function on a prototype. */
  prototype: 1 << 9,
  /** It gives such an object another prototype. */
  reparents: 1 << 10,
  /** It lets a prototype escape. */
  handsPrototype: 1 << 11,
  /** It extends a class that it was given. */
  subclass: 1 << 12,
  readsGlobals: 1 << 13,
  setsGlobals: 1 << 14,
  /** It applies a decorator to what a function was given. */
  onParameter: 1 << 15,
  /** It applies one to something that is neither that nor a class by its name. */
  onAny: 1 << 16,
  /** It takes data from a package, from metadata or from a module with a computed name. Any class may be in that. */
  fetches: 1 << 17,
  /** It looks up annotations, whose attributes may hold classes. */
  looksUp: 1 << 18,
  /** It has a function that writes to a local variable of another. */
  keepsState: 1 << 19,
  /** It has a variable that some code writes to. */
  readsState: 1 << 20,
  /** It gets at a module by a way that is not followed. */
  loads: 1 << 21,
} as const;

/** A place where an object may be changed. */
export interface Touch {
  readonly fate: Fate;
  /** From the name at first; once it is on a binding, from that binding. */
  readonly path: Path;
  readonly code: Code;
  readonly start: number;
  readonly phase: Phase;
}

/** Such a touch counts only if its code may run while the modules load, or for what its decorator's code does. */
export const isDeferred = ({ fate, phase }: Touch): boolean =>
  fate.kind !== 'assign' && (phase === 'instance' || phase === 'decorator');

/** One `import`, `export ... from` or `require`. */
export interface Request {
  readonly module: Module;
  readonly specifier: string;
  readonly start: number;
  readonly isRequire: boolean;
  /** Whether running the module is sure to run this one. TypeScript drops an import that only types use. */
  runs: boolean;
  /** Whether it is a `require` or `import()` that runs when some function is called. */
  isLazy?: boolean;
  /** Whether it imports no name, and so is there for what the module does. */
  isBare?: boolean;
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
  /** Cache: what it imports, once that is found outside the installed packages, where no depth can change it. */
  exported: [Binding, Path] | undefined;
}

/** A variable, function, enum member or static field. Its value is at `path` in `init`, as destructuring has it. */
export interface ValueBinding extends Named {
  readonly kind: 'value';
  readonly init: Expression | FunctionNode | undefined;
  readonly path: Path;
  /** Whether it is there, with no value, before its statement has run: a `var`, or an export of CommonJS. */
  isHoisted?: boolean;
  /** Whether its declared type is `readonly`. */
  isReadonly?: boolean;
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
  /** The code of each static method that calls no other through `this` or `super`. */
  readonly statics: Map<string, Code>;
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

export interface Module {
  readonly source: SourceFile;
  /** Those of its top level. */
  readonly names: Map<string, Binding>;
  /** In CommonJS, `default` is also what `module.exports` was set to. */
  readonly exports: Map<string, Binding>;
  readonly stars: Request[];
  /** The exports that a spread of another module comes after, and so may replace. */
  readonly replaceable: Set<string>;
  readonly requests: Request[];
  /** By node, the class expressions that are evaluated when the module runs. */
  readonly classes: Map<Node, ClassBinding>;
  /** Its statements, the values whose computing calls something, and each call of `annotate` or the like wherever it is. */
  readonly actions: Set<Code>;
  /** Every class that is defined when it runs. */
  readonly allClasses: ClassBinding[];
  /** Those of its own names are on their bindings too, unless they are deferred. */
  readonly touches: Touch[];
  /** Whether a bundler has put a copy of annolens into it. */
  readonly hasLibrary: boolean;
  format: 'module' | 'commonjs';
  /** Whether its export `default` is a key in what `module.exports` was set to, and not all of that. */
  hasDefaultKey: boolean;
}

export function lookUp(start: Scope, name: string): Binding | undefined {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const binding = scope.bindings.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function codeAt(scope: Scope, { start }: Pick<Span, 'start'>): Code {
  return { scope, start, mentions: [], calls: [], effects: 0 };
}

/** Whether a call is no `new`, and in no method of an instance. A class is not followed through those. */
export const isDirect = ({ isNew, phase }: Call): boolean => !isNew && phase !== 'instance';

/** A call as code of its own: all of it, what it calls, or its arguments. */
export function codeOfCall({ code, start, from, split, to }: Call, part?: 'callee' | 'arguments'): Code {
  const mentions = code.mentions.slice(part === 'arguments' ? split : from, part === 'callee' ? split : to);
  return { scope: code.scope, start, mentions, calls: [], effects: 0 };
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
  return { kind: 'value', scope, start, mentions: [], calls: [], effects: 0, name, touches: undefined, init, path };
}

export function groupBinding(
  kind: GroupBinding['kind'],
  scope: Scope,
  name: string,
  start: number,
  members = new Map<string, Binding>(),
): GroupBinding {
  return { kind, scope, start, mentions: [], calls: [], effects: 0, name, touches: undefined, members };
}

export function importBinding(scope: Scope, name: string, request: Request, path: Path): ImportBinding {
  return {
    kind: 'import',
    scope,
    start: request.start,
    mentions: [],
    calls: [],
    effects: 0,
    name,
    touches: undefined,
    request,
    path,
    exported: undefined,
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
