import type { Kit, Region, Vec3 } from "../../index.ts";
import { categoriesOf } from "../../tools/index.ts";
import { paintRegion, paintWeight, withNewRegion } from "../scene/region-edits.ts";
import { inform } from "../state/notices.ts";
import { currentProject, editSettings } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { foreground } from "../worker/clients.ts";

export function addRegion(gesture?: string): void {
  const regions = withNewRegion(currentProject().scene);
  editSettings("Add a region", { regions }, gesture);
  setView({ region: regions.length - 1 });
}

export function editRegion(label: string, index: number, changes: Partial<Region>, gesture?: string): void {
  const { regions = [] } = currentProject().scene;
  if (regions[index])
    editSettings(label, { regions: regions.with(index, { ...regions[index], ...changes }) }, gesture);
}

/** The index of the chosen region. If there is no such region, it adds one first. */
function ensureActiveRegion(gesture: string): number {
  if (!currentProject().scene.regions?.[useView.getState().region]) addRegion(gesture);
  return useView.getState().region;
}

export function placeCentre(centre: Vec3, gesture: string): void {
  const index = ensureActiveRegion(gesture);
  const area = currentProject().scene.regions?.[index].area;
  const isUnpainted = typeof area === "object" && "cells" in area && area.cells.length === 0;
  editRegion("Place a centre", index, { centre, area: isUnpainted ? undefined : area }, gesture);
}

export function paintRegionCells(cells: readonly Vec3[], removes: boolean, gesture: string): void {
  const index = ensureActiveRegion(gesture);
  const { kit, scene } = currentProject();
  editSettings("Paint a region", { regions: paintRegion(kit, scene, index, cells, removes) }, gesture);
}

/** Whatever a weight can be given to: categories, then tags, then modules. */
export function weightTargets(kit: Kit): string[] {
  return [
    ...new Set([
      ...categoriesOf(kit),
      ...kit.modules.flatMap(({ tags }) => tags),
      ...kit.modules.map(({ name }) => name),
    ]),
  ];
}

export function paintWeightCells(cells: readonly Vec3[], removes: boolean, gesture: string): void {
  const { kit, scene } = currentProject();
  const { name = weightTargets(kit)[0], factor } = useView.getState().weight;
  const multipliers = paintWeight(kit, scene, name, removes ? undefined : factor, cells);
  editSettings("Paint a weight", { multipliers: multipliers.length > 0 ? multipliers : undefined }, gesture);
}

/** Learns a region's weight table from the selected area, or else from the whole level. */
export function learnRegionTable(index: number): void {
  enqueue("Learning the table", async (context) => {
    const { kit, scene } = currentProject();
    const { area } = useView.getState();
    const options = { rings: scene.rings, in: area.length > 0 ? { cells: [...area] } : undefined };
    const table = await foreground.run((jobs) => jobs.learnTable(scene, options), { kit, ...context });
    editRegion("Learn a table", index, { table });
    inform(`Learned a table from ${options.in ? "the selected area" : "the level"}.`);
  });
}
