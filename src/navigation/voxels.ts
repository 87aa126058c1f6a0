import type { Kit } from "../kit/kit.ts";
import { gradientOf, WIDE_GAP } from "./limits.ts";

/** The grid of columns that a level is cut into, seen from above. */
export interface Voxels {
  /** In metres. */
  readonly width: number;
  /** The steps in which a navmesh gives heights, in metres. Whether floors join is decided on exact heights. */
  readonly height: number;
  /** How many lie along the shorter side of a cell. It is even, so that the cell's centre lies on a corner. */
  readonly perCell: number;
  /** How many are read around a tile, so that its edge comes out as its neighbour's does. */
  readonly border: number;
  /** Whether they are too wide to measure gaps for this agent. */
  readonly isCoarse: boolean;
}

/** The four neighbours of a column. Adding 2 to a direction reverses it. */
export const STEP_X = [1, 0, -1, 0];
export const STEP_Z = [0, 1, 0, -1];

const PER_CELL = { min: 8, max: 256 };
/** In agent radii. */
const WIDTH = { min: 1 / 4, max: 1 / 2 };
/** In voxels: how far beyond the agent's clearance the other side of a gap is looked for. */
const BORDER_PADDING = 2;
/** Keeps 4 / 0.2 from being rounded up to 21. */
const ROUNDING = 1e-6;

export function voxelsFor({ agent, cellSize }: Kit): Voxels {
  const side = Math.min(cellSize[0], cellSize[2]);
  // On the steepest stairs, the steps that fall into one voxel must not add up to more than the agent's climb.
  const forStairs = agent.climb / (2 * gradientOf(agent.slope) + Number.EPSILON);
  const wanted = Math.min(WIDTH.max * agent.radius, Math.max(WIDTH.min * agent.radius, forStairs));
  const perCell = Math.min(PER_CELL.max, Math.max(PER_CELL.min, 2 * Math.ceil(side / wanted / 2 - ROUNDING)));
  const width = side / perCell;
  return {
    width,
    height: Math.min(width / 2, agent.height / 8),
    perCell,
    border: Math.ceil((agent.radius * WIDE_GAP) / width - ROUNDING) + BORDER_PADDING,
    isCoarse: width > WIDTH.max * agent.radius * (1 + ROUNDING),
  };
}
