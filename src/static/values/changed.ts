// Whether a variable still has the value that it started with.
import type { Reading } from '../effects/reading.js';
import { chainOf, isAssigned } from '../names/follow.js';
import { ANY_KEY, type ClassBinding, type GroupBinding, type Path, STATICS } from '../syntax/module.js';
import type { Touch, ValueBinding } from '../syntax/module.js';
import { isAsConst, unwrap } from '../syntax/nodes.js';
import { Unknown } from '../unknown.js';
import { isData, isMutable } from './data.js';

/** Whether one path may lead into the other. A list's `length` goes with all its items. */
function overlap(touched: Path, read: Path): boolean {
  return touched.every(
    (key, i) => i >= read.length || [ANY_KEY, 'length', read[i]].includes(key) || read[i] === 'length',
  );
}

/** The parts of a value that a touch hands on, of those on the way to `read`. */
function partsHandedOn({ fate, path }: Touch, value: unknown, read: Path): unknown[] {
  const partsOf = (part: unknown): unknown[] => (isData(part) ? Object.values(part) : []);
  return [...path, ...(fate.kind === 'elements' ? [ANY_KEY] : [])].reduce<unknown[]>(
    (owners, touched, i) => {
      const key = touched === ANY_KEY ? (read[i] ?? ANY_KEY) : touched;
      return owners.flatMap((owner) => (key === ANY_KEY ? partsOf(owner) : isData(owner) ? [owner[key]] : []));
    },
    [value],
  );
}

function changes({ touches }: Reading, touch: Touch, binding: ValueBinding, value: unknown, read: Path): boolean {
  if (!overlap(touch.path, read)) return false;
  if (touch.fate.kind === 'assign')
    return isAssigned(binding, []) || (typeof value === 'object' && !(value instanceof Unknown));
  const parts = partsHandedOn(touch, value, read).filter((part) => isMutable(part));
  const writes = parts.length ? touches.writes(touch) : 'no';
  if (writes !== 'maybe') return writes === 'yes';
  const isFlat = (part: unknown): boolean =>
    part === value && !Object.values(part as object).some((each) => isMutable(each));
  return !isAsConst(binding.init) && !(binding.isReadonly && parts.every(isFlat));
}

const unknownAt = ({ code, start }: Pick<Touch, 'code' | 'start'>, reason: string, remedy: string): Unknown =>
  new Unknown(code.scope.module.source, start, reason, remedy);

const handedOn = (touch: Touch, { name }: ValueBinding | GroupBinding): Unknown =>
  unknownAt(touch, `'${name}' is handed to code that may write to it`, 'Freeze it or declare it `as const`');

/** A static field can be written to by whatever is handed its class, and by the static methods that the class inherits. */
function changeWithClass(
  reading: Reading,
  owner: ClassBinding,
  { name, start }: ValueBinding,
  value: unknown,
): Unknown | undefined {
  const { isReadonly, decorators = [] } = owner.body.find((member) => member.start === start) ?? {};
  const decorator = reading.decorators.partsOf(decorators).find((each) => !reading.decorators.isAnnotation(each));
  if (decorator)
    return unknownAt({ code: decorator, start }, `a decorator may give '${name}' another value`, 'Use a constant');
  const touch = owner.touches?.find((each) => {
    if (each.fate.kind === 'assign') return each.path[0] === ANY_KEY;
    const writes = each.fate.method || (each.path[0] ?? ANY_KEY) !== ANY_KEY ? 'no' : reading.touches.writes(each);
    return isReadonly ? writes === 'yes' && isMutable(value) : writes !== 'no';
  });
  if (touch)
    return unknownAt(
      touch,
      `${owner.name} is handed to code that may write to its '${name}'`,
      'Make the field readonly',
    );
  const parent = chainOf(reading.project, owner, 'all')
    .slice(1)
    .find(({ mentions, scope, name: own }) =>
      mentions.some(
        ({ path, how, fate }) =>
          // `this.constructor` and `new.target` are noted under the name of the class that has them.
          (path[0] === STATICS || (path[0] === own && path[1] === name && fate?.kind !== 'elements')) &&
          // A package is trusted, unless it names the field.
          (path[1] === name ||
            ((path[1] ?? ANY_KEY) === ANY_KEY && !reading.project.isForeign(scope.module.source.path))) &&
          (fate?.kind === 'assign' ||
            ((fate || (how === 'call' && path.length > 2)) &&
              (isMutable(value) || (path.length === 1 && !isReadonly)))),
      ),
    );
  return (
    parent &&
    unknownAt(
      { code: parent, start: parent.start },
      `a method of ${parent.name} may write to '${name}'`,
      'Make it a constant',
    )
  );
}

/**
 * Why a name may no longer lead where it is written to. `binding` is on the way there: an object or a static field that
 * holds another name, as in `const paths = { users: USERS }`.
 */
export function changeOnTheWay(reading: Reading, binding: ValueBinding, read: Path): Unknown | undefined {
  const node = binding.init && unwrap(binding.init);
  const isTrusted = isAsConst(binding.init);
  const touch = binding.touches?.find(
    (each) =>
      node?.type === 'ObjectExpression' &&
      each.path.length + (each.fate.kind === 'elements' ? 1 : 0) < read.length &&
      overlap(each.path, read) &&
      (isTrusted ? reading.touches.writes(each) === 'yes' : reading.touches.writes(each) !== 'no'),
  );
  return touch ? handedOn(touch, binding) : changeByOwner(reading, binding, undefined);
}

function changeByOwner(reading: Reading, binding: ValueBinding, value: unknown): Unknown | undefined {
  const owner = binding.scope.bindings.get('this');
  return owner?.kind === 'class' ? changeWithClass(reading, owner, binding, value) : undefined;
}

/** Why the part of a variable or enum at `read` may no longer be as in `value`. */
export function changeOf(
  reading: Reading,
  binding: ValueBinding | GroupBinding,
  value: unknown,
  read: Path,
): Unknown | undefined {
  const touch = binding.touches?.find((each) =>
    binding.kind === 'value' ? changes(reading, each, binding, value, read) : each.fate.kind === 'assign',
  );
  if (touch?.fate.kind === 'assign') return unknownAt(touch, `'${binding.name}' is written to`, 'Make it a constant');
  if (touch) return handedOn(touch, binding);
  return binding.kind === 'value' ? changeByOwner(reading, binding, value) : undefined;
}
