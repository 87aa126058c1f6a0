import { STREET_TAGS } from "../../kit/buildings/building-set.ts";
import { listMarkers } from "../../level/markers.ts";
import { coveredCells } from "../../level/placements.ts";
import { resolveCell } from "../../scene/area.ts";
import type { ScenePlacement } from "../../scene/scene.ts";
import { SIDES } from "../../topology/space.ts";
import type { LayoutContext } from "../context.ts";
import { GIVEN } from "../placing/arrangement.ts";
import type { PlanCell } from "../plan/floor-plan.ts";
import { themesOf } from "../plan/themes.ts";
import { readFloor, roomLabels } from "../read-floor.ts";
import { EditablePlan } from "./editable-plan.ts";

/** The floor plan that a level has, however it was made. `variants` are those of its placements. */
export function readPlan(
  context: LayoutContext,
  placements: readonly ScenePlacement[],
  variants: Int32Array,
): EditablePlan {
  const { space, scene, reservedTags } = context;
  const { facts, grid } = space;
  const cells = new Map<number, PlanCell>();
  for (const [at, floor] of readFloor(space, variants, roomLabels(space, placements))) {
    const { joined, room, use = "floor", tags = [], doorSides = 0 } = floor;
    const isWall = (face: number): boolean => {
      const other = variants[space.beside(at, face)] ?? -1;
      return other >= 0 && facts.passages("wall", face).holds(variants[at], other);
    };
    const theme = themesOf({ tags }).filter((tag) => !reservedTags.includes(tag));
    cells.set(at, {
      use,
      owner: GIVEN,
      isGiven: true,
      room,
      joined,
      doorSides,
      wallSides: SIDES.filter(isWall).reduce((sides, face) => sides | (1 << face), 0),
      markers: [],
      theme: theme.length > 0 ? theme : undefined,
      hasCover: tags.includes("cover"),
      isCut: tags.includes(STREET_TAGS.diagonal),
      hasPartition: tags.includes(STREET_TAGS.partition),
      kind: (["tunnel", "bridge"] as const).find((kind) => tags.includes(kind)),
    });
  }
  const level = { kit: facts.compiled.kit, size: grid.size, placements };
  for (const { cell, room: _, ...marker } of listMarkers(level, reservedTags))
    if (grid.contains(cell)) cells.get(grid.indexOf(cell))?.markers.push(marker);

  const plan = new EditablePlan(context, cells);
  for (const placement of placements) {
    if (placement.pass !== undefined || !grid.contains(placement.cell)) continue;
    if (placement.painted) plan.painted.add(grid.indexOf(placement.cell));
    for (const [x, , z] of placement.locked ? coveredCells(facts.compiled, placement) : [])
      plan.fixed.add(plan.columnAt([x, z]));
  }
  for (const spec of scene.settings.constraints ?? []) {
    if (spec.type === "pin") plan.fixed.add(plan.columnOf(grid.indexOf(resolveCell(spec.cell, grid.size))));
  }
  return plan;
}
