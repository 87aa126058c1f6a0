import { LANDMARK_TAGS } from "../../level/landmarks.ts";
import { markersOfRoom } from "../../level/room-graph.ts";
import { findGameMode } from "../requirements/presets.ts";
import type { SceneSettings } from "../scene.ts";

/** The tags that a scene's markers may have without a requirement's naming them. */
export function ownMarkerTags({ roomGraph, floorPlan = [], requirements }: SceneSettings): string[] {
  const ofRooms = (roomGraph?.rooms ?? []).flatMap(markersOfRoom);
  return [
    ...LANDMARK_TAGS,
    ...(findGameMode(requirements)?.type === "dungeon" ? ["boss", "loot"] : []),
    ...ofRooms.map(({ tag }) => tag),
    ...(roomGraph?.links ?? []).flatMap(({ gate }) => gate ?? []),
    ...floorPlan.flatMap(({ legend = {} }) => Object.values(legend).flatMap(({ marker }) => marker ?? [])),
  ];
}
