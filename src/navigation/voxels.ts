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

const PER_CELL = { min: 8, max: 128 };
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
    agentHeight: Math.max(3, Math.ceil(agent.height / height - ROUNDING)),
    agentClimb: Math.floor(agent.climb / height + ROUNDING),
    slope: agent.slope,
    border: agentRadius + 3,
  };
}
