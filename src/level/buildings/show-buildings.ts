import type { BuildingSet } from "../../kit/buildings/building-set.ts";
import type { Shown } from "../parts/placed-part.ts";
import type { Level } from "../placements.ts";
import { addRoofs } from "./add-roofs.ts";
import { edgeStreets } from "./edge-streets.ts";
import { planTown } from "./plan-town.ts";
import { raiseWalls } from "./raise-walls.ts";
import { listLedges, listStreets } from "./streets.ts";

/** The houses, walls and hill round a level's floors. They follow from the placements alone, so no edit leaves a gap. */
export function showBuildings(level: Level, set: BuildingSet): Shown[] {
  const ledges = listLedges(level);
  const town = planTown(level, set, listStreets(level, ledges));
  const ledgeKeys = new Set(ledges.map(String));
  for (const column of town.columns) {
    raiseWalls(town, column);
    addRoofs(town, column);
    edgeStreets(town, column, (cell) => ledgeKeys.has(`${cell}`));
  }
  return town.shown;
}
