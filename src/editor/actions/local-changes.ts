import type { Vec3 } from "../../index.ts";
import { hasOwnGraph } from "../../tools/index.ts";
import { sameCell } from "../scene/cells.ts";
import { countPainted, pin, placementAt, setLocked, unpin } from "../scene/edits.ts";
import { landmarksIn, pinLandmark } from "../scene/landmarks.ts";
import { markerAt, nameMarkers } from "../scene/marker-names.ts";
import { currentProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";
import { changeLevel } from "./change-level.ts";

export function regenerateArea(): void {
  const { area } = useView.getState();
  if (area.length > 0) changeLevel("Regenerate area", () => ({ request: { type: "area", cells: area } }));
}

/** Pins a module, and changes as little round it as makes it fit. */
export function pinAndFit(placement: Parameters<typeof pin>[1]): void {
  const cells = [placement.cell];
  changeLevel(`Pin ${placement.module}`, ({ kit, scene }) => ({
    scene: pin(setLocked(kit, scene, cells, false), placement),
    request: { type: "fit", cells },
  }));
}

export function repairLevel(): void {
  changeLevel("Repair", () => ({ request: { type: "repair" } }));
}

/**
 * A level that only its requirements have shaped re-forms round a spawn or an objective, which is pinned where it is
 * dropped. In one with a game mode, a room graph or paint, the floor plan stays and only the marker moves.
 */
export function moveMarker(tag: string, from: Vec3, to: Vec3): void {
  if (sameCell(from, to)) return;
  const { kit, scene } = currentProject();
  setView({ selected: undefined });
  changeLevel(`Move ${markerAt(nameMarkers(kit, scene), from, tag)?.label ?? tag}`, ({ kit, scene }) => {
    const cells = [from, to];
    const freed = unpin(setLocked(kit, scene, cells, false), [from]);
    const [own, others] = [true, false].map((isOwn) =>
      landmarksIn(kit, scene).filter(
        ({ placement }) => cells.some((cell) => sameCell(cell, placement.cell)) === isOwn,
      ),
    );
    const module = own.length > 0 ? placementAt(kit, scene, from)?.module : undefined;
    if (module === undefined || hasOwnGraph(scene) || countPainted(scene) > 0)
      return { scene: freed, request: { type: "marker", change: { tag, from, to } } };
    const extraConstraints = [
      { type: "position" as const, module, never: { cells: [from] } },
      ...others.map(pinLandmark),
    ];
    return { scene: pin(freed, { cell: to, module }), request: { type: "around", cells, extraConstraints } };
  });
}
