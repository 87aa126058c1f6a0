import type { Kit } from "../kit/kit.ts";

/** The kit's agent in Recast's terms. Recast takes whole voxels, and would read a radius of 0.4 as 0. */
export interface Voxels {
  /** A voxel's width and height, in metres. */
  readonly width: number;
  readonly height: number;
  readonly agentRadius: number;
  readonly agentHeight: number;
  readonly agentClimb: number;
  readonly slope: number;
  /** The voxels built around a tile, so that its edge comes out as its neighbour's does. */
  readonly border: number;
}

/**
 * How far a heightfield starts below the lowest floor, in voxels. Not a whole number, so that floors at round heights
 * do not lie on the boundary between two voxels, where they would round either way by chance.
 */
export const BOTTOM_OFFSET = 0.9;

/** The limits on the number of voxels across a cell. */
const PER_CELL = { min: 8, max: 128 };
/** In voxels: the least that Recast accepts. */
const MIN_AGENT_HEIGHT = 3;
/** In voxels: how much wider than the agent's radius a tile's border is. */
const BORDER_PADDING = 3;
/** Keeps 1.8 / 0.1 from being rounded up to 19. */
const ROUNDING = 1e-6;

export function voxelsFor({ agent, cellSize }: Kit): Voxels {
  const side = Math.min(cellSize[0], cellSize[2]);
  const perCell = Math.floor((2 * side) / agent.radius + ROUNDING);
  const width = side / Math.min(PER_CELL.max, Math.max(PER_CELL.min, perCell));
  const height = width / 2;
  const agentRadius = Math.ceil(agent.radius / width - ROUNDING);
  return {
    width,
    height,
    agentRadius,
    agentHeight: Math.max(MIN_AGENT_HEIGHT, Math.ceil(agent.height / height - ROUNDING)),
    agentClimb: Math.floor(agent.climb / height + ROUNDING),
    slope: agent.slope,
    border: agentRadius + BORDER_PADDING,
  };
}
