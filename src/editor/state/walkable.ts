import { levelOf } from "../../index.ts";
import { sameCell } from "../scene/cells.ts";
import { WalkableCells } from "../scene/walkable-cells.ts";
import { type ProjectCheck, useLatestCheck } from "./checks.ts";
import { currentProject, useProject } from "./project-store.ts";

const byCheck = new WeakMap<ProjectCheck, WalkableCells>();

/** Where one can walk, as of the latest check. Undefined if that has no navmesh, or was of another kit or size. */
export function latestWalkableCells(
  { kit, scene } = currentProject(),
  { check } = useLatestCheck.getState(),
): WalkableCells | undefined {
  if (!check?.navmesh) return undefined;
  const checked = levelOf(check.project.kit, check.project.scene);
  if (checked.kit.name !== kit.name || !sameCell(checked.size, scene.size)) return undefined;
  const cells = byCheck.get(check) ?? new WalkableCells(checked, check.navmesh);
  byCheck.set(check, cells);
  return cells;
}

export function useWalkableCells(): WalkableCells | undefined {
  return latestWalkableCells(useProject(), useLatestCheck());
}
