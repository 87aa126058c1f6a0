import { authoredGraph } from "../../level/graph-stamp.ts";
import { findGameMode } from "../requirements/presets.ts";
import type { SceneSettings } from "../scene.ts";

/** Whether the graph is the designer's or a game mode's, as opposed to one that follows from single requirements. */
export function hasOwnGraph({ roomGraph, requirements }: Partial<SceneSettings>): boolean {
  return authoredGraph(roomGraph) !== undefined || findGameMode(requirements) !== undefined;
}
