import type { RoomGraph } from "../../level/room-graph.ts";

type Neighbours = Map<string, Set<string>>;

/** A part of the graph that is not drawn yet: one edge, or a connected piece with its edges to what is drawn. */
interface Fragment {
  readonly inner: ReadonlySet<string>;
  readonly contacts: readonly string[];
}

/** Whether the graph can be drawn with no two links crossing. If not, it needs a second storey. */
export function isPlanar({ rooms, links }: RoomGraph): boolean {
  const graph: Neighbours = new Map(rooms.map(({ id }) => [id, new Set()]));
  for (const { from, to } of links) connect(graph, from, to);
  return embeds(graph);
}

/**
 * Demoucron, Malgrange and Pertuiset's method: start from one edge, and keep adding a path of the fragment that fits in
 * the fewest faces. A piece that touches the rest in at most one node is tested by itself.
 */
function embeds(graph: Neighbours): boolean {
  reduce(graph);
  const [first] = graph.keys();
  if (first === undefined) return true;
  const [second] = graph.get(first) ?? [];
  const drawn: Neighbours = new Map();
  connect(drawn, first, second);
  const faces = [[first, second]];
  for (;;) {
    const fragments = listFragments(graph, drawn).map((fragment) => ({
      ...fragment,
      fits: faces.filter((face) => fragment.contacts.every((node) => face.includes(node))),
    }));
    const open = fragments
      .filter(({ contacts }) => contacts.length > 1)
      .sort((a, b) => a.fits.length - b.fits.length);
    if (open.length === 0)
      return fragments.every(({ inner, contacts }) => embeds(subgraph(graph, [...inner, ...contacts])));
    const [face] = open[0].fits;
    if (!face) return false;

    const path = pathThrough(graph, open[0]);
    for (let step = 1; step < path.length; step++) connect(drawn, path[step - 1], path[step]);
    const start = face.indexOf(path[0]);
    const turned = [...face.slice(start), ...face.slice(0, start)];
    const end = turned.indexOf(path[path.length - 1]);
    const inner = path.slice(1, -1);
    faces.splice(
      faces.indexOf(face),
      1,
      [...turned.slice(0, end + 1), ...inner.toReversed()],
      [...turned.slice(end), path[0], ...inner],
    );
  }
}

/** A node with one edge changes nothing, and one with two is only a bend in an edge. */
function reduce(graph: Neighbours): void {
  for (let size = -1; size !== graph.size; ) {
    size = graph.size;
    for (const [node, own] of graph) {
      if (own.size > 2) continue;
      graph.delete(node);
      for (const other of own) graph.get(other)?.delete(node);
      if (own.size === 2) connect(graph, ...([...own] as [string, string]));
    }
  }
}

function listFragments(graph: Neighbours, drawn: Neighbours): Fragment[] {
  const fragments: Fragment[] = [];
  const seen = new Set<string>();
  for (const [node, own] of graph) {
    if (drawn.has(node)) {
      for (const other of own)
        if (node < other && drawn.has(other) && !drawn.get(node)?.has(other))
          fragments.push({ inner: new Set(), contacts: [node, other] });
    } else if (!seen.has(node)) {
      const [inner, contacts] = [new Set([node]), new Set<string>()];
      for (const member of inner) {
        seen.add(member);
        for (const other of graph.get(member) ?? []) (drawn.has(other) ? contacts : inner).add(other);
      }
      fragments.push({ inner, contacts: [...contacts] });
    }
  }
  return fragments;
}

/** From the fragment's first contact to its second. */
function pathThrough(graph: Neighbours, { inner, contacts: [from, to] }: Fragment): string[] {
  const paths = new Map([[from, [from]]]);
  for (const [node, path] of paths) {
    if (node !== from && graph.get(node)?.has(to)) return [...path, to];
    for (const next of graph.get(node) ?? [])
      if (inner.has(next) && !paths.has(next)) paths.set(next, [...path, next]);
  }
  return [from, to];
}

function subgraph(graph: Neighbours, nodes: readonly string[]): Neighbours {
  return new Map(
    nodes.map((node) => [
      node,
      new Set([...(graph.get(node) ?? [])].filter((other) => nodes.includes(other))),
    ]),
  );
}

function connect(graph: Neighbours, a: string, b: string): void {
  graph.set(a, (graph.get(a) ?? new Set<string>()).add(b));
  graph.set(b, (graph.get(b) ?? new Set<string>()).add(a));
}
