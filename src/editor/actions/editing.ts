import type { Module, Placement, Vec3 } from "../../index.ts";
import {
  erase,
  moduleNamed,
  nextOrientation,
  pin,
  pinAt,
  placementAt,
  type Reorienting,
  reorient,
  setLocked,
  touching,
  unpin,
} from "../scene/edits.ts";
import { currentProject, editLevel } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";

/** The palette's choice, or else the kit's first module that can be seen. */
export function heldModule(kit = currentProject().kit, name = useView.getState().module): Module {
  return moduleNamed(kit, name) ?? kit.modules.find(({ mesh }) => mesh.length > 0) ?? kit.modules[0];
}

export function holdModule({ name, orientations }: Module): void {
  setView(({ orientation }) => ({
    module: name,
    face: undefined,
    orientation:
      orientations.find(
        ({ turns, mirrored }) => turns === orientation.turns && mirrored === orientation.mirrored,
      ) ?? orientations[0],
  }));
}

export function heldPlacement(cell: Vec3): Placement {
  const { name, pass } = heldModule();
  return { cell, module: name, ...useView.getState().orientation, ...(pass && { pass }) };
}

/** Turns or mirrors the module in hand, or else the selected one. */
export function reorientChoice(how: Reorienting): void {
  const { tool, orientation, selected } = useView.getState();
  if (tool === "place" || tool === "pin")
    setView({ orientation: nextOrientation(heldModule(), orientation, how) });
  else if (selected)
    editLevel(how === "turn" ? "Turn" : "Mirror", ({ kit, scene }) => reorient(kit, scene, selected, how));
}

/** The area if there is one, or else the selected cell. */
function chosenCells(): readonly Vec3[] {
  const { area, selected } = useView.getState();
  return area.length > 0 || !selected ? area : [selected];
}

export function eraseChoice(): void {
  editLevel("Erase", ({ kit, scene }) => erase(kit, scene, chosenCells()));
}

/** Locks the choice, or unlocks it if all of it is locked. */
export function toggleLock(): void {
  const { kit, scene } = currentProject();
  const locks = !scene.placements.filter(touching(kit, chosenCells())).every(({ locked }) => locked);
  editLevel(locks ? "Lock" : "Unlock", () => setLocked(kit, scene, chosenCells(), locks));
}

export function togglePin(cell: Vec3): void {
  const { kit, scene } = currentProject();
  const placement = placementAt(kit, scene, cell);
  const anchor = placement?.cell ?? cell;
  if (pinAt(scene, anchor)) editLevel("Unpin", () => unpin(scene, [anchor]));
  else if (placement) editLevel("Pin", () => pin(scene, placement));
}

export function releaseAll(): void {
  editLevel("Release all", ({ kit, scene }) => {
    const cells = scene.placements.map(({ cell }) => cell);
    const constraints = scene.constraints?.filter(({ type }) => type !== "pin");
    return {
      ...setLocked(kit, scene, cells, false),
      constraints: constraints?.length ? constraints : undefined,
    };
  });
}
