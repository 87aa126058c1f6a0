import { exportBodies, importBodies, type PostedBodies } from "../level/drawn-bodies.ts";
import type { Level } from "../level/placements.ts";
import { exportParts, importParts, type PostedParts } from "../level/shown.ts";

/** What a worker prepares for drawing a level, so that the main thread need not. It goes in one message with the level. */
export interface PostedPicture {
  readonly parts: PostedParts;
  readonly bodies: PostedBodies;
}

export function exportPicture(level: Level): PostedPicture {
  return { parts: exportParts(level), bodies: exportBodies(level) };
}

export function importPicture(level: Level, { parts, bodies }: PostedPicture): void {
  importParts(level, parts);
  importBodies(level.kit, bodies);
}
