import type { Material } from "../../../src/index.ts";
import type { ModuleDesign } from "../design.ts";
import { meshOf, type Solid, storeyOf } from "../solids.ts";
import { STOREY } from "./style.ts";

/**
 * Cuts a tall piece into a module for each storey, whose sockets then fit by themselves.
 * `design` describes the lowest. `upper` names the others.
 */
export function cutIntoStoreys(
  solid: Solid,
  paint: Material,
  design: Omit<ModuleDesign, "mesh">,
  upper: readonly string[],
): ModuleDesign[] {
  return [
    { ...design, mesh: meshOf(storeyOf(solid, 0, STOREY, paint), [STOREY]) },
    ...upper.map((name, index) => ({
      name,
      mesh: meshOf(storeyOf(solid, index + 1, STOREY, paint), [0, STOREY]),
    })),
  ];
}
