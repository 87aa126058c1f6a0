import type { RgbaImage } from "../../io/images/image.ts";
import type { Colour } from "../../kit/geometry/surface-colour.ts";

/** The gap in the middle of each side of `brackets`, as a share of the side. */
const BRACKET_GAP = 0.4;
/** A corner grows by more than the margin: a diamond's by √2 times as much. */
const CORNER_GROWTH = 1.5;

/** In pixels. */
export type Point = readonly [x: number, y: number];

/** A figure as its signed distance field, which makes anti-aliasing and outlines simple. */
export interface Figure {
  readonly centre: Point;
  /** How far it reaches from its centre, along x and y. */
  readonly extent: Point;
  /** The distance to its edge from a point that is relative to its centre. Negative inside. */
  distance(x: number, y: number): number;
}

export function disc(centre: Point, radius: number): Figure {
  return { centre, extent: [radius, radius], distance: (x, y) => Math.sqrt(x * x + y * y) - radius };
}

export function ring(centre: Point, radius: number, halfWidth: number): Figure {
  const distance = (x: number, y: number): number => Math.abs(Math.sqrt(x * x + y * y) - radius) - halfWidth;
  return { centre, extent: [radius + halfWidth, radius + halfWidth], distance };
}

export function diamond(centre: Point, radius: number): Figure {
  const distance = (x: number, y: number): number => (Math.abs(x) + Math.abs(y) - radius) * Math.SQRT1_2;
  return { centre, extent: [radius, radius], distance };
}

/** The four corners of a square, which frame what is in it without hiding it. */
export function brackets(centre: Point, radius: number, thickness: number): Figure {
  const distance = (x: number, y: number): number => {
    const [far, near] = [Math.max(Math.abs(x), Math.abs(y)), Math.min(Math.abs(x), Math.abs(y))];
    return Math.max(far - radius, radius - thickness - far, BRACKET_GAP * radius - near);
  };
  return { centre, extent: [radius, radius], distance };
}

/** A line with round ends, twice `radius` wide. */
export function stroke(from: Point, to: Point, radius: number): Figure {
  const [halfX, halfY] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  const square = halfX * halfX + halfY * halfY || 1;
  return {
    centre: [from[0] + halfX, from[1] + halfY],
    extent: [Math.abs(halfX) + radius, Math.abs(halfY) + radius],
    distance(x, y) {
      const along = Math.min(1, Math.max(-1, (x * halfX + y * halfY) / square));
      return Math.sqrt((x - along * halfX) ** 2 + (y - along * halfY) ** 2) - radius;
    },
  };
}

/** A convex polygon, wound either way. */
export function convex(corners: readonly Point[]): Figure {
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const centre: Point = [(left + right) / 2, (top + bottom) / 2];
  const [us, vs] = [xs.map((x) => x - centre[0]), ys.map((y) => y - centre[1])];
  return {
    centre,
    extent: [(right - left) / 2, (bottom - top) / 2],
    distance(x, y) {
      let nearest = Number.POSITIVE_INFINITY;
      // A bit for each side of an edge that the point has been on. A point inside is on the same side of all.
      let sides = 0;
      for (let to = 0, from = us.length - 1; to < us.length; from = to++) {
        const edgeX = us[to] - us[from];
        const edgeY = vs[to] - vs[from];
        const awayX = x - us[from];
        const awayY = y - vs[from];
        const along = Math.min(
          1,
          Math.max(0, (awayX * edgeX + awayY * edgeY) / (edgeX ** 2 + edgeY ** 2 || 1)),
        );
        nearest = Math.min(nearest, (awayX - along * edgeX) ** 2 + (awayY - along * edgeY) ** 2);
        sides |= edgeX * awayY > edgeY * awayX ? 1 : 2;
      }
      return sides === 3 ? Math.sqrt(nearest) : -Math.sqrt(nearest);
    },
  };
}

/** Visits the pixels of a figure that is grown by `margin` pixels, with the share of each that it covers. */
export function forEachCovered(
  { width, height }: RgbaImage,
  figure: Figure,
  margin: number,
  visit: (pixel: number, cover: number) => void,
): void {
  const { centre, extent } = figure;
  const [firstX, firstY] = centre.map((at, axis) =>
    Math.max(0, Math.floor(at - extent[axis] - CORNER_GROWTH * margin - 1)),
  );
  const [endX, endY] = centre.map((at, axis) => at + extent[axis] + CORNER_GROWTH * margin + 1);
  for (let y = firstY; y < endY && y < height; y++) {
    for (let x = firstX; x < endX && x < width; x++) {
      const cover = 0.5 + margin - figure.distance(x + 0.5 - centre[0], y + 0.5 - centre[1]);
      if (cover > 0) visit(y * width + x, Math.min(1, cover));
    }
  }
}

/** Blends a figure, grown by `margin` pixels, over the image. */
export function paint(image: RgbaImage, figure: Figure, colour: Colour, margin = 0): void {
  forEachCovered(image, figure, margin, (pixel, cover) => blend(image, pixel, colour, cover));
}

/** Like `paint`, but what is under the figure shows through. */
export function tint(image: RgbaImage, figure: Figure, colour: Colour, opacity: number): void {
  forEachCovered(image, figure, 0, (pixel, cover) => blend(image, pixel, colour, cover * opacity));
}

function blend({ data }: RgbaImage, pixel: number, colour: Colour, cover: number): void {
  const at = pixel * 4;
  const under = (data[at + 3] / 255) * (1 - cover);
  for (let channel = 0; channel < 3; channel++) {
    const own = (colour >> (16 - 8 * channel)) & 255;
    data[at + channel] = Math.round((own * cover + data[at + channel] * under) / (cover + under));
  }
  data[at + 3] = Math.round(255 * (cover + under));
}
