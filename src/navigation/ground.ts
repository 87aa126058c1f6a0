import { compileKit } from "../kit/compile.ts";
import { listRooms } from "../level/markers.ts";
import { cellsWithVariant, toVariants } from "../level/placements.ts";
import { Grid } from "../topology/grid.ts";
import type { Vec3 } from "../topology/space.ts";
import { most } from "../util/lists.ts";
import { Footing } from "./heightfield.ts";
import { floorsOfVariant, mainFloorOf } from "./module-floors.ts";
import { isInsideSolid } from "./rays.ts";
import { type Leaps, Reach } from "./reach.ts";
import type { Recast } from "./recast.ts";
import { heightOf, type Place, type SpanGraph } from "./span-graph.ts";
import { deriveWalkability } from "./walkability.ts";

/**
 * The level's floor: its ground, and all that can be walked to from there. So the hollow of a solid and a top that
 * nothing leads to are left out, but a room that is cut off is not. The lowest floor of a cell is ground if
 * - it is one of the `landmarks`,
 * - or it lies low in a cell of a room, and no higher than most of that room's floor,
 * - or it lies at the bottom of the lowest storey,
 * - or it lies low in its cell, and the kit has modules that could lead to it.
 */
export async function findFloor(
  recast: Recast,
  graph: SpanGraph,
  landmarks: readonly Vec3[],
  leaps?: Leaps,
): Promise<Reach> {
  const { kit, size, placements } = graph.level;
  const compiled = compileKit(kit);
  const grid = new Grid(size);
  const { variants } = toVariants(compiled, grid, placements);
  const heightOfFloor = (variant: number): number =>
    mainFloorOf(floorsOfVariant(recast, kit, compiled.variants[variant]), kit)?.height ?? Infinity;
  const heightIn = (cell: number): number => heightOfFloor(variants[cell]);

  const floor = new Reach(graph, leaps);
  const hollows = new Reach(graph);
  const addGround = (cell: number): boolean => {
    const ground = lowestPlaces(graph.placesIn(cell, Footing.Walkable), graph, floor, hollows);
    for (const place of ground) if (!floor.has(place) && !isHollow(place, graph, hollows)) floor.add(place);
    return ground.length > 0;
  };
  /** The top of a module that fills its cell lies in the cell above. */
  const addGroundOrTop = (cell: number): void => {
    const above = cell + size[0] * size[2];
    if (!addGround(cell) && above < grid.cellCount) addGround(above);
  };

  const filled = (among: readonly Vec3[]): number[] =>
    among
      .filter((cell) => grid.contains(cell))
      .map((cell) => grid.indexOf(cell))
      .filter((cell) => variants[cell] >= 0);

  const tagged = filled(landmarks);
  const atBottom = cellsWithVariant(
    variants.subarray(0, size[0] * size[2]),
    (variant) => heightOfFloor(variant) <= kit.agent.climb,
  );
  for (const cell of tagged) addGroundOrTop(cell);
  for (const cell of atBottom) if (mayHaveUnreachedGround(cell, graph, floor)) addGround(cell);

  // In a kit of blocks, even a start's floor lies at the top of its cell.
  const low = most([
    kit.cellSize[1] / 2,
    ...tagged
      .map(heightIn)
      .filter(Number.isFinite)
      .map((height) => height + graph.voxels.height),
  ]);
  const isEmpty = floor.cells.size === 0;
  for (const room of listRooms(graph.level)) {
    const own = filled(room.cells).filter((cell) => heightIn(cell) < low);
    const heights = own.map(heightIn).sort((a, b) => a - b);
    // The top of a crate that fills its cell is not the room's floor.
    const highest = heights[(heights.length - 1) >> 1] + kit.agent.climb;
    for (const cell of own) if (!floor.cells.has(cell) && heightIn(cell) <= highest) addGroundOrTop(cell);
  }
  // A stairwell's floor is the flight under it. What lies lowest in the well itself is the top of a wall.
  const isOverOwnFloor = (variant: number): boolean =>
    compiled.variants[variant].offset[1] > 0 && heightOfFloor(variant) < 0;
  const unreached = variants.slice();
  for (const cell of floor.cells) unreached[cell] = -1;
  const others = cellsWithVariant(
    unreached,
    (variant) => !isOverOwnFloor(variant) && heightOfFloor(variant) < (isEmpty ? Infinity : low),
  );
  if (others.length === 0) return floor;
  const { floors } = await deriveWalkability(compiled);
  for (const cell of others) if (floors[variants[cell]].length > 0) addGroundOrTop(cell);
  return floor;
}

/**
 * Whether a cell has floor that is not reached, and no more than a step above the lowest that is. It may be narrow,
 * since none is measured here.
 */
function mayHaveUnreachedGround(cell: number, graph: SpanGraph, floor: Reach): boolean {
  let reached = Infinity;
  let unreached = Infinity;
  graph.forEachRowIn(cell, ({ index, field: { starts, top, footing }, cells }, first, end) => {
    const marks = floor.marks.get(index);
    for (let span = starts[first]; span < starts[end]; span++) {
      if (footing[span] < Footing.Walkable || cells[span] !== cell) continue;
      if (marks !== undefined && marks[span] === 1) {
        if (top[span] < reached) reached = top[span];
      } else if (top[span] < unreached) unreached = top[span];
    }
  });
  return unreached < Infinity && unreached <= reached + graph.limits.climb;
}

/** The places that lie within a step of the lowest one that is not in a hollow. */
function lowestPlaces(places: Place[], graph: SpanGraph, floor: Reach, hollows: Reach): Place[] {
  for (let left = places; left.length > 0; left = left.filter((place) => !hollows.has(place))) {
    let lowest = left[0];
    for (const place of left) if (heightOf(place) < heightOf(lowest)) lowest = place;
    const highest = heightOf(lowest) + graph.limits.climb;
    if (floor.has(lowest) || !isHollow(lowest, graph, hollows))
      return left.filter((place) => heightOf(place) <= highest);
  }
  return [];
}

/** Whether a place lies inside a closed solid. If so, all the floor around it is added to `hollows`. */
function isHollow(place: Place, graph: SpanGraph, hollows: Reach): boolean {
  if (hollows.has(place)) return true;
  const [x, y, z] = graph.pointOf(place);
  const solids = graph.solidsIn(place.tile).map(({ solid }) => solid);
  if (!isInsideSolid(solids, [x, y + graph.limits.headroom / 2, z])) return false;
  hollows.add(place);
  return true;
}
