import { findGameMode, GAME_MODE_KINDS } from "./requirements/presets.ts";
import type { Requirement, RequirementSpec } from "./requirements/resolve.ts";

/** The game mode among the specs, with its numbers filled in. As a `Requirement`, it can be edited by the same forms. */
export function resolveGameMode(specs: readonly RequirementSpec[] = []): Requirement | undefined {
  const mode = findGameMode(specs);
  const kind = GAME_MODE_KINDS.find(({ type }) => type === mode?.type);
  return mode && kind && { name: kind.type, kind, settings: mode };
}
