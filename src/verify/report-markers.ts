import { centreOfCell } from "../level/cells.ts";
import { LANDMARK_TAGS } from "../level/landmarks.ts";
import type { Level } from "../level/placements.ts";
import { findMarkers } from "./find-markers.ts";
import type { LevelQuery } from "./level-query.ts";
import type { ReportMarker } from "./report.ts";

/** With more markers than this, each is put at the centre of its cell, since finding a spot may take a search. */
const MAX_LOCATED = 2000;

/** The level's markers, and its modules that have a landmark's tag or one of `tags`. */
export function listReportMarkers(level: Level, tags: readonly string[], query?: LevelQuery): ReportMarker[] {
  const markers = findMarkers(level, [...LANDMARK_TAGS, ...tags]);
  return markers.map(({ room = null, ...marker }) => {
    const isLocated = query?.grid.contains(marker.cell) && markers.length <= MAX_LOCATED;
    const spot = isLocated ? query?.standingSpot(query.grid.indexOf(marker.cell)) : undefined;
    return { ...marker, position: spot?.point ?? centreOfCell(level, marker.cell), room };
  });
}
