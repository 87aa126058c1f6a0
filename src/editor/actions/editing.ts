import type { Module, Placement, Vec3 } from "../../index.ts";
import {
  erase,
  moduleNamed,
  nextOrientation,
  pin,
  pinAt,
  placementAt,
  type ReorientAction,
  reorient,
  setLocked,
  touching,
  unpin,
} from "../scene/edits.ts";
import { currentProject, editLevel } from "../state/project-store.ts";
import { selectedCells, setView, useView } from "../state/view-store.ts";

/** The module chosen in the palette, or else the kit's first module that has a mesh. */
export function activeModule(kit = currentProject().kit, name = useView.getState().module): Module {
  return moduleNamed(kit, name) ?? kit.modules.find(({ mesh }) => mesh.length > 0) ?? kit.modules[0];
}

/** Keeps the active orientation if this module allows it. */
export function setActiveModule({ name, orientations }: Module): void {
  setView(({ orientation }) => ({
    module: name,
    face: undefined,
    orientation:
      orientations.find(
        ({ turns, mirrored }) => turns === orientation.turns && mirrored === orientation.mirrored,
      ) ?? orientations[0],
  }));
}

/** The active module in the active orientation, at `cell`. */
export function activePlacement(cell: Vec3): Placement {
  const { name, pass } = activeModule();
  return { cell, module: name, ...useView.getState().orientation, ...(pass && { pass }) };
}

/** Turns or mirrors the active module while the Place or Pin tool is in use, and otherwise the selected placement. */
export function reorientSelection(how: ReorientAction): void {
  const { tool, orientation, selected } = useView.getState();
  if (tool === "place" || tool === "pin")
    setView({ orientation: nextOrientation(activeModule(), orientation, how) });
  else if (selected)
    editLevel(how === "turn" ? "Turn" : "Mirror", ({ kit, scene }) => reorient(kit, scene, selected, how));
}

export function eraseSelection(): void {
  editLevel("Erase", ({ kit, scene }) => erase(kit, scene, selectedCells()));
}

/** Locks the selection, or unlocks it if all of it is locked. */
export function toggleLock(): void {
  const { kit, scene } = currentProject();
  const locks = !scene.placements.filter(touching(kit, selectedCells())).every(({ locked }) => locked);
  editLevel(locks ? "Lock" : "Unlock", () => setLocked(kit, scene, selectedCells(), locks));
}

export function togglePin(cell: Vec3): void {
  const { kit, scene } = currentProject();
  const placement = placementAt(kit, scene, cell);
  const anchor = placement?.cell ?? cell;
  if (pinAt(scene, anchor)) editLevel("Unpin", () => unpin(scene, [anchor]));
  else if (placement) editLevel("Pin", () => pin(scene, placement));
}

export function releasePinsAndLocks(): void {
  editLevel("Release all", ({ kit, scene }) => {
    const cells = scene.placements.map(({ cell }) => cell);
    const constraints = scene.constraints?.filter(({ type }) => type !== "pin");
    return {
      ...setLocked(kit, scene, cells, false),
      constraints: constraints?.length ? constraints : undefined,
    };
  });
}
