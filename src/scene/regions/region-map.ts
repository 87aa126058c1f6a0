import { InputError } from "../../errors/input-error.ts";
import type { Grid } from "../../topology/grid.ts";
import type { LevelTopology } from "../../topology/level-topology.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { cellsIn, resolveCell } from "../area.ts";
import type { RegionMap } from "../context.ts";
import type { Region } from "./settings.ts";

/**
 * Gives each cell to the last region whose area has it, or else to the region with the nearest centre.
 * If no region has a centre, the remaining cells go to the first region that has no area either.
 */
export function mapRegions(regions: readonly Region[], grid: Grid, topology: LevelTopology): RegionMap {
  const names = regions.map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined) throw new InputError(`Two regions are called ${JSON.stringify(twice)}.`);
  const ofCell = new Int32Array(regions.length > 0 ? grid.cellCount : 0);
  ofCell.fill(regions.findIndex(({ centre, area }) => !centre && !area));

  const centres = regions.flatMap(({ centre }, region) =>
    centre ? [{ region, point: pointAt(centre, grid, topology) }] : [],
  );
  const far = topology.pointOf(grid.size);
  const periods = far.map((length, axis) => (grid.wrap[axis] ? length : Number.POSITIVE_INFINITY));
  for (let cell = 0; cell < grid.cellCount && centres.length > 0; cell++) {
    const own = topology.pointOf(grid.cellAt(cell));
    let least = Number.POSITIVE_INFINITY;
    for (const { region, point } of centres) {
      let square = 0;
      for (let axis = 0; axis < 3; axis++) {
        const gap = Math.abs(own[axis] - point[axis]);
        square += Math.min(gap, Math.abs(periods[axis] - gap)) ** 2;
      }
      if (square >= least) continue;
      least = square;
      ofCell[cell] = region;
    }
  }

  const map = { names, ofCell };
  regions.forEach(({ area }, region) => {
    for (const cell of area ? cellsIn(area, { grid, regions: map }) : []) ofCell[cell] = region;
  });
  return map;
}

function pointAt(centre: Vec3, grid: Grid, topology: LevelTopology): Vec3 {
  const cell = resolveCell(centre, grid.size);
  const isLattice = topology.kind === "box" || topology.kind === "hex";
  if (isLattice || (grid.contains(cell) && cell.every(Number.isInteger))) return topology.pointOf(cell);
  throw new InputError(`The centre ${formatCell(centre)} is no cell of the ${topology.kind}.`);
}
