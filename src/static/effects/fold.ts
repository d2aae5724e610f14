/**
 * Joins what is known of each node with that of all the nodes that it reaches. Each node is visited once, with no
 * recursion, and the nodes of a cycle share one result (Tarjan's strongly connected components).
 */
export class Fold<Node, Value> {
  readonly #done = new Map<Node, Value>();

  constructor(
    /** A node's own value, and the nodes that it leads to. */
    readonly visit: (node: Node) => readonly [own: Value, next: readonly Node[]],
    readonly join: (first: Value, second: Value) => Value,
  ) {}

  of(start: Node): Value {
    const done = this.#done;
    if (done.has(start)) return done.get(start)!;
    /** The nodes whose cycle is not complete, and each one's place among them. */
    const open: Node[] = [];
    const places = new Map<Node, number>();
    const path: { place: number; low: number; value: Value; next: readonly Node[]; at: number }[] = [];
    const enter = (node: Node): void => {
      const [value, next] = this.visit(node);
      const place = open.push(node) - 1;
      places.set(node, place);
      path.push({ place, low: place, value, next, at: 0 });
    };
    enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.at < step.next.length) {
        const node = step.next[step.at++]!;
        if (done.has(node)) step.value = this.join(step.value, done.get(node)!);
        else if (places.has(node)) step.low = Math.min(step.low, places.get(node)!);
        else enter(node);
        continue;
      }
      path.pop();
      if (step.low === step.place) for (const node of open.splice(step.place)) done.set(node, step.value);
      const outer = path.at(-1);
      if (outer) [outer.value, outer.low] = [this.join(outer.value, step.value), Math.min(outer.low, step.low)];
    }
    return done.get(start)!;
  }
}

export const NOTHING: ReadonlySet<never> = new Set();

/** One of the two where it can be, since most joins add nothing. */
export function union<T>(first: ReadonlySet<T>, second: ReadonlySet<T>): ReadonlySet<T> {
  const [small, large] = first.size < second.size ? [first, second] : [second, first];
  if (small !== large) for (const each of small) if (!large.has(each)) return new Set([...first, ...second]);
  return large;
}
