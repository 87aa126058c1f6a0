import { withErrorContextSync } from "../errors/context.ts";
import { InputError } from "../errors/input-error.ts";
import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import { Grid } from "../topology/grid.ts";
import type { Vec3 } from "../topology/space.ts";
import { createAreaTest } from "./area.ts";
import type { ConstraintContext } from "./context.ts";
import { NO_REGION } from "./context.ts";
import { mapRegions } from "./regions/region-map.ts";
import { expectValidRegions } from "./regions/settings.ts";
import type { SceneSettings } from "./scene.ts";
import { checkLevelMemory, sizeFault } from "./size.ts";
import { compileTopology } from "./topology/compile-topology.ts";

export function createContext(kit: Kit, scene: SceneSettings): ConstraintContext {
  expectValidRegions(scene);
  const compiled = compileKit(kit);
  const grid = createGrid(scene);
  const { topology, rules } = compileTopology(compiled, grid, scene);
  const regions = withErrorContextSync("regions", () => mapRegions(scene.regions ?? [], grid, topology));
  const { kind, labels, pointOf } = topology;
  return { compiled, grid, topology, rules, regions, board: { kind, topology, rules, labels, pointOf } };
}

/** Returns a function that gives a cell's index in the scene's `regions`, or -1 if it is in none. */
export function locateRegions(kit: Kit, scene: SceneSettings): (cell: Vec3) => number {
  const { grid, regions } = createContext(kit, scene);
  return (cell) => (grid.contains(cell) ? (regions.ofCell[grid.indexOf(cell)] ?? NO_REGION) : NO_REGION);
}

function createGrid(scene: SceneSettings): Grid {
  const { size, wrap = [], constraints = [] } = scene;
  const fault = sizeFault(size);
  if (fault) throw new InputError(fault);
  const masks = constraints.flatMap((spec) =>
    spec.type === "mask" ? [createAreaTest(spec.area, size)] : [],
  );
  const wraps = [wrap.includes("x"), wrap.includes("y"), wrap.includes("z")] as const;
  if (masks.length === 0) {
    checkLevelMemory(scene, size[0] * size[1] * size[2]);
    return unmaskedGrid(size, wraps);
  }
  const grid = new Grid(size, { wrap: wraps, isMasked: (cell) => masks.some((covers) => covers(cell)) });
  checkLevelMemory(scene, grid.masked?.reduce((count, isMasked) => count - isMasked, grid.cellCount) ?? 0);
  return grid;
}

let latestGrid: WeakRef<Grid> | undefined;

/** Levels in a row mostly have one size, so they share their grid. */
function unmaskedGrid(size: Vec3, wrap: Grid["wrap"]): Grid {
  const latest = latestGrid?.deref();
  if (latest && `${latest.size} ${latest.wrap}` === `${size} ${wrap}`) return latest;
  const grid = new Grid([...size], { wrap });
  latestGrid = new WeakRef(grid);
  return grid;
}
