import type { Module } from "../kit/kit.ts";
import type { Level } from "../level/placements.ts";
import type { Random } from "../solver/random.ts";
import type { Vec3 } from "../topology/space.ts";

/** A level that is to get props. */
export interface FurnishingJob {
  /** With the props that it has already. */
  readonly level: Level;
  /** The kit's modules that have a `prop`, and a weight above 0. */
  readonly props: readonly Module[];
  /** 1 is usual, and 2 is crowded. */
  readonly density: number;
  readonly random: Random;
  /** Whether a cell may get new props. */
  mayChange(cell: Vec3): boolean;
}
