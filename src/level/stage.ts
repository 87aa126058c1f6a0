import { InputError } from "../errors/input-error.ts";
import { overLimit } from "../errors/limits.ts";
import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import { Grid } from "../topology/grid.ts";
import type { Vec3 } from "../topology/space.ts";
import { blamingNow } from "./blame.ts";
import { boardOf } from "./boards/boards.ts";
import { areaTest } from "./constraints/area.ts";
import type { Stage } from "./constraints/kind.ts";
import { mapRegions } from "./regions/region-map.ts";
import { expectSound } from "./regions/settings.ts";
import type { SceneSettings } from "./scene.ts";

export function stageOf(kit: Kit, scene: SceneSettings): Stage {
  expectSound(scene);
  const [compiled, grid] = [compileKit(kit), gridOf(scene)];
  const board = boardOf(compiled, grid, scene);
  const regions = blamingNow("regions", () => mapRegions(scene.regions ?? [], grid, board));
  return { compiled, grid, board, regions };
}

/** For each cell, its place in the scene's `regions`, or -1. */
export function regionsOf(kit: Kit, scene: SceneSettings): (cell: Vec3) => number {
  const { grid, regions } = stageOf(kit, scene);
  return (cell) => (grid.contains(cell) ? (regions.ofCell[grid.indexOf(cell)] ?? -1) : -1);
}

/** Why no level can have this size, or nothing if one can. */
export function sizeFault(size: Vec3): string | undefined {
  if (size.length !== 3 || !size.every((length) => Number.isInteger(length) && length > 0)) {
    return `The size ${size.join("×")} is impossible: it takes three whole numbers, each at least 1.`;
  }
  const excess = overLimit("cells", size[0] * size[1] * size[2]);
  return excess && `The size ${size.join("×")} is impossible. ${excess}`;
}

function gridOf({ size, wrap = [], constraints = [] }: SceneSettings): Grid {
  const fault = sizeFault(size);
  if (fault) throw new InputError(fault);
  const masks = constraints.flatMap((spec) => (spec.type === "mask" ? [areaTest(spec.area, size)] : []));
  return new Grid(size, {
    wrap: [wrap.includes("x"), wrap.includes("y"), wrap.includes("z")],
    isMasked: masks.length > 0 ? (cell) => masks.some((covers) => covers(cell)) : undefined,
  });
}
