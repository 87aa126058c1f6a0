import type { Placement } from "../../level/placements.ts";
import type { FurnishingJob } from "../job.ts";
import { findOpenGround } from "./open-ground.ts";
import { listProps } from "./placed-props.ts";
import { lineRoads } from "./roadside-props.ts";
import { scatterProps } from "./scatter-props.ts";
import { SurfaceMap } from "./surface-map.ts";

/** A kit whose tiles bring their own trees and rocks needs fewer props. */
const DENSITY_AMONG_SCENERY = 0.4;

/** Lines the roads, and scatters props over open land and water. A kit of parts furnishes its rooms itself. */
export function furnishOutdoors(job: FurnishingJob): Placement[] {
  const { level } = job;
  if (level.kit.analysis?.inventory?.kind === "parts") return [];
  const map = new SurfaceMap(level);
  let added = lineRoads(map, job);
  const hasWoods = level.kit.modules.some(
    ({ tile, weight }) => tile?.ground === 0 && tile.cover === "scenery" && weight > 0,
  );
  const density = job.density * (hasWoods ? DENSITY_AMONG_SCENERY : 1);
  for (const place of ["ground", "water"] as const) {
    if (listProps(job.props, place).length === 0) continue;
    const soFar = { ...level, placements: level.placements.concat(added) };
    added = added.concat(
      scatterProps(findOpenGround(level, map, place), { ...job, level: soFar, density }, place),
    );
  }
  return added;
}
