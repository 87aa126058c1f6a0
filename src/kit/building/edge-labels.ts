import { cellShapeOf } from "../cell-shape.ts";
import type { SocketEntry } from "../document.ts";
import { reverseLabel } from "../sockets/edge-label.ts";
import type { KitSource } from "../source.ts";

/** The source with each module's "edges" written out as sockets. A socket's mirror image is its label backwards. */
export function withEdgeLabels(source: KitSource): KitSource {
  const { document, fail } = source;
  if (!document.modules?.some(({ edges }) => edges)) return source;
  const { name: shape, faces, clockwise } = cellShapeOf(document);
  const declared = new Map<string, SocketEntry>();
  const modules = document.modules.map((entry, index) => {
    const { name, edges } = entry;
    if (!edges) return entry;
    if (edges.length !== clockwise.length) {
      const reason = `module ${JSON.stringify(name)} has ${edges.length} edges, and the kit's "cell" is a ${shape}, with ${clockwise.length}.`;
      fail(["modules", index, "edges"], reason);
    }
    for (const label of edges)
      if (!declared.has(reverseLabel(label))) declared.set(label, { mirror: reverseLabel(label) });
    const labels = Object.fromEntries(edges.map((label, edge) => [faces[clockwise[edge]], label]));
    return { ...entry, sockets: { ...labels, ...entry.sockets } };
  });
  return {
    ...source,
    document: { ...document, modules, sockets: { ...Object.fromEntries(declared), ...document.sockets } },
  };
}
