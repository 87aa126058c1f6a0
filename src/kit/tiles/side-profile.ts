import { least, most } from "../../util/lists.ts";
import { type Colour, colourDistance } from "../geometry/surface-colour.ts";
import type { AnalysedKit } from "../kit.ts";
import type { Outline } from "../sockets/outline.ts";

/** A strip of a tile's side. Heights are in cell widths, and NaN where the side shows nothing. */
export interface ProfileColumn {
  readonly ground: number;
  readonly top: number;
  readonly colour: Colour;
}

/** A socket's outline, reduced to what tells a road from a lawn. */
export type SideProfile = readonly ProfileColumn[];

const COLUMNS = 24;
/** In cell widths. */
export const SAME_HEIGHT = 0.012;
const SAME_COLOUR = 60;

export function readProfiles({ analysis, cell }: AnalysedKit): Map<string, SideProfile> {
  // Outlines are measured in the length of a side, which on a hex is not the cell's width.
  const unit = cell === "hex" ? 1 / Math.sqrt(3) : 1;
  return new Map([...analysis.outlines].map(([socket, outline]) => [socket, toProfile(outline, unit)]));
}

function toProfile({ u, v, colours }: Outline, unit: number): SideProfile {
  const columns = Array.from({ length: COLUMNS }, () => ({ ground: Number.NaN, top: Number.NaN, colour: 0 }));
  u.forEach((at, dot) => {
    const column = columns[Math.max(0, Math.min(COLUMNS - 1, Math.floor((at + 0.5) * COLUMNS)))];
    const height = v[dot] * unit;
    if (!(column.ground <= height)) Object.assign(column, { ground: height, colour: colours[dot] });
    if (!(column.top >= height)) column.top = height;
  });
  return columns;
}

export function middleOf(profile: SideProfile): ProfileColumn {
  return profile[COLUMNS / 2];
}

export function isSameGround(a: ProfileColumn, b: ProfileColumn, tolerance = SAME_HEIGHT): boolean {
  return Math.abs(a.ground - b.ground) <= tolerance && colourDistance(a.colour, b.colour) <= SAME_COLOUR;
}

export function shareOf(profile: SideProfile, test: (column: ProfileColumn, at: number) => boolean): number {
  return profile.filter(test).length / COLUMNS;
}

/** Level, bare and of one colour. The outermost columns may hold a bevel. */
export function isPlain(profile: SideProfile): boolean {
  const middle = middleOf(profile);
  return (
    profile.every(({ top }) => top <= middle.ground + SAME_HEIGHT) &&
    profile.slice(1, -1).every((column) => isSameGround(column, middle))
  );
}

/** The share of `a` that has ground like it at, or next to, the same place in `b`. */
export function likeness(a: SideProfile, b: SideProfile, tolerance: number): number {
  return shareOf(a, (column, at) =>
    b.slice(Math.max(0, at - 1), at + 2).some((other) => isSameGround(column, other, tolerance)),
  );
}

/** How far its highest point is above its lowest. NaN if it has a hole. */
export function reliefOf(profile: SideProfile): number {
  return most(profile.map(({ top }) => top)) - least(profile.map(({ ground }) => ground));
}
