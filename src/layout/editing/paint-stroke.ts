import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { commonest } from "../../util/lists.ts";
import { closeSeams, type Seam } from "./close-seams.ts";
import { type EditablePlan, EditRefused } from "./editable-plan.ts";
import { findFloorToExtend, layFloor, layRoom, moveFloors } from "./lay-floor.ts";
import { paintCorridor, paintDoor } from "./paint-corridor.ts";
import { nameRoomPieces, unusedRoomId } from "./room-names.ts";
import { listStrokeCells, type PaintTool, type Stroke, withinLevel } from "./stroke.ts";
import { removeLooseEnds } from "./tidy-plan.ts";

/** Changes the plan in the columns of a stroke. Returns the seams that are still to be connected. */
type Painter = (plan: EditablePlan, columns: Set<number>, stroke: Stroke) => Seam[];

/** In metres: stairs up to a platform are at most this wide. */
const PLATFORM_STAIRS = 5;

const PAINTERS: Readonly<Record<PaintTool, Painter>> = {
  floor: paintFloor,
  room: paintRoom,
  corridor: paintCorridor,
  door: paintDoor,
  solid: paintSolid,
  cover: (plan, columns, { storey }) => paintCover(plan, columns, storey, true),
  uncover: (plan, columns, { storey }) => paintCover(plan, columns, storey, false),
  raise: (plan, columns, { storey }) => changeHeight(plan, columns, storey, 1),
  lower: (plan, columns, { storey }) => changeHeight(plan, columns, storey, -1),
};

/**
 * Paints a stroke into the plan, with the stairs that it needs. Returns the columns that it covers.
 * `tries` counts the plans that the kit could not build.
 */
export function paintStroke(plan: EditablePlan, stroke: Stroke, tries: number, random: Random): Set<number> {
  const { tool, width = 1, storey } = stroke;
  const columns = new Set(
    listStrokeCells(withinLevel(stroke, plan.space)).map((cell) => plan.columnAt(cell)),
  );
  columns.delete(-1);
  if (columns.size === 0) throw new EditRefused("That lies outside the level.");
  const seams = PAINTERS[tool](plan, columns, stroke);
  removeLooseEnds(plan);
  const isInside = tool === "corridor" || tool === "door" || tool === "floor";
  const lanes = isInside ? width : Math.floor(PLATFORM_STAIRS / plan.space.facts.compiled.kit.cellSize[0]);
  closeSeams(plan, seams, { drawn: columns, isInside, lanes, tries }, random);
  nameRoomPieces(plan, tool === "raise" ? "platform" : tool === "lower" ? "pit" : undefined, columns);
  for (const column of columns) {
    const floor = plan.floorIn(column, storey);
    if (floor !== undefined && plan.changed.has(column) && tool !== "solid") plan.painted.add(floor);
  }
  return columns;
}

/** New floor takes the height, the room and the look of the floor that it spreads from. */
function paintFloor(plan: EditablePlan, columns: Set<number>, { storey }: Stroke): Seam[] {
  const { space } = plan;
  const floorIn = (column: number): number => plan.floorIn(column, storey) ?? -1;
  const old = [...columns].map(floorIn).filter((cell) => plan.isLevel(cell));
  const seed = old.length > 0 ? undefined : findFloorToExtend(plan, columns, storey);
  const floors = new Set(old);
  const lay = (column: number, height: number, like?: number): void => {
    const { room, theme, kind } =
      like === undefined ? { room: undefined, theme: undefined, kind: undefined } : plan.get(like);
    const cell = plan.cellIn(column, height);
    if (floorIn(column) < 0 && layFloor(plan, cell, { room, theme, kind })) floors.add(cell);
  };
  for (const column of seed ? columns : []) lay(column, seed?.storey ?? 0, seed?.beside);
  for (const cell of floors) {
    for (const next of SIDES.map((face) => space.beside(plan.columnOf(cell), face)))
      if (columns.has(next)) lay(next, space.y(cell), cell);
  }

  const seams: Seam[] = [];
  for (const cell of floors) {
    const isNew = !old.includes(cell);
    const room = plan.roomOf(cell);
    for (const face of SIDES) {
      const column = space.beside(plan.columnOf(cell), face);
      const other = column < 0 ? -1 : floorIn(column);
      const belongs = columns.has(column) || (isNew && plan.roomOf(other) === room);
      if (
        other === space.beside(cell, face) &&
        plan.isLevel(other) &&
        (belongs || (isNew && plan.hasThickWalls))
      )
        plan.join(cell, other);
      else if (isNew && other >= 0 && columns.has(column)) seams.push([cell, other]);
    }
    const { isCut, hasPartition } = plan.get(cell);
    if (!isCut && !hasPartition) continue;
    plan.update(cell, { isCut: false, hasPartition: false });
    plan.origins.set(cell, -1);
  }
  return seams;
}

