import type { Kit } from "../../kit/kit.ts";
import { changeMarker, type MarkerChange } from "../../layout/editing/change-marker.ts";
import type { EditablePlan } from "../../layout/editing/editable-plan.ts";
import { fitModules } from "../../layout/editing/fit-modules.ts";
import { followGraphIn } from "../../layout/editing/follow-graph.ts";
import { paintStroke } from "../../layout/editing/paint-stroke.ts";
import { nameRoomPieces } from "../../layout/editing/room-names.ts";
import { expectValidStroke, type Stroke } from "../../layout/editing/stroke.ts";
import { addNewLinks } from "../../layout/editing/update-graph.ts";
import { storeyOf } from "../../layout/graph/indexed-graph.ts";
import { graphToVerify } from "../../level/graph-stamp.ts";
import type { RoomGraph } from "../../level/room-graph.ts";
import { cellNumbers } from "../../scene/area.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Vec3 } from "../../topology/space.ts";
import { most } from "../../util/lists.ts";
import { type GenerateOptions, Run } from "../run.ts";
import { applyEdit, type Edited, MAX_TRIES, type PlanEdit } from "./apply-edit.ts";
import { finishCover, listStrokeFloors } from "./cover.ts";
import type { RebuildOptions } from "./rebuild.ts";

export type { Edited };

/**
 * Paints a stroke into a level's floor plan, chooses modules for it, and verifies the result. Only cells near the stroke
 * change. The stroke stays even if it breaks a requirement, and the level's room graph follows it.
 *
 * @example
 * const { level, notes } = await paint(kit, scene, { tool: "corridor", path: [[4, 9], [12, 9]], width: 2 });
 * if (level) scene = withLevel(scene, level);
 */
export async function paint(
  kit: Kit,
  scene: Scene,
  stroke: Stroke,
  options: GenerateOptions = {},
): Promise<Edited> {
  return applyEdit(kit, scene, toPlanEdit(stroke), new Run(options));
}

export function toPlanEdit(stroke: Stroke): PlanEdit {
  const { tool } = stroke;
  expectValidStroke(stroke);
  const edit: PlanEdit = {
    change(plan, tries, random) {
      const columns = paintStroke(plan, stroke, tries, random);
      // Without walls, nothing would be left of a room, or of solid in a kit that is all floor.
      const needsNoWalls =
        ["floor", "corridor", "door"].includes(tool) || (tool === "solid" && plan.space.canCarve);
      return tries === MAX_TRIES - 1 && needsNoWalls ? freeSurroundings(plan, columns) : undefined;
    },
  };
  if (tool === "cover" || tool === "uncover")
    return { ...edit, finish: (level, plan, random) => finishCover(level, plan, stroke, random) };
  if (tool !== "raise") return edit;
  return {
    ...edit,
    storeys(plan) {
      const floors = listStrokeFloors(plan, stroke);
      return 1 + plan.space.facts.rise + most(floors.map((cell) => plan.space.y(cell)));
    },
  };
}

/**
 * Places a marker on a level's floor, moves one, or removes one. It gets its module, if the kit has one.
 *
 * @example
 * await placeMarker(kit, scene, { tag: "spawn", team: "red", to: [3, 0, 4] });
 */
export function placeMarker(
  kit: Kit,
  scene: Scene,
  change: MarkerChange,
  options: GenerateOptions = {},
): Promise<Edited> {
  return applyEdit(kit, scene, { change: (plan) => void changeMarker(plan, change) }, new Run(options));
}

/**
 * Makes a level follow an edited room graph, changing only the rooms and links that differ from the scene's. The scene
 * may have no level yet. A link that finds no way stays in the graph, and the report says that it is missing.
 *
 * @example
 * const { rooms, links } = scene.roomGraph;
 * await followGraph(kit, scene, { rooms, links: [...links, { from: "hall", to: "vault", key: "cellar" }] });
 */
export function followGraph(
  kit: Kit,
  scene: Scene,
  graph: RoomGraph,
  options: GenerateOptions = {},
): Promise<Edited> {
  return applyEdit(kit, withGraphToFollow(scene, graph), toGraphEdit(kit, scene, graph), new Run(options));
}

function withGraphToFollow(scene: Scene, { generated: _, ...graph }: RoomGraph): Scene {
  return { ...scene, roomGraph: graph.rooms.length > 0 ? graph : undefined };
}

export function toGraphEdit(kit: Kit, scene: Scene, graph: RoomGraph): PlanEdit {
  const old = graphToVerify(scene) ?? { rooms: [], links: [] };
  let built = graph;
  return {
    storeys: () => 1 + most(graph.rooms.map((room) => storeyOf(room, kit.cellSize[1]) ?? 0)),
    change(plan, tries, random) {
      // Such floor is not in the graph, so generating could not lay it out again.
      const isUnlisted = old.rooms.length === 0 && plan.cells.size > 0;
      built = followGraphIn(plan, old, graph, tries, random);
      for (const [cell, { room }] of isUnlisted ? plan.cells : [])
        if (room !== undefined) plan.painted.add(cell);
      return undefined;
    },
    graph: (before, after, plan) => addNewLinks(built, before, after, plan),
  };
}

/**
 * Changes as few modules as makes those in `cells` fit. The scene must pin them. The floor plan stays as it is, apart
 * from what the pinned modules leave no room for.
 *
 * @example
 * const constraints = [{ type: "pin", cell: [4, 0, 9], module: "street" }] as const;
 * await fitPlacements(kit, { ...scene, constraints }, [[4, 0, 9]]);
 */
export function fitPlacements(
  kit: Kit,
  scene: Scene,
  cells: readonly Vec3[],
  options: GenerateOptions = {},
): Promise<Edited> {
  return applyEdit(kit, scene, toFittingEdit(cells), new Run(options));
}

/** The modules in the `loose` cells may change too. */
export function toFittingEdit(cells: readonly Vec3[], loose: readonly Vec3[] = []): PlanEdit {
  return {
    change(plan, tries) {
      const { grid } = plan.space;
      fitModules(plan, [...cellNumbers(grid, cells)]);
      for (const cell of cellNumbers(grid, loose)) plan.changed.add(plan.columnOf(cell));
      nameRoomPieces(plan);
      return tries > 0 ? freeSurroundings(plan, new Set()) : undefined;
    },
  };
}

function freeSurroundings(plan: EditablePlan, onlyColumns: ReadonlySet<number>): RebuildOptions {
  plan.notes.add("The kit has no modules for exactly that, so the floor plan round it had to give way.");
  return { onlyColumns };
}
