import type { Kit } from "../../kit/kit.ts";
import type { Terrain, TerrainStyle } from "../../kit/tiles/terrain.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { ConstraintSpec } from "../constraints/catalogue.ts";
import type { SceneSettings } from "../scene.ts";

const SIZES: Record<TerrainStyle, Vec3> = {
  country: [20, 1, 20],
  town: [15, 1, 15],
  circuit: [13, 1, 13],
  trail: [16, 1, 16],
};

/** The natural level of a kit of ground tiles. Nothing in it depends on the size, so that any other can be chosen. */
export function terrainScene(kit: Kit, { style, starts }: Terrain): SceneSettings {
  const constraints: ConstraintSpec[] = [];
  if (style === "circuit") constraints.push({ type: "path", loop: true });
  if (style === "trail") constraints.push({ type: "path" });
  const used = starts.filter((name) =>
    kit.modules.some((module) => module.name === name && module.weight > 0),
  );
  if (used.length > 0) constraints.push({ type: "count", module: used, min: 1, max: 1 });
  return { size: kit.defaultSize ?? SIZES[style], constraints: [...constraints, { type: "landscape" }] };
}
