import { type Colour, colourAt, type TextureReader } from "../geometry/surface-colour.ts";
import { type Orientation, orientPoint } from "../orientation.ts";
import type { CutSegment } from "./cut.ts";

/** In dots to a cell's width. */
const MIN_DENSITY = 64;
const MAX_DENSITY = 1024;
/** Just under 1, so that a diagonal is always sampled along u, however it was rounded. */
const DIAGONAL_BIAS = 0.999;
/** Coordinates are hashed in this many steps to a cell's width. */
const HASH_STEPS = 1024;
/** In steps. Keeps round coordinates, which modellers favour, away from where the rounding flips. */
const HASH_OFFSET = 0.4637;

/** What a face shows: coloured dots along its cut, in the coordinates of `CutSegment`. */
export interface Outline {
  readonly u: Float32Array;
  readonly v: Float32Array;
  readonly colours: Int32Array;
}

/** A point sampled from a cut. */
export interface Dot {
  readonly u: number;
  readonly v: number;
  readonly colour: Colour;
  readonly segment: CutSegment;
}

/** How a cut is sampled into dots. */
export interface Sampling {
  /** Dots to a cell's width. */
  readonly density: number;
  /** If this is undefined, colour is ignored. */
  readonly pixelsOf?: TextureReader;
}

/** Enough dots that their spacing stays below the tolerance. */
export function densityFor(tolerance: number): number {
  let density = MIN_DENSITY;
  while (density * tolerance < 1 && density < MAX_DENSITY) density *= 2;
  return density;
}

/** The part of a cut that is sampled. */
export interface FaceWindow {
  readonly u: readonly [number, number];
  readonly v: readonly [number, number];
}

/** A dot wherever a segment crosses a line of a fixed grid, so that triangulation makes no difference. */
export function sampleDots(
  segments: readonly CutSegment[],
  window: FaceWindow,
  { density, pixelsOf }: Sampling,
): Dot[] {
  const dots: Dot[] = [];
  for (const segment of segments) {
    const { u0, v0, u1, v1, part, triangle, corners } = segment;
    const isShallow = Math.abs(u1 - u0) > Math.abs(v1 - v0) * DIAGONAL_BIAS;
    const [from, to, [low, high]] = isShallow ? [u0, u1, window.u] : [v0, v1, window.v];
    const last = Math.min(Math.max(from, to), high) * density;
    const isPlain = !part.colours && !part.material.texture;
    let colour = -1;
    for (let line = Math.ceil(Math.max(Math.min(from, to), low) * density - 0.5) + 0.5; line < last; line++) {
      const share = (line / density - from) / (to - from);
      const u = u0 + (u1 - u0) * share;
      const v = v0 + (v1 - v0) * share;
      if (u < window.u[0] || u > window.u[1] || v < window.v[0] || v > window.v[1]) continue;
      if (colour < 0 || !isPlain) {
        const second = corners[0] + (corners[2] - corners[0]) * share;
        const third = corners[1] + (corners[3] - corners[1]) * share;
        colour = pixelsOf ? colourAt(part, triangle, second, third, pixelsOf) : 0;
      }
      dots.push({ u, v, colour, segment });
    }
  }
  return dots;
}

/** Packs dots into an outline, without the duplicates that doubled triangles give. */
export function packOutline(dots: readonly Omit<Dot, "segment">[]): Outline {
  const seen = new Set<number>();
  const distinct = dots.filter(({ u, v, colour }) => seen.size < seen.add(hashDot(u, v, colour)).size);
  const { length } = distinct;
  const outline = {
    u: new Float32Array(length),
    v: new Float32Array(length),
    colours: new Int32Array(length),
  };
  distinct.forEach(({ u, v, colour }, index) => {
    outline.u[index] = u;
    outline.v[index] = v;
    outline.colours[index] = colour;
  });
  return outline;
}

/** The outline of a top or bottom once its module is oriented. That of a side can only be mirrored. */
export function orientOutline(outline: Outline, orientation: Orientation): Outline {
  if (orientation.turns === 0 && !orientation.mirrored) return outline;
  const { u, v, colours } = outline;
  const [uu, , uv] = orientPoint([1, 0, 0], orientation);
  const [vu, , vv] = orientPoint([0, 0, 1], orientation);
  return {
    u: u.map((at, index) => at * uu + v[index] * vu),
    v: v.map((at, index) => u[index] * uv + at * vv),
    colours,
  };
}

/** Equal for outlines that are the same but for rounding, whatever the order of their dots. */
export function fingerprintOf({ u, v, colours }: Outline, colourMask = 0xffffff): number {
  let sum = 0;
  for (let dot = 0; dot < u.length; dot++)
    sum = (sum + hashDot(u[dot], v[dot], colours[dot] & colourMask)) | 0;
  return sum >>> 0;
}

function hashDot(u: number, v: number, colour: Colour): number {
  let hash = Math.imul(Math.floor(u * HASH_STEPS + HASH_OFFSET), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ Math.floor(v * HASH_STEPS + HASH_OFFSET), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ colour, 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >> 1;
}
