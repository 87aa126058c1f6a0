import type { Agent } from "../kit/agent.ts";

/** What a walker can pass, in metres and degrees. Every value is inclusive. */
export interface Limits {
  /** The narrowest gap between two walls. */
  readonly gap: number;
  /** How far the walker's centre keeps from a wall where there is room. */
  readonly clearance: number;
  /** Whether it keeps as far from a ledge as from a wall. */
  readonly avoidsLedges: boolean;
  readonly headroom: number;
  readonly climb: number;
  readonly slope: number;
  readonly drop: number;
  readonly jump: number;
  /** Whether what the voxels leave in doubt is passable. */
  readonly isLenient: boolean;
}

/** In agent diameters: a gap that is certainly wide enough. */
export const WIDE_GAP = 1.25;
/**
 * In agent diameters. A gap of 0.75 must be a wall, and one that runs across the voxels can measure up to a tenth
 * too wide.
 */
const NARROW_GAP = 0.825;
/** In agent radii. Less would leave no more ways open, and would let a walker through a narrow gap in a thin wall. */
const LENIENT_CLEARANCE = 0.9;
/** In degrees: how much too steep a slope must be to be a wall for certain. */
const SLOPE_MARGIN = 3;
/** Keep a slope or a length that is exactly at a limit on the right side of it, in spite of rounded coordinates. */
const SLOPE_TOLERANCE = 0.25;
const LENGTH_TOLERANCE = 1 / 50;

/** How much too high a step, or too low a ceiling, must be to be a wall for certain: 5 cm, or less for a small agent. */
function heightMargin({ height }: Agent): number {
  return Math.min(0.05, height / 36);
}

/** What the agent can pass for certain. A route is only claimed within these limits. */
export function strictLimits(agent: Agent): Limits {
  const tolerance = heightMargin(agent) * LENGTH_TOLERANCE;
  return {
    gap: 2 * agent.radius * WIDE_GAP - tolerance,
    clearance: agent.radius * WIDE_GAP - tolerance,
    avoidsLedges: true,
    headroom: agent.height - tolerance,
    climb: agent.climb + tolerance,
    slope: agent.slope + SLOPE_TOLERANCE,
    drop: (agent.drop ?? 0) + tolerance,
    jump: (agent.jump ?? 0) + tolerance,
    isLenient: false,
  };
}

/** What a player might pass, falls of any depth included. Only what is beyond these limits is claimed to be a wall. */
export function lenientLimits(agent: Agent): Limits {
  const margin = heightMargin(agent) * (1 - LENGTH_TOLERANCE);
  return {
    gap: 2 * agent.radius * NARROW_GAP,
    clearance: agent.radius * LENIENT_CLEARANCE,
    avoidsLedges: false,
    headroom: agent.height - margin,
    climb: agent.climb + margin,
    slope: agent.slope + SLOPE_MARGIN - SLOPE_TOLERANCE,
    drop: Number.POSITIVE_INFINITY,
    jump: (agent.jump ?? 0) + margin,
    isLenient: true,
  };
}

/** The rise over one metre of a slope in degrees. It stays finite for a wall. */
export function gradientOf(slope: number): number {
  return Math.tan((Math.min(slope, 89.9) * Math.PI) / 180);
}
