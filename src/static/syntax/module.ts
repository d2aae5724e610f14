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

/** In a function that is read for what it does with its arguments, the list of those. */
export const ARGUMENTS = '(arguments)';

/** What metadata or a lookup has given, which may be anything that a decorator was given. */
export const FETCHED = '(fetched)';

/** In a local's alias, the rest of a list. Its indexes are not those of the whole. */
export const REST = '(rest)';

/** When code runs: with the module, in a decorator's argument, whenever a function is called, or only on an instance. */
export type Phase = 'load' | 'decorator' | 'function' | 'instance';

/**
 * What becomes of a value that is not just read. It is `held` by a variable whose mentions are followed; is written to by
 * `assign`; or it or its `elements` may `escape` to other code. Of an argument, a `call` is noted too.
 */
export interface Fate {
  readonly kind: 'held' | 'assign' | 'escape' | 'elements' | 'call';
  /** The call that it is handed to. */
  readonly call?: Call;
  /** The keys that lead to it from that call's list of arguments. For `elements`, they lead to a copy of it. */
  readonly within?: Path;
  /** The name of its own method, if that is what is called. */
  readonly method?: string;
  /** Whether it is only stored, where what becomes of it is seen or of no concern. */
  readonly isKept?: boolean;
  /** Whether what is assigned is sure to be no function. */
  readonly isData?: boolean;
}

/** What a decorator or `annotate` is applied to: a name of the module's, a function's first parameter, or anything else. */
export type Subject = Path | 'parameter' | 'any';

/**
 * A use of a module's own or imported name, or of a global that is not on the list of plain ones. `nested` decorates or
 * annotates a class that is defined inside a function.
 */
export interface Mention {
  readonly path: Path;
  readonly how: 'read' | 'call' | 'nested';
  /** Absent if it is only read. */
  readonly fate?: Fate | undefined;
  /** If it is under this key in an object that is written as the second argument of this call. */
  readonly option?: { readonly key: string; readonly call: Call } | undefined;
  /** If it is what is called. */
  call?: Call | undefined;
  /** If it is a part of something that is applied there and then, as `Tag` is in `Tag('a')(Users)`. */
  subject?: Subject | undefined;
}

export interface Call {
  readonly code: Code;
  readonly start: number;
  /** The module's name that it starts with. */
  callee: Path | undefined;
  /** If it starts with a local name, the name that this has its value from. */
  origin: string | undefined;
  /** What is called, if it starts with such a name and is given something. Other trees are not kept. */
  node: Node | undefined;
  readonly isMethod: boolean;
  /** Whether what is called is the result of an expression, and not a name. */
  readonly isChained: boolean;
  /** Its second argument as a key, which may be `OWN_KEY` or `ANY_KEY`. */
  readonly key: string;
  /** Whether its arguments pass on a local name from around it. */
  hasLocals: boolean;
  /** Whether its result is `dropped`; is `data` that is taken apart or gets a name; or is put to any `other` use. */
  readonly result: 'dropped' | 'data' | 'other';
  /** That of its result. */
  readonly fate: Fate | undefined;
  readonly isNew: boolean;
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
  /** The keys that it sets on unnamed objects. */
  adds?: Set<string> | undefined;
}

/** A place where an object may be changed. */
export interface Touch {
  readonly fate: Fate;
  /** From the name at first; once it is on a binding, from that binding. */
  readonly path: Path;
  readonly code: Code;
  readonly start: number;
  readonly phase: Phase;
  /** If it is there because something that holds the object has this one. */
  readonly via?: Touch;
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
  /** Cache: the same, if that is no other name for something; and else false. */
  target:
    | { readonly kind: 'binding'; readonly binding: ClassBinding | ValueBinding; readonly path: Path }
    | false
    | undefined;
}

/** A variable, function, enum member or static field. Its value is at `path` in `init`, as destructuring has it. */
export interface ValueBinding extends Named {
  readonly kind: 'value';
  readonly init: Expression | FunctionNode | undefined;
  readonly path: Path;
  /** Whether it is there, with no value, before its statement has run: a `var`, or an export of CommonJS. */
  isHoisted?: boolean;
  /** Whether it is a `const` that is written as text or a number, so that no code can do anything to it. */
  isFixed?: boolean;
  /** Whether its value is what metadata or a lookup has given. */
  holdsFetched?: boolean;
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
  /** The function, in an installed package. The project's own methods are many, and only their effects are kept. */
  readonly fn: FunctionNode | undefined;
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
  /** Where the functions and first values of its instances start that have been put off. They name nothing of the module's. */
  readonly putOff: number[];
  /** If it is written as a function. */
  readonly init: FunctionNode | undefined;
  /** The code of each static method that calls no other through `this` or `super`. */
  readonly statics: Map<string, Code>;
  /** If a compiler or a function has wrapped it, so that only its name is known. */
  readonly isWrapped: boolean;
  /** If it is the result of a call, and nothing of it is known. */
  readonly isMade: boolean;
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
  /** Its statements, and the values whose computing calls something. */
  readonly actions: Set<Code>;
  /** The calls of `annotate` or the like in its functions. One that names a class counts whether or not it is seen to run. */
  readonly annotating: Code[];
  /** Every class that is defined when it runs. */
  readonly allClasses: ClassBinding[];
  /** Those of its own names are on their bindings too, unless they are deferred. */
  readonly touches: Touch[];
  /** The names that its code mentions. */
  readonly mentioned: Set<Binding>;
  /** The places where what metadata or a lookup has given is not just read. */
  readonly edits: Touch[];
  /** Whether any of its code writes to an unnamed prototype. */
  writesPrototypes: boolean;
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
    target: undefined,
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
