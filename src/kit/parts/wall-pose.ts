import { quantile } from "../../util/lists.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import { joinContents } from "../geometry/join-contents.ts";
import { BACK, FRONT, PIXELS, spread } from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour } from "../geometry/surface-colour.ts";
import type { Module } from "../kit.ts";
import type { Mesh, ModelContent } from "../mesh.ts";
import { depthsAtEnds, type Panel } from "./panels.ts";
import { RELIEF_SIZE, type WallPart } from "./part-set.ts";
import { type RoleBook, toPart } from "./role-book.ts";

/** In lengths: how far behind its face an open-backed wall meets the one on the other side. */
const OPEN_BACK_DEPTH = 0.04;
/** In lengths: a back with less relief than this, behind a front with more than that, is not meant to be seen. */
const FACED = { back: 0.005, front: 0.05 };
/** In cells: a plinth that stands out no further than this is in nobody's way. */
const MAX_PLINTH = 0.08;
/** In storeys. */
const CAP_THICKNESS = 0.01;

export function findSides({ model, front, back, isBlock }: Panel): WallPart["sides"] {
  if (isBlock) return "both";
  if (back.coverage() < 0.6 * front.coverage()) return "open-backed";
  const relief = (view: DepthMap): number => spread(depthsAtEnds(view)) / model.size[0];
  return relief(back) < FACED.back && relief(front) > FACED.front ? "front" : "both";
}

/** Where the edge between two cells runs through a panel, along z. It is judged by the ends, which all walls share. */
export function findEdge(panel: Panel): number {
  const sides = findSides(panel);
  const [face, rear] = [panel.front, panel.back].map((view) => quantile(depthsAtEnds(view, 0.3, 0.7), 0.5));
  if (sides === "open-backed") return face - OPEN_BACK_DEPTH * panel.model.size[0];
  return (sides === "front" ? rear : (face + rear) / 2) || 0;
}

/** Some of a panel's content, moved onto the edge. An open-backed one is cut off there, and gets a top. */
export function placeOnEdge(panel: Panel, content: ModelContent, book: RoleBook): ModelContent {
  const edge = findEdge(panel);
  const moved = moveContent(content, { by: [0, 0, -edge] });
  const [length, height] = panel.model.size;
  if (findSides(panel) !== "open-backed") return panel.hasCracks ? withCore(moved, panel, book) : moved;
  const reach =
    quantile(panel.front.depthsIn(0, 1, 1 - 1 / PIXELS, 1), 0.5) - edge || OPEN_BACK_DEPTH * length;
  const material = createPlainMaterial("wall top", panel.model.colour(FRONT, book.pixelsOf));
  const top = createBox(
    [-length / 2, height * (1 - CAP_THICKNESS), 0],
    [length / 2, height, reach],
    material,
  );
  book.noteSupplied("tops of walls");
  return joinContents([{ ...moved, mesh: flattenBehindEdge(moved.mesh) }, { mesh: [top] }]);
}

/** A wall with a plain board inside it, so that nothing shows through its cracks. */
function withCore(content: ModelContent, { model }: Panel, book: RoleBook): ModelContent {
  const [length, height] = model.size;
  const material = createPlainMaterial("mortar", model.colour(FRONT, book.pixelsOf));
  book.noteSupplied("mortar");
  const [x, z] = [0.499 * length, 0.002 * length];
  return joinContents([content, { mesh: [createBox([-x, 0, -z], [x, 0.88 * height, z], material)] }]);
}

export function toWallPart(module: Module, sides: WallPart["sides"], { cellSize }: RoleBook): WallPart {
  const [width, height] = cellSize;
  const box = { min: [-width / 2, 0, 0], max: [width / 2, height, 0] } as const;
  const [front, back] = [FRONT, BACK].map((face) => {
    const view = new DepthMap(module.mesh, face, box, PIXELS);
    return Array.from({ length: RELIEF_SIZE ** 2 }, (_, at) => {
      const [across, up] = [at % RELIEF_SIZE, Math.floor(at / RELIEF_SIZE)];
      // Seen from behind, left is +x.
      const column = face === FRONT ? across : RELIEF_SIZE - 1 - across;
      const depths = view.depthsIn(...[column, column + 1, up, up + 1].map((line) => line / RELIEF_SIZE));
      return Math.max(0, (face === FRONT ? quantile(depths, 1) : -quantile(depths, 0)) || 0);
    });
  });
  return { module, sides, relief: [front, back] };
}

/** The wall without what stands out further than its upper half does. It is the same wall if that is little. */
export function toSlimWall(wall: WallPart, book: RoleBook): WallPart {
  const { module, relief, sides } = wall;
  const limit = Math.max(...relief.flatMap((side) => side.slice(side.length / 2)));
  if (Math.max(...relief.flat()) <= limit + MAX_PLINTH * book.cellSize[0]) return wall;
  const mesh = module.mesh.map((part) => {
    const isWithin = (corner: number): boolean =>
      Math.abs(part.positions[3 * part.indices[corner] + 2]) <= limit;
    return {
      ...part,
      indices: part.indices.filter((_, corner) =>
        [0, 1, 2].some((other) => isWithin(corner - (corner % 3) + other)),
      ),
      positions: part.positions.map((at, index) =>
        index % 3 === 2 ? Math.max(-limit, Math.min(limit, at)) : at,
      ),
    };
  });
  return toWallPart(toPart(`${module.name} (slim)`, { ...module, mesh }), sides, book);
}

/** A plain board under a wall, as deep as the wall is at its foot. */
export function createLintel(
  { relief }: WallPart,
  length: number,
  thickness: number,
  colour: Colour,
): Module {
  const depth = Math.max(...relief.map((side) => side[RELIEF_SIZE]));
  const board = createBox(
    [-length / 2, -thickness, -depth],
    [length / 2, thickness / 2, depth],
    createPlainMaterial("lintel", colour),
  );
  return toPart("supplied lintel", { mesh: [board] });
}

/** The lining of a doorway or a window then ends where that of the other side begins. */
function flattenBehindEdge(mesh: Mesh): Mesh {
  return mesh.map((part) => ({
    ...part,
    positions: part.positions.map((at, index) => (index % 3 === 2 ? Math.max(0, at) : at)),
  }));
}
