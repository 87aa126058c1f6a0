import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { groupBy } from "../../util/grouping.ts";
import { type DrawnEdge, drawGraph } from "../graph/draw-graph.ts";
import type { GraphRoom } from "../graph/indexed-graph.ts";
import { imageOfPoint } from "../graph/symmetry.ts";
import type { Arrangement } from "./arrangement.ts";

/** How many drawings are made, of which the one with the fewest crossings is taken. */
const DRAWINGS = 3;
/** How far a link's drawn length varies from seed to seed, as a share. */
const JITTER = 0.3;

const FEW_CROSSINGS = 4;
/** How much more area an enlarged drawing gets for each cell of the gap, as a share. */
const AREA_PER_GAP = 0.4;

export interface Targets {
  /** In cells. */
  readonly centres: ReadonlyMap<GraphRoom, Vec2>;
  /** So many links cross that the rooms are spread out, and links have to find their ways between them. */
  readonly isTangled: boolean;
}

/** Where a room is known to be, in cells: as placed, or as the graph says. */
export function knownCentre({ space, rooms }: Arrangement, room: GraphRoom, size: Vec2): Vec2 | undefined {
  const { at, near } = room.spec;
  const anchors =
    rooms.get(room)?.cells.map((cell) => space.grid.cellAt(cell)) ??
    room.markers.flatMap(({ cell }) => (cell ? [cell] : []));
  const mean = (axis: number): number =>
    anchors.reduce((sum, cell) => sum + cell[axis] + 0.5, 0) / anchors.length;
  if (anchors.length > 0) return [mean(0), mean(2)];
  if (at) return [at[0] + size[0] / 2, at[1] + size[1] / 2];
  return near && [near[0] * space.width, near[1] * space.depth];
}

/**
 * Where the centres of these rooms go, in cells, from a drawing of the links among them. `gap` spreads them out.
 * A drawing with many crossings is enlarged to `area`, since its trees cannot all grow outwards.
 */
export function findTargets(
  arrangement: Arrangement,
  rooms: readonly GraphRoom[],
  sizes: readonly Vec2[],
  gap: number,
  area: number,
  random: Random,
): Targets {
  const { space, graph } = arrangement;
  const nodes = new Map(rooms.map((room, node) => [room, node]));
  const radiusOf = ({ owner }: GraphRoom): number => (sizes[owner][0] + sizes[owner][1]) / 4;
  const fixed = rooms.map((room) => knownCentre(arrangement, room, sizes[room.owner]));
  if (fixed.every(Boolean))
    return { centres: new Map(rooms.map((room, node) => [room, fixed[node] as Vec2])), isTangled: false };

  const drawings = Array.from({ length: DRAWINGS }, () => {
    const edges = graph.links.flatMap(({ from, to, minLength, maxLength }): DrawnEdge[] => {
      const [a, b] = [nodes.get(from), nodes.get(to)];
      const length = radiusOf(from) + radiusOf(to) + Math.min(maxLength, minLength + gap);
      return a === undefined || b === undefined
        ? []
        : [{ a, b, length: length * (1 + JITTER * (random.next() - 0.5)) }];
    });
    space.work += 4 * rooms.length * rooms.length;
    return drawGraph(fixed, edges, random);
  });
  const [best] = drawings.sort((a, b) => a.crossings - b.crossings);
  const isTangled = best.crossings > FEW_CROSSINGS && !fixed.some(Boolean) && space.storeys > 1;
  const points = isTangled ? enlarged(best.points, area * (1 + gap * AREA_PER_GAP)) : best.points;
  const targets = new Map(rooms.map((room, node) => [room, points[node]]));
  if (!fixed.some(Boolean)) {
    // Where floors can lie over each other, each storey is drawn round the same middle.
    for (const group of groupBy(rooms, ({ storey }) => (space.facts.stacks ? storey : 0)).values())
      fitIntoLevel(targets, group, arrangement);
  }
  if (graph.draft.symmetry) alignWithSymmetry(targets, arrangement);
  return { centres: targets, isTangled };
}

/** Takes the points to fill an ellipse evenly, whose area is then 4π times the product of their deviations. */
function enlarged(points: readonly Vec2[], area: number): Vec2[] {
  const deviations = [0, 1].map((axis) => {
    const mean = points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    return Math.sqrt(
      points.reduce((sum, point) => sum + (point[axis] - mean) * (point[axis] - mean), 0) / points.length,
    );
  });
  const scale = Math.max(1, Math.sqrt(area / (4 * Math.PI * deviations[0] * deviations[1])));
  return points.map(([x, z]) => [x * scale, z * scale]);
}

/** Centres the rooms' targets, lays their longer side along the level's, and shrinks them if they do not fit. */
function fitIntoLevel(
  targets: Map<GraphRoom, Vec2>,
  rooms: readonly GraphRoom[],
  { space }: Arrangement,
): void {
  const points = rooms.map((room) => targets.get(room) as Vec2);
  const ranges = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [middles, lengths] = [1, -1].map((sign) =>
    ranges.map((values) => (Math.max(...values) + sign * Math.min(...values)) / (sign > 0 ? 2 : 1)),
  );
  const axes = lengths[0] > lengths[1] === space.width > space.depth ? [0, 1] : [1, 0];
  for (const [index, room] of rooms.entries()) {
    const [x, z] = [space.width, space.depth].map((side, axis) => {
      const own = axes[axis];
      return (
        side / 2 + (points[index][own] - middles[own]) * Math.min(1, Math.max(1, side - 4) / lengths[own])
      );
    });
    targets.set(room, [x, z]);
  }
}

/** Transposes a drawing about the level's middle, if its images then lie more nearly opposite each other. */
function alignWithSymmetry(targets: Map<GraphRoom, Vec2>, { space, graph }: Arrangement): void {
  const extent: Vec2 = [space.width, space.depth];
  const misfitOf = (drawing: ReadonlyMap<GraphRoom, Vec2>): number =>
    [...drawing].reduce((sum, [room, point]) => {
      const [wanted, found] = [
        imageOfPoint(graph.draft.symmetry, point, extent),
        drawing.get(room.image) ?? point,
      ];
      return sum + Math.abs(wanted[0] - found[0]) + Math.abs(wanted[1] - found[1]);
    }, 0);
  const middle = [extent[0] / 2, extent[1] / 2];
  const transposed = new Map(
    [...targets].map(([room, [x, z]]): [GraphRoom, Vec2] => [
      room,
      [middle[0] + z - middle[1], middle[1] + x - middle[0]],
    ]),
  );
  if (misfitOf(transposed) < misfitOf(targets))
    for (const [room, point] of transposed) targets.set(room, point);
}
