import type { Vec3 } from "../topology/space.ts";
import { listMarkers } from "./markers.ts";
import type { Level } from "./placements.ts";

/** The tags that requirements look for unless told otherwise. */
export const LANDMARK_TAGS = ["spawn", "objective", "choke", "entrance", "key", "door", "exit"] as const;
export type LandmarkTag = (typeof LANDMARK_TAGS)[number];

/** The cells of each landmark tag that the kit or a marker has. */
export type Landmarks = { readonly [Tag in LandmarkTag]?: readonly Vec3[] };

export function findLandmarks(level: Level): Landmarks {
  const markers = listMarkers(level, LANDMARK_TAGS);
  const entries = LANDMARK_TAGS.flatMap((tag) => {
    const cells = markers.filter((marker) => marker.tag === tag).map(({ cell }) => cell);
    return cells.length > 0 || level.kit.modules.some(({ tags }) => tags.includes(tag)) ? [[tag, cells]] : [];
  });
  return Object.fromEntries(entries);
}
