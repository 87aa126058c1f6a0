import type { RgbaImage } from "../../io/images/image.ts";
import type { Level } from "../../level/placements.ts";
import type { Navmesh } from "../../navigation/navmesh.ts";
import { LevelQuery } from "../../verify/level-query.ts";
import { pictureScale, pointIn, type Viewport } from "./frame.ts";
import { convex, forEachCovered } from "./paint.ts";

/** The dusk that the rest sinks into, and by how much. */
const DUSK = [52, 58, 78];
const DIMMING = 0.36;

/** Dims what cannot be walked to from a spawn or an entrance, so that the streets stand out from the roofs. */
export function spotlight(image: RgbaImage, frame: Viewport, level: Level, navmesh: Navmesh): void {
  const survey = new LevelQuery(level, navmesh);
  const reached = survey.reachableFrom([...survey.cellsTagged("spawn"), ...survey.cellsTagged("entrance")]);
  if (reached.size === 0) return;
  // The navmesh keeps the agent's radius, and a little more, away from walls.
  const margin = 1.5 * level.kit.agent.radius * pictureScale(frame);
  const lit = new Float32Array(image.width * image.height);
  for (const polygon of reached) {
    const corners = navmesh.polygons[polygon].vertices.map((vertex) => pointIn(frame, vertex));
    forEachCovered(image, convex(corners), margin, (pixel, cover) => {
      lit[pixel] = Math.max(lit[pixel], cover);
    });
  }
  const { data } = image;
  for (let pixel = 0; pixel < lit.length; pixel++) {
    const dimming = DIMMING * (1 - lit[pixel]);
    for (let channel = 0, at = pixel * 4; channel < 3; channel++, at++)
      data[at] += Math.min(0, DUSK[channel] - data[at]) * dimming;
  }
}
