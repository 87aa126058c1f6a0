import { InputError } from "../../errors/input-error.ts";
import type { RgbaImage } from "../../io/images/image.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import type { Level } from "../../level/placements.ts";
import { isBent, placedMesh, positionOf } from "../../level/poses.ts";
import { listShown } from "../../level/shown.ts";
import type { Navmesh, NavmeshPolygon } from "../../navigation/navmesh.ts";
import { LevelQuery } from "../../verify/level-query.ts";
import type { Report } from "../../verify/report.ts";
import { annotate } from "./annotate.ts";
import { colourHeights } from "./colour-heights.ts";
import { dimUnreachable } from "./dim-unreachable.ts";
import { drawLegend } from "./draw-legend.ts";
import { chooseHeightScale, type HeightScale } from "./height-scale.ts";
import { lightRelief } from "./light.ts";
import { Relief } from "./relief.ts";
import { fitViewport, toPicturePoint } from "./viewport.ts";

export interface TopDownOptions {
  /** The picture's longer side in pixels, from 16 to 4096. @default 1024 */
  readonly pixels?: number;
  /** The level's report, to draw its routes, faults and fallback cells. */
  readonly report?: Report;
  /** The level's navmesh, to dim what cannot be walked to from a spawn, and to colour the rest by height. */
  readonly navmesh?: Navmesh;
  /** Cut the level at head height on this storey, counted from 0, to look under roofs. Only that storey is marked. */
  readonly storey?: number;
  /** Draw the rooms and the markers, and use the report and the navmesh. @default true */
  readonly marks?: boolean;
  /** Colour the floor by its height, unless it is flat or a `storey` is given. It needs the navmesh. @default true */
  readonly heights?: boolean;
}

export const MIN_PIXELS = 16;
export const DEFAULT_PIXELS = 1024;
const MAX_PIXELS = 4096;
/** A storey is cut at no more than this share of its height, so that the cut stays below the next floor. */
const MAX_CUT_HEIGHT = 0.9;

/**
 * A level from above, with +x to the right and +z down, drawn from its triangles without WebGL.
 * Where there is nothing, the picture is transparent.
 */
export function renderTopDown(level: Level, options: TopDownOptions = {}): RgbaImage {
  const { pixels = DEFAULT_PIXELS, report, storey, marks = true } = options;
  checkPixels(pixels);
  const { cellSize, agent } = level.kit;
  const cut =
    storey === undefined
      ? undefined
      : storey * cellSize[1] + Math.min(agent.height, MAX_CUT_HEIGHT * cellSize[1]);
  const relief = drawRelief(level, pixels, cut);
  const image = lightRelief(relief, Math.min(cellSize[0], cellSize[2]));
  if (!marks) return image;
  const { floor, scale } = findShownFloor(level, options);
  if (scale) {
    colourHeights(image, relief, floor, scale, agent);
    const corners = floor.flatMap(({ vertices }) =>
      vertices.map((at) => toPicturePoint(relief.viewport, at)),
    );
    drawLegend(image, scale, corners);
  } else if (floor.length > 0) dimUnreachable(image, relief.viewport, level, floor, storey);
  annotate(image, relief, level, { report, storey, tintsRooms: !scale });
  return image;
}

/** What can be walked to from a spawn or an entrance, and the scale of its colours if it gets any. */
export function findShownFloor(
  level: Level,
  { navmesh, storey, marks = true, heights = true }: TopDownOptions,
): { floor: NavmeshPolygon[]; scale?: HeightScale } {
  if (!navmesh || !marks) return { floor: [] };
  const floor = Array.from(new LevelQuery(level, navmesh).reachableByPlayers(), (at) => navmesh.polygons[at]);
  const isWanted = heights && storey === undefined;
  return { floor, scale: isWanted ? chooseHeightScale(floor, level.kit.agent.climb) : undefined };
}

export function checkPixels(pixels: number): void {
  if (!(pixels >= MIN_PIXELS && pixels <= MAX_PIXELS))
    throw new InputError(`A top-down view is ${MIN_PIXELS} to ${MAX_PIXELS} pixels long, not ${pixels}.`);
}

/** Whatever is higher than `cut`, in metres, is left out. */
export function drawRelief(level: Level, pixels: number, cut?: number): Relief {
  const relief = new Relief(fitViewport(level, pixels), cut);
  drawPlacements(relief, level);
  if (cut !== undefined) relief.closeSections();
  return relief;
}

function drawPlacements(relief: Relief, level: Level): void {
  const shape = cellShapeOf(level.kit);
  let moved = new Float32Array(0);
  for (const {
    module: { mesh },
    placement,
  } of listShown(level)) {
    if (isBent(level) || placement.angle) {
      for (const part of placedMesh(level, placement, mesh)) relief.draw(part, part.positions, false);
      continue;
    }
    const [x, y, z] = positionOf(level, placement);
    const [xx, , xz] = shape.orientPoint([1, 0, 0], placement);
    const [zx, , zz] = shape.orientPoint([0, 0, 1], placement);
    for (const part of mesh) {
      const { positions } = part;
      if (moved.length < positions.length) moved = new Float32Array(positions.length);
      for (let at = 0; at < positions.length; at += 3) {
        moved[at] = x + positions[at] * xx + positions[at + 2] * zx;
        moved[at + 1] = y + positions[at + 1];
        moved[at + 2] = z + positions[at] * xz + positions[at + 2] * zz;
      }
      relief.draw(part, moved, placement.mirrored);
    }
  }
}
