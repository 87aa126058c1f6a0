import { computeCoordinates } from "../../topology/coordinates.ts";
import type { Topology } from "../../topology/topology.ts";

export type SpatialOrder = "inside-out" | "outside-in" | "spiral" | "hilbert";

/** Every cell, in an order that follows where it lies. Ties go by number, so a column fills from below. */
export function sortCellsSpatially(order: SpatialOrder, topology: Topology): Int32Array {
  const axes = computeCoordinates(topology);
  const spans = axes.map((axis) => axis.reduce((most, at) => Math.max(most, at), 0));
  // The spiral and the curve are flat: they lie in the ground plane, unless the level is an upright wall.
  const [u, v] = spans[0] === 0 ? [1, 2] : spans[2] === 0 ? [0, 1] : [0, 2];
  const offset = (cell: number, axis: number): number => axes[axis][cell] - spans[axis] / 2;
  const squared = (cell: number, axis: number): number => offset(cell, axis) * offset(cell, axis);
  const fromCentre = (cell: number): number => squared(cell, 0) + squared(cell, 1) + squared(cell, 2);
  // The smallest power of two that exceeds both spans.
  const side = 1 << (32 - Math.clz32(Math.ceil(Math.max(spans[u], spans[v]))));
  const keyOf: Record<SpatialOrder, (cell: number) => number> = {
    "inside-out": fromCentre,
    "outside-in": (cell) => -fromCentre(cell),
    spiral: (cell) => alongSpiral(Math.ceil(offset(cell, u)), Math.floor(offset(cell, v))),
    hilbert: (cell) => alongHilbertCurve(Math.round(axes[u][cell]), Math.round(axes[v][cell]), side),
  };
  const keys = new Float64Array(topology.cellCount).map((_, cell) => keyOf[order](cell));
  return new Int32Array(topology.cellCount).map((_, cell) => cell).sort((a, b) => keys[a] - keys[b] || a - b);
}

/** The steps from (0, 0) along a square spiral. */
function alongSpiral(u: number, v: number): number {
  const ring = Math.max(Math.abs(u), Math.abs(v));
  const corner = 4 * ring * ring;
  return u > v ? corner - 2 * ring + u + v : corner + 2 * ring - u - v;
}

/** The steps along the Hilbert curve that fills a square whose `side` is a power of two. */
function alongHilbertCurve(startU: number, startV: number, side: number): number {
  let [u, v] = [startU, startV];
  let steps = 0;
  for (let half = side >> 1; half > 0; half >>= 1) {
    const right = u & half ? 1 : 0;
    const up = v & half ? 1 : 0;
    steps += half * half * ((3 * right) ^ up);
    if (up === 0) [u, v] = right ? [side - 1 - v, side - 1 - u] : [v, u];
  }
  return steps;
}
