import type { Kit, Scene } from "../../index.ts";
import { nameMarkers } from "./marker-names.ts";

const USUAL_TAGS = ["spawn", "objective", "entrance", "exit", "key", "door", "choke", "loot", "boss"];
const USUAL_TEAMS = ["attackers", "defenders", "red", "blue", "green", "yellow"];

/** The tags that requirements look for, and any other that the level has. */
export function listMarkerTags(kit: Kit, scene: Scene): string[] {
  return [...new Set([...USUAL_TAGS, ...nameMarkers(kit, scene).map(({ tag }) => tag)])];
}

/** The level's own teams first. */
export function listTeams(kit: Kit, scene: Scene): string[] {
  const own = [...nameMarkers(kit, scene), ...(scene.roomGraph?.rooms ?? [])].flatMap(
    ({ team }) => team ?? [],
  );
  return [...new Set([...own, ...USUAL_TEAMS])];
}