function paintRoom(plan: EditablePlan, columns: Set<number>, { storey }: Stroke): Seam[] {
  const inside = [...columns].flatMap((column) => plan.floorIn(column, storey) ?? []);
  const height =
    storey ??
    commonest(inside.map((cell) => plan.space.y(cell))) ??
    findFloorToExtend(plan, columns, storey).storey;
  const theme = commonest(inside.map((cell) => plan.get(cell).theme));
  const cells = [...columns].map((column) => plan.cellIn(column, height));
  return layRoom(plan, cells, { room: unusedRoomId(plan, "room"), theme }, (cell) =>
    plan.floorIn(plan.columnOf(cell), storey),
  );
}

function paintSolid(plan: EditablePlan, columns: Set<number>, { storey }: Stroke): Seam[] {
  const floors = [...columns].flatMap((column) => plan.floorIn(column, storey) ?? []);
  if (floors.length === 0) throw new EditRefused("There is no floor there to fill in.");
  for (const cell of floors) {
    // A choke goes with the way that it marks.
    if (plan.get(cell).markers.some(({ tag }) => tag !== "choke"))
      plan.notes.add("Cells with a marker were left open. Move or remove the marker first.");
    else if (plan.mayChange(plan.columnOf(cell))) {
      plan.remove(cell);
      plan.painted.add(cell);
    }
  }
  return [];
}

function paintCover(
  plan: EditablePlan,
  columns: Set<number>,
  storey: number | undefined,
  hasCover: boolean,
): Seam[] {
  for (const cell of listLevelFloors(plan, columns, storey, "cover")) {
    if (plan.get(cell).markers.length === 0 && plan.mayChange(plan.columnOf(cell)))
      plan.update(cell, { hasCover, ...(hasCover && { isCut: false, hasPartition: false }) });
  }
  return [];
}

/** By one flight of the kit's stairs. A click takes the whole room. */
function changeHeight(
  plan: EditablePlan,
  columns: Set<number>,
  storey: number | undefined,
  sign: number,
): Seam[] {
  const { space } = plan;
  const verb = sign > 0 ? "raise" : "lower";
  if (space.facts.rise === 0) throw new EditRefused(`This kit has no stairs, so it cannot ${verb} a floor.`);
  const chosen = listLevelFloors(plan, columns, storey, verb);
  const room = columns.size === 1 ? plan.roomOf(chosen[0]) : undefined;
  const floors = room === undefined ? chosen : plan.cellsOfRoom(room).filter((cell) => plan.isLevel(cell));
  const moves = floors.flatMap((cell): [number, number][] => {
    const target = space.offset(cell, [0, sign * space.facts.rise, 0]);
    columns.add(plan.columnOf(cell));
    const isFree =
      space.floorable[target] === 1 && plan.listInTheWay(target).every((other) => other === cell);
    return isFree && plan.mayChange(plan.columnOf(cell)) ? [[cell, target]] : [];
  });
  if (moves.length === 0)
    throw plan.refusal(`That floor is as ${sign > 0 ? "high" : "low"} as it can be.`, floors);
  if (moves.length < floors.length)
    plan.notes.add(`Some cells could not go any ${sign > 0 ? "higher" : "lower"}.`);
  return moveFloors(plan, moves);
}

function listLevelFloors(
  plan: EditablePlan,
  columns: Set<number>,
  storey: number | undefined,
  verb: string,
): number[] {
  const floors = [...columns]
    .map((column) => plan.floorIn(column, storey) ?? -1)
    .filter((cell) => plan.isLevel(cell));
  if (floors.length === 0) throw new EditRefused(`There is no level floor there to ${verb}.`);
  return floors;
}
