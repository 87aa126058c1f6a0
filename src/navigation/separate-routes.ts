/** The nodes that each node leads to. */
export type AdjacencyList = readonly (readonly number[])[];

const NONE = -1;

/**
 * The largest set of walks from `start` to `goal` that share no node but those two, each as its nodes.
 * Menger's theorem: split every node into an entrance and an exit, and push one unit of flow at a time.
 * A "state" is one of those halves.
 */
export function separateRoutes(neighbours: AdjacencyList, start: number, goal: number): number[][] {
  /** For each node that a route uses, the node that the route comes from. */
  const cameFrom = new Int32Array(neighbours.length).fill(NONE);
  const lastSteps = new Set<number>();
  const entrance = (node: number): number => node * 2;
  const exit = (node: number): number => node * 2 + 1;

  function addRoute(): boolean {
    const before = new Int32Array(neighbours.length * 2).fill(NONE);
    const queue = [exit(start)];
    const visit = (next: number, state: number): void => {
      if (before[next] !== NONE || next >> 1 === start) return;
      before[next] = state;
      queue.push(next);
    };
    for (const state of queue) {
      const node = state >> 1;
      if (before[entrance(goal)] !== NONE) break;
      if (state === entrance(node)) {
        // A free node is crossed; in a used one, the route that came here is pushed back.
        visit(exit(cameFrom[node] === NONE ? node : cameFrom[node]), state);
        continue;
      }
      if (cameFrom[node] !== NONE) visit(entrance(node), state);
      for (const next of neighbours[node]) {
        const isUsed = next === goal ? lastSteps.has(node) : cameFrom[next] === node;
        if (!isUsed) visit(entrance(next), state);
      }
    }
    if (before[entrance(goal)] === NONE) return false;
    for (let state = entrance(goal); state !== exit(start); state = before[state]) {
      const [node, from] = [state >> 1, before[state] >> 1];
      if (state !== entrance(node)) continue;
      if (node === goal) lastSteps.add(from);
      else cameFrom[node] = from === node ? NONE : from;
    }
    return true;
  }

  const maxRoutes = start === goal ? 0 : neighbours[start].length;
  while (lastSteps.size < maxRoutes && addRoute());
  return [...lastSteps].map((last) => {
    const route = [goal];
    for (let node = last; node !== NONE; node = cameFrom[node]) route.push(node);
    return route.reverse();
  });
}
