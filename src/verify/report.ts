import type { Marker, Room } from "../level/markers.ts";
import type { Fault } from "../level/placements.ts";
import type { Obstacle } from "../navigation/obstacles.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Finding } from "./finding.ts";
import type { MapMeasure } from "./map-measures/map-measure.ts";

/** The shortest walk from one spawn to one objective. */
export interface Path {
  readonly spawn: Vec3;
  readonly objective: Vec3;
  /** The names of the two markers, if they have any. */
  readonly from?: string;
  readonly to?: string;
  /** Whether the objective can be reached. If not, the path has no length, chokes or points. */
  readonly complete: boolean;
  /** In metres. */
  readonly length: number | null;
  readonly chokes: readonly Vec3[];
  readonly points: readonly Vec3[];
  /** Why it is not complete. Of a level with many such paths, only the first are explained. */
  readonly obstacle?: Obstacle;
}

export interface ReportMarker extends Omit<Marker, "room"> {
  /** Where the agent stands in its cell, in metres. */
  readonly position: Vec3;
  /** The id of the room that it stands in. */
  readonly room: string | null;
}

/** A sign that a kit was guessed wrongly. */
export type DebrisKind = "no-floor" | "floating" | "unused";

export interface ReportFault extends Fault {
  /** Set if it says that the level is debris. Such a fault or warning comes first. */
  readonly debris?: DebrisKind;
  /** Set if the fault shows only on the navmesh. */
  readonly obstacle?: Obstacle;
}

/** The finding for one of the scene's requirements. */
export interface Verdict extends Finding {
  readonly name: string;
  readonly type: string;
}

/** What checking a level found. It is plain JSON. */
export interface Report {
  /** No fault, and every requirement met. */
  readonly ok: boolean;
  /** Broken rules and constraints, empty cells, placements that the kit cannot make. */
  readonly faults: readonly ReportFault[];
  /** What leaves `ok` as it is, but should be seen first: broken paths, and reasons to doubt the navmesh. */
  readonly warnings: readonly ReportFault[];
  /** The cells that nothing fitted, and that hold the scene's fallback module. */
  readonly fallbackCells: readonly Vec3[];
  readonly counts: { readonly spawns: number; readonly objectives: number; readonly chokes: number };
  /** One for each pair of a spawn and an objective. Empty if there are more than 5,000 pairs. */
  readonly paths: readonly Path[];
  readonly requirements: readonly Verdict[];
  /** What helps to choose between seeds, beside the figures of professional maps. Only in the game mode "bomb". */
  readonly measures?: readonly MapMeasure[];
  readonly rooms: readonly Room[];
  /** Modules with a tag such as "spawn", or one that a requirement names, are among them. */
  readonly markers: readonly ReportMarker[];
}

/** The faults and the unmet requirements together. Of two levels, the one with fewer is the better. */
export function countProblems({ faults, requirements }: Report): number {
  return faults.length + requirements.filter(({ ok }) => !ok).length;
}
