import type { RgbaImage } from "../../io/images/image.ts";
import type { Level } from "../../level/placements.ts";
import type { NavmeshPolygon } from "../../navigation/navmesh.ts";
import { convex, forEachCovered } from "./paint.ts";
import { isOnStorey, pictureScale, toPicturePoint, type Viewport } from "./viewport.ts";

/** Unreachable pixels are darkened towards this red, green and blue, by the share `DIMMING`. */
const DIM_COLOUR = [52, 58, 78];
const DIMMING = 0.36;
/** In agent radii. The navmesh keeps one radius and a little more away from walls, so it is grown by this much. */
const NAVMESH_MARGIN = 1.5;

/** Dims all but the floor, so that the streets stand out from the roofs. */
export function dimUnreachable(
  image: RgbaImage,
  viewport: Viewport,
  level: Level,
  floor: readonly NavmeshPolygon[],
  storey?: number,
): void {
  const margin = NAVMESH_MARGIN * level.kit.agent.radius * pictureScale(viewport);
  const lit = new Float32Array(image.width * image.height);
  for (const { cell, vertices } of floor) {
    if (!isOnStorey(cell, storey)) continue;
    const corners = vertices.map((vertex) => toPicturePoint(viewport, vertex));
    forEachCovered(image, convex(corners), margin, (pixel, cover) => {
      lit[pixel] = Math.max(lit[pixel], cover);
    });
  }
  const { data } = image;
  for (let pixel = 0; pixel < lit.length; pixel++) {
    const dimming = DIMMING * (1 - lit[pixel]);
    for (let channel = 0, at = pixel * 4; channel < 3; channel++, at++)
      data[at] += Math.min(0, DIM_COLOUR[channel] - data[at]) * dimming;
  }
}
