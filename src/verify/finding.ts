import type { Obstacle } from "../navigation/obstacles.ts";
import type { Vec3 } from "../topology/space.ts";
import type { LevelQuery } from "./level-query.ts";

/** The most pairs of cells whose `lines` a finding holds. */
export const MAX_PAIRS_SHOWN = 16;

/** What verifying a requirement found. */
export interface Finding {
  readonly ok: boolean;
  /** Met, but so closely that a navmesh built with other settings might not agree. */
  readonly narrowly?: boolean;
  /** What was found, for people to read. */
  readonly measured: string;
  /** What was asked for, for people to read. */
  readonly wanted: string;
  /** For tables and scripts. What could not be measured is null. */
  readonly measures: Readonly<Record<string, number | null>>;
  /** The cells where it fails or, if it is met, the cells that were measured. */
  readonly cells: readonly Vec3[];
  /** Evidence to draw, in metres: walks, sight lines, widths. */
  readonly lines?: readonly (readonly Vec3[])[];
  /** What blocks a way that should be open, or the tight spot or ledge on a way that should be shut. */
  readonly obstacles?: readonly Obstacle[];
}

/** If no cell has one of these tags, the finding that says so. A requirement with nothing to measure is unmet. */
export function missingTag(
  query: LevelQuery,
  tags: readonly string[],
  wanted: string,
  measures: readonly string[],
): Finding | undefined {
  const missing = tags.find((tag) => query.cellsTagged(tag).length === 0);
  if (missing === undefined) return undefined;
  const unmeasured = Object.fromEntries(measures.map((name) => [name, null]));
  return { ok: false, measured: `no cell tagged "${missing}"`, wanted, measures: unmeasured, cells: [] };
}
