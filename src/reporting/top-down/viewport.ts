import type { RgbaImage } from "../../io/images/image.ts";
import { boundsOfLevel } from "../../level/cells.ts";
import type { Level } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Point } from "./paint.ts";

const PEN_DIVISOR = 10;

/** The ground that a relief covers: its top left corner in metres, and its size in pixels. */
export interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly pixelsPerMetre: number;
  readonly width: number;
  readonly height: number;
}

/** The viewport that shows a whole level in a picture whose longer side is `pixels`. */
export function fitViewport(level: Level, pixels: number): Viewport {
  const { min, max } = boundsOfLevel(level);
  const [across, down] = [max[0] - min[0], max[2] - min[2]];
  const scale = Math.round(pixels) / Math.max(across, down);
  const [width, height] = [across, down].map((metres) => 2 * Math.max(1, Math.round(metres * scale)));
  return { left: min[0], top: min[2], pixelsPerMetre: 2 * scale, width, height };
}

/** The finished picture's pixels per metre. The relief has twice as many, for anti-aliasing. */
export function pictureScale({ pixelsPerMetre }: Viewport): number {
  return pixelsPerMetre / 2;
}

/** Where a point of the level lies in the picture. */
export function toPicturePoint(viewport: Viewport, [x, , z]: Vec3): Point {
  return [(x - viewport.left) * pictureScale(viewport), (z - viewport.top) * pictureScale(viewport)];
}

/** The shorter side of a cell, in the picture's pixels. */
export function cellPixels(viewport: Viewport, { kit: { cellSize } }: Level): number {
  return Math.min(cellSize[0], cellSize[2]) * pictureScale(viewport);
}

/**
 * The unit that marks are measured in, in pixels. It grows with the picture and not with the cells, so that marks
 * neither vanish on a large level nor hide a small one.
 */
export function penSize({ width, height }: RgbaImage): number {
  return Math.sqrt(Math.max(width, height)) / PEN_DIVISOR;
}

/** Without a storey, every cell is shown. */
export function isOnStorey([, y]: Vec3, storey: number | undefined): boolean {
  return storey === undefined || y === storey;
}
