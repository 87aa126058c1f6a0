import type { MarkerSpec } from "../../level/room-graph.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Owner } from "../graph/indexed-graph.ts";
import type { CellUse } from "../read-floor.ts";
import type { LayoutSpace } from "../space.ts";

export interface PlanCell {
  readonly use: CellUse;
  /** The room or link that it is part of. */
  readonly owner: Owner;
  /** The id of its room. */
  readonly room?: string;
  /** Its floor was settled before the layout. */
  readonly isGiven: boolean;
  /** The cells that a walker can go on to. */
  joined: number[];
  /** A bit for each face where that should be through a doorway, and for each that must be a wall. */
  doorSides: number;
  wallSides: number;
  readonly markers: MarkerSpec[];
  /** Set in a room that is one module. */
  readonly variant?: number;
  /** The tags that it should be built from. */
  theme?: readonly string[];
  /** Whether it should hold cover, if that is not left to the solver. */
  hasCover?: boolean;
  /** It is diagonal if it lies in a corner and the kit has such a floor. */
  isCut?: boolean;
  /** A thin wall should stand in it, and not in its neighbour, so that the wall runs straight. */
  hasPartition?: boolean;
  /** What it is part of, if the kit should show that. */
  kind?: "tunnel" | "bridge";
}

/** Where a level's floors, walls, doors, stairs and markers go. Any kit builds from it. */
export interface FloorPlan {
  readonly space: LayoutSpace;
  readonly cells: ReadonlyMap<number, PlanCell>;
  /** Whether all other cells have no floor. If not, they are left to the solver. */
  readonly isCarved: boolean;
  /** The part of the space that becomes the level. */
  readonly origin: Vec3;
  readonly size: Vec3;
}

/** A cell of the plan's space, as the level has it. */
export function toLevelCell({ space, origin }: FloorPlan, cell: number): Vec3 {
  return [space.x(cell) - origin[0], space.y(cell) - origin[1], space.z(cell) - origin[2]];
}

/** -1 for a cell that is masked. */
export function toPlanCell({ space, origin }: FloorPlan, [x, y, z]: Vec3): number {
  return space.at(x + origin[0], y + origin[1], z + origin[2]);
}

/** The plan with no more space than it needs, and a margin of one cell, or of three for a kit's buildings. */
export function cropPlan(plan: FloorPlan): FloorPlan {
  const { space } = plan;
  const margin = space.facts.compiled.kit.buildings ? 3 : 1;
  const [low, high] = [
    [Infinity, 0, Infinity],
    [0, 0, 0],
  ];
  for (const cell of plan.cells.keys()) {
    for (const [axis, at] of space.grid.cellAt(cell).entries()) {
      low[axis] = Math.min(low[axis], Math.max(0, at - margin));
      high[axis] = Math.max(high[axis], axis === 1 ? at : at + margin);
    }
  }
  // Where floors do not stack, the storeys above them hold roofs.
  if (!space.facts.stacks) high[1] = space.storeys;
  const [width, storeys, depth] = high.map((at, axis) => Math.min(at + 1, space.grid.size[axis]) - low[axis]);
  return { ...plan, origin: [low[0], low[1], low[2]], size: [width, storeys, depth] };
}
