import type { BuildingSet } from "../../kit/buildings/building-set.ts";
import { COMPOSED_TAGS } from "../../kit/parts/part-set.ts";
import type { Shown } from "../parts/placed-part.ts";
import type { Level } from "../placements.ts";
import { addRoofs } from "./add-roofs.ts";
import { edgeStreets } from "./edge-streets.ts";
import { planTown } from "./plan-town.ts";
import { raiseWalls } from "./raise-walls.ts";

/** The houses, walls and hill round a level's floors. They follow from the placements alone, so no edit leaves a gap. */
export function showBuildings(level: Level, set: BuildingSet): Shown[] {
  const town = planTown(level, set);
  const shafts = level.kit.modules.flatMap(({ name, tags }) =>
    tags.includes(COMPOSED_TAGS.shaft) ? name : [],
  );
  const ledges = new Set(
    level.placements.flatMap(({ module, cell }) => (shafts.includes(module) ? `${cell}` : [])),
  );
  for (const column of town.columns) {
    raiseWalls(town, column);
    addRoofs(town, column);
    edgeStreets(town, column, (cell) => ledges.has(`${cell}`));
  }
  return town.shown;
}
