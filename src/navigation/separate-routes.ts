/**
 * The largest set of walks from `start` to `goal` that share no node but those two, each as its nodes.
 * Menger's theorem: split every node into an entrance and an exit, and push one unit of flow at a time.
 */
export function separateRoutes(
  neighboursOf: (node: number) => Iterable<number>,
  start: number,
  goal: number,
): number[][] {
  /** For each node that a route uses, the node that the route comes from. */
  const cameFrom = new Map<number, number>();
  const lastSteps = new Set<number>();
  const entrance = (node: number): number => node * 2;
  const exit = (node: number): number => node * 2 + 1;

  function* moves(state: number): Iterable<number> {
    const node = state >> 1;
    if (state === entrance(node)) {
      // A free node is crossed; in a used one, the route that came here is pushed back.
      yield exit(cameFrom.get(node) ?? node);
      return;
    }
    if (cameFrom.has(node)) yield entrance(node);
    for (const next of neighboursOf(node)) {
      const used = next === goal ? lastSteps.has(node) : cameFrom.get(next) === node;
      if (!used && next !== start) yield entrance(next);
    }
  }

  function addRoute(): boolean {
    const before = new Map([[exit(start), -1]]);
    for (const state of before.keys()) {
      if (before.has(entrance(goal))) break;
      for (const next of moves(state)) if (!before.has(next)) before.set(next, state);
    }
    if (!before.has(entrance(goal))) return false;
    for (let state = entrance(goal); state !== exit(start); state = before.get(state) ?? exit(start)) {
      const [node, from] = [state >> 1, (before.get(state) ?? 0) >> 1];
      if (state !== entrance(node)) continue;
      if (node === goal) lastSteps.add(from);
      else if (from === node) cameFrom.delete(node);
      else cameFrom.set(node, from);
    }
    return true;
  }

  while (start !== goal && addRoute());
  return [...lastSteps].map((last) => {
    const route = [goal];
    for (let node: number | undefined = last; node !== undefined; node = cameFrom.get(node)) route.push(node);
    return route.reverse();
  });
}
