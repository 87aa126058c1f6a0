import type { Area, Kit, Region, Scene, Vec3, WeightTable } from "../../index.ts";
import { locateRegions } from "../../tools/index.ts";
import { allCells, union, without } from "./cells.ts";

/** The largest factor or table entry that the scene's schema allows. */
export const MAX_WEIGHT = 1e9;

type Multiplier = NonNullable<Scene["multipliers"]>[number];

/** The cells of an area of any kind. No area is the whole level. */
export function cellsOfArea(kit: Kit, scene: Scene, area: Area | undefined): readonly Vec3[] {
  if (area === undefined) return allCells(scene.size);
  // The library can only say which region a cell is in, so an unnamed area is made the scene's only region.
  const isNamed = typeof area === "object" && "region" in area;
  const regions = isNamed ? scene.regions : [{ name: "area", area }];
  const wanted = isNamed ? regions?.findIndex(({ name }) => name === area.region) : 0;
  const regionOf = locateRegions(kit, { ...scene, regions, constraints: [] });
  return allCells(scene.size).filter((cell) => regionOf(cell) === wanted);
}

export function withNewRegion({ regions = [] }: Scene): Region[] {
  let number = regions.length + 1;
  while (regions.some(({ name }) => name === `Region ${number}`)) number++;
  // The area is empty, since a region with neither a centre nor an area would get every unclaimed cell.
  return [...regions, { name: `Region ${number}`, area: { cells: [] } }];
}

/** Adds cells to one region and removes them from the others. With `removes`, it only removes them from that one. */
export function paintRegion(
  kit: Kit,
  scene: Scene,
  index: number,
  cells: readonly Vec3[],
  removes: boolean,
): Region[] {
  return (scene.regions ?? []).map((region, at) => {
    const gains = at === index && !removes;
    if (!gains && (!region.area || (removes && at !== index))) return region;
    const before = region.area ? cellsOfArea(kit, scene, region.area) : [];
    const after = (gains ? union : without)(before, cells);
    return after.length === before.length ? region : { ...region, area: { cells: after } };
  });
}

/** Sets the factor of `name` in these cells, in place of any painted there before. Undefined erases it. */
export function paintWeight(
  kit: Kit,
  scene: Scene,
  name: string,
  factor: number | undefined,
  cells: readonly Vec3[],
): Multiplier[] {
  const isPainted = ({ in: area, times }: Multiplier): boolean =>
    typeof area === "object" && "cells" in area && String(Object.keys(times)) === name;
  const all = [...(scene.multipliers ?? [])];
  if (factor !== undefined && !all.some((each) => isPainted(each) && each.times[name] === factor))
    all.push({ in: { cells: [] }, times: { [name]: factor } });
  return all.flatMap((multiplier) => {
    if (!isPainted(multiplier)) return multiplier;
    const painted = (multiplier.times[name] === factor ? union : without)(
      cellsOfArea(kit, scene, multiplier.in),
      cells,
    );
    return painted.length > 0 ? { ...multiplier, in: { cells: painted } } : [];
  });
}

/** Renames the region, and every reference to it in a constraint, a pass or a multiplier. */
export function renameRegion<Edited extends Scene>(scene: Edited, from: string, to: string): Edited {
  const { placements, ...settings } = scene;
  const renamed = JSON.parse(JSON.stringify(settings), (key, value) =>
    key === "region" && value === from ? to : value,
  );
  const regions = scene.regions?.map((region) => (region.name === from ? { ...region, name: to } : region));
  return { ...renamed, size: scene.size, topology: scene.topology, regions, placements };
}

export function withTableEntry(
  table: WeightTable,
  candidate: string,
  ring: number,
  placed: string,
  value: number,
): WeightTable {
  const rings = Object.hasOwn(table, candidate) ? table[candidate] : [];
  const row = Array.from({ length: Math.max(rings.length, ring + 1) }, (_, at) =>
    at === ring
      ? Object.fromEntries(Object.entries({ ...rings[at], [placed]: value }).filter(([, each]) => each !== 0))
      : (rings[at] ?? {}),
  );
  return { ...table, [candidate]: row };
}

/** A table may not have more rings than the scene. */
export function trimTables(regions: Scene["regions"], rings: number): Scene["regions"] {
  return regions?.map(({ table, ...region }) => ({
    ...region,
    ...(table && {
      table: Object.fromEntries(Object.entries(table).map(([name, row]) => [name, row.slice(0, rings)])),
    }),
  }));
}
