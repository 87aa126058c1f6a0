import type { Level } from "../kit/placements.ts";
import type { Vec3 } from "../topology/space.ts";

/** The tags that requirements look for unless told otherwise. */
export const LANDMARK_TAGS = ["spawn", "objective", "choke", "entrance", "key", "door", "exit"] as const;
export type LandmarkTag = (typeof LANDMARK_TAGS)[number];

/** The cells of each landmark tag that the kit has. */
export type Landmarks = { readonly [Tag in LandmarkTag]?: readonly Vec3[] };

export function landmarksOf({ kit, placements }: Level): Landmarks {
  const found = LANDMARK_TAGS.flatMap((tag) => {
    const names = new Set(kit.modules.filter(({ tags }) => tags.includes(tag)).map(({ name }) => name));
    const cells = placements.filter(({ module }) => names.has(module)).map(({ cell }) => cell);
    return names.size > 0 ? [[tag, cells]] : [];
  });
  return Object.fromEntries(found);
}
