import type { Vec3 } from "../topology/space.ts";
import type { Level, Placement } from "./placements.ts";

/** The tags that requirements look for unless told otherwise. */
export const LANDMARK_TAGS = ["spawn", "objective", "choke", "entrance", "key", "door", "exit"] as const;
export type LandmarkTag = (typeof LANDMARK_TAGS)[number];

/** The cells of each landmark tag that the kit has. */
export type Landmarks = { readonly [Tag in LandmarkTag]?: readonly Vec3[] };

export function findLandmarks(level: Level): Landmarks {
  const known = LANDMARK_TAGS.filter((tag) => level.kit.modules.some(({ tags }) => tags.includes(tag)));
  return Object.fromEntries(known.map((tag) => [tag, placementsTagged(level, tag).map(({ cell }) => cell)]));
}

/** The placements whose module has this tag. */
export function placementsTagged({ kit, placements }: Level, tag: string): Placement[] {
  const names = new Set(kit.modules.filter(({ tags }) => tags.includes(tag)).map(({ name }) => name));
  return names.size === 0 ? [] : placements.filter(({ module }) => names.has(module));
}
