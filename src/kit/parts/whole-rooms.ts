import { FACE_STEPS, FACES, SIDES, type Vec3 } from "../../topology/space.ts";
import { quantile } from "../../util/lists.ts";
import { MAX_MODULE_CELLS } from "../document.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import { isNear, type MeasuredModel, TOP } from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { Module } from "../kit.ts";
import { createCells } from "./compose.ts";
import { COMPOSED_TAGS, SIDE_SOCKETS } from "./part-set.ts";
import { type RoleBook, toPart } from "./role-book.ts";

/** In cells: the least that a room measures each way. Smaller pieces are corridors, which are composed instead. */
const MIN_SIDE = 3;
const PIXELS_PER_CELL = 16;
/** In storeys: how far above a room's floor something may reach and still be floor. */
const FLOOR_TOLERANCE = 0.08;

/** The models that are whole rooms, with floor, walls and openings a cell wide, as modules. */
export function takeWholeRooms(book: RoleBook): Module[] {
  return book
    .find("room", (model, isStated) => readRoom(model, book, isStated))
    .map((module) => {
      book.assign("room", module.name);
      return module;
    });
}

/** A whole room with nothing higher than its storey, for under a floor. */
export function cutOffAtStorey(room: Module, storey: number): Module {
  const mesh = room.mesh.map((part) => ({
    ...part,
    positions: part.positions.map((at, index) => (index % 3 === 1 ? Math.min(storey, at) : at)),
  }));
  return toPart(`${room.name} (low)`, { ...room, mesh });
}

function readRoom(
  model: MeasuredModel,
  { cellSize, floorHeight }: RoleBook,
  isStated: boolean,
): Module | undefined {
  const [cell, storey] = cellSize;
  const [width, depth] = [0, 2].map((axis) => Math.round(model.size[axis] / cell));
  const isOnGrid = isNear(model.size[0], width * cell, 0.03) && isNear(model.size[2], depth * cell, 0.03);
  const isRoomSized =
    Math.min(width, depth) >= (isStated ? 1 : MIN_SIDE) && Math.max(width, depth) <= MAX_MODULE_CELLS;
  if (!(isOnGrid && isRoomSized && isNear(model.size[1], storey, 0.25))) return undefined;
  const view = new DepthMap(
    model.content.mesh,
    TOP,
    model.box,
    width * PIXELS_PER_CELL,
    depth * PIXELS_PER_CELL,
  );
  const floor = quantile(view.depthsIn(), 0.3);
  if (!(floor < storey / 4)) return undefined;

  const isOpening = ([x, , z]: Vec3, face: number): boolean => {
    const [[left, right], [near, far]] = [0, 2].map((axis) => {
      const middle = (axis === 0 ? x : z) + 0.5 + 0.4 * FACE_STEPS[face][axis];
      const reach = FACE_STEPS[face][axis] === 0 ? 0.15 : 0.1;
      return [middle - reach, middle + reach].map((at) => at / (axis === 0 ? width : depth));
    });
    const heights = view.depthsIn(left, right, near, far);
    return (
      view.coverage(left, right, near, far) > 0.95 && quantile(heights, 1) <= floor + FLOOR_TOLERANCE * storey
    );
  };
  const [anchor, ...otherCells] = createCells([width, 1, depth], (offset, face) =>
    isOpening(offset, face) ? SIDE_SOCKETS.portal : SIDE_SOCKETS.wall,
  );
  const portals = SIDES.map(
    (face) =>
      [anchor, ...otherCells].filter(({ sockets }) => sockets[FACES[face]] === SIDE_SOCKETS.portal).length,
  );
  if (!portals.includes(1) || (!isStated && portals.some((count) => count > 1))) return undefined;
  const by: Vec3 = [((width - 1) * cell) / 2, floorHeight - floor, ((depth - 1) * cell) / 2];
  const { pass: _, ...part } = toPart(model.name, moveContent(model.content, { by }));
  return {
    ...part,
    tags: [COMPOSED_TAGS.room],
    weight: 0,
    sockets: anchor.sockets,
    ...(otherCells.length > 0 && { otherCells }),
    orientations: part.orientations.filter(({ mirrored }) => !mirrored),
  };
}
