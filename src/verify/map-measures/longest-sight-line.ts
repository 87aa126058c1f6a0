import { castRay, meetsSameTriangle, type RayHit } from "../../navigation/rays.ts";
import { findLongestLine, type StraightLine } from "../../navigation/straight-lines.ts";
import type { Solid } from "../../navigation/triangles.ts";
import { EYE_HEIGHT } from "../../scene/requirements/kinds.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { LevelQuery } from "../level-query.ts";
import type { ReachedFloor } from "../reached-floor.ts";
import type { Measurement } from "./map-measure.ts";

/** The longest straight line over the floor along which two players see each other. */
export function measureSightLine(query: LevelQuery, { grid }: ReachedFloor): Measurement {
  const eye = EYE_HEIGHT * query.level.kit.agent.height;
  const eyesAt = (ends: StraightLine["ends"]): Vec3[] => ends.map(([x, y, z]) => [x, y + eye, z]);
  // What stopped one line will most likely stop the next, so it is tried first.
  let hit: RayHit<Solid> | undefined;
  const line = findLongestLine(grid, (ends) => {
    const [from, to] = eyesAt(ends);
    if (!hit || !meetsSameTriangle(hit, from, to)) hit = castRay(query.drawnSolids, from, to, "any");
    return !hit;
  });
  return line ? { value: line.length, lines: [eyesAt(line.ends)] } : {};
}
