// The exports that are no plain name for a class, and may be one all the same.
import type { Node } from 'oxc-parser';
import type { ScanError } from '../files/scan-error.js';
import type { Class } from '../model/class.js';
import type { Possible } from './effects/possible-values.js';
import type { Reading } from './effects/reading.js';
import { classAt, followBinding, isAssigned } from './names/follow.js';
import type { StandIns } from './stand-ins/stand-ins.js';
import { type Binding, type ClassBinding, lookUp, type Module, type ValueBinding } from './syntax/module.js';
import { calleeName, propertyOf, unfrozen, unwrap } from './syntax/nodes.js';
import { HELD, STORED } from './syntax/reads.js';

/** `table[key]`, `map.get(key)` and their like. */
const picksOne = (node: Node): boolean =>
  node.type === 'CallExpression'
    ? /^(at|find)$/.test(calleeName(node.callee)) ||
      // A container's `get(Service)` gives an instance.
      (calleeName(node.callee) === 'get' && node.arguments[0]?.type !== 'Identifier')
    : node.type === 'MemberExpression' && node.computed;

function classesAssignedTo({ graph }: Reading, { touches = [] }: ValueBinding): ClassBinding[] {
  return touches.flatMap(({ fate, path, code }) =>
    (fate.kind === 'assign' && !path.length ? code.mentions : []).flatMap(
      (each) => ((each.fate === STORED || each.fate === HELD) && classAt(graph.targetOf(code.scope, each))) || [],
    ),
  );
}

/**
 * The class that an export is by way of a call, a condition or an assignment. `counts` says which classes make it worth
 * listing where it may be one of several. One that a function defines has no binding.
 */
export function computedClass(
  standIns: StandIns,
  exported: Binding,
  name: string,
  counts: (cls: ClassBinding | undefined) => boolean,
): Class | undefined {
  const { reading } = standIns;
  const target = followBinding(reading.project, exported, [], 'library');
  if (target.kind !== 'binding' || target.binding.kind !== 'value') return undefined;
  const { binding, path } = target;
  const held = reading.finders.held.of(binding);
  // Packages are costly to read.
  if (!counts(undefined) && !held.size) return undefined;

  const keys = [...binding.path, ...path];
  const node = keys.reduce<Node | undefined>((each, key) => each && propertyOf(unfrozen(each), key), binding.init);
  const possible = node ? reading.values.of(node, binding.scope) : [];
  const classes = possible.flatMap((each) => (each.kind === 'class' ? [each.binding] : []));
  const [first] = classes;
  const isOne = classes.length === possible.length && classes.every((each) => each === first);
  if (first && isOne && !isAssigned(binding, path)) return standIns.classOf(first, true);
  // `missedExport` refuses this.
  if (binding.scope.module.format === 'commonjs' && isAssigned(binding, [])) return undefined;
  // Another name for a variable keeps the value that this had at the time.
  const own = followBinding(reading.project, exported, [], 'imports');
  if (first && isAssigned(binding, path))
    return standIns.made(own.kind === 'binding' && own.binding.kind === 'value' ? own.binding : binding, name);
  const others = node && picksOne(unwrap(node)) ? held : classesAssignedTo(reading, binding);
  return [...classes, ...others].some(counts) ? standIns.made(binding, name) : undefined;
}

/** CommonJS may export a class by an assignment that is not followed, such as a second one or one in a loop. */
export function missedExport(
  { values, finders }: Reading,
  module: Module,
  listed: Record<string, Class>,
  isListed: (cls: Binding) => boolean,
): ScanError | undefined {
  const refuse = ({ name }: Binding, start: number): ScanError =>
    module.source.errorAt(
      start,
      'NOT_STATIC',
      `the class ${name} may be exported here. Export it once, in a statement of its own, or use scanClasses.`,
    );
  for (const { path, fate, phase, code, start } of module.touches) {
    const [root, key = ''] = path;
    if (root !== 'exports' || fate.kind !== 'assign' || phase !== 'load' || key in listed) continue;
    const stored = code.mentions.filter((each) => each.fate && !each.fate.call && each.path.length === 1);
    const cls = stored
      .map(({ path }) => lookUp(code.scope, path[0]!))
      .find((each) => each?.kind === 'class' && !each.init && !isListed(each));
    if (cls) return refuse(cls, start);
  }
  const whole = module.format === 'commonjs' && !('default' in listed) ? module.exports.get('default') : undefined;
  if (whole?.kind !== 'value' || !whole.init) return undefined;
  const cls = [...finders.held.of(whole)].find((each) => each.scope.module === module && !each.init && !isListed(each));
  const mayHold = (each: Possible): boolean =>
    each.kind === 'object' || (each.kind === 'unknown' && each.in !== 'package');
  return cls && values.of(whole.init, whole.scope).some(mayHold) ? refuse(cls, whole.start) : undefined;
}
