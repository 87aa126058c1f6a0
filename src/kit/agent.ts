import type { Vec3 } from "../topology/space.ts";

/** Who walks the level. Lengths in metres. */
export interface Agent {
  readonly radius: number;
  readonly height: number;
  /** The highest step. */
  readonly climb: number;
  /** The steepest slope, in degrees. */
  readonly slope: number;
  /** The deepest fall that a route may use. A player can fall further. @default 0 */
  readonly drop?: number;
  /** The highest ledge that the agent can jump onto. @default 0 */
  readonly jump?: number;
}

export const DEFAULT_AGENT: Agent = { radius: 0.4, height: 1.8, climb: 0.4, slope: 45 };

/** In metres. A kit with narrower cells is taken to be modelled as a miniature. */
const FULL_SIZE_CELL = 4;

/** The default agent, shrunk in proportion for a miniature kit. */
export function agentFor(cellSize: Vec3): Agent {
  const scale = Math.min(1, cellSize[0] / FULL_SIZE_CELL, cellSize[2] / FULL_SIZE_CELL);
  const scaled = (length: number): number => Number((length * scale).toPrecision(3));
  const { radius, height, climb, slope } = DEFAULT_AGENT;
  return { radius: scaled(radius), height: scaled(height), climb: scaled(climb), slope };
}
