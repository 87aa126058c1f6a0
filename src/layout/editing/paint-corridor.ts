import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { PlanCell } from "../plan/floor-plan.ts";
import type { Seam } from "./close-seams.ts";
import { CLEAR_FLOOR, type EditablePlan, EditRefused } from "./editable-plan.ts";
import { findFloorToExtend, layFloor } from "./lay-floor.ts";
import { brushAt, type Stroke, traceStroke } from "./stroke.ts";

/** In cells: the thickest wall that a door goes through. */
const MAX_WALL = 6;

/** A corridor that stops just before a floor goes on into it. */
export function paintCorridor(plan: EditablePlan, columns: Set<number>, stroke: Stroke): Seam[] {
  const { space } = plan;
  const line = listLine(plan, stroke);
  const floorBeyond = (end: number, before = end): number[] => {
    if (plan.floorIn(end, stroke.storey) !== undefined) return [];
    const faces = [space.faceTo(before, end), ...SIDES].filter((face) => face >= 0);
    const beside = faces
      .map((face) => space.beside(end, face))
      .filter((next) => next >= 0 && !line.includes(next));
    return beside.filter((next) => plan.floorIn(next, stroke.storey) !== undefined).slice(0, 1);
  };
  line.unshift(...floorBeyond(line[0], line[1]));
  line.push(...floorBeyond(line[line.length - 1], line[line.length - 2]));
  return dig(plan, line, columns, stroke, {});
}

/** A door goes straight through the wall that the stroke crosses, or for a click through the thinnest one there. */
export function paintDoor(plan: EditablePlan, columns: Set<number>, stroke: Stroke): Seam[] {
  const { space, context } = plan;
  const drawn = listLine(plan, stroke);
  const floorIn = (column: number): number | undefined => plan.floorIn(column, stroke.storey);
  const toFloor = (from: number, face: number): number[] => {
    const cells = [from];
    while (cells[0] >= 0 && floorIn(cells[0]) === undefined && cells.length <= MAX_WALL)
      cells.unshift(space.beside(cells[0], face));
    return cells.reverse();
  };
  const isWall = (line: readonly number[]): boolean => {
    const floors = line.map((column) => (column < 0 ? undefined : floorIn(column)));
    const isOpen = (at: number): boolean =>
      plan.cells.get(floors[at] ?? -1)?.joined.includes(floors[at + 1] ?? -1) ?? false;
    return (
      floors[0] !== undefined && floors.at(-1) !== undefined && ![...floors.keys()].slice(0, -1).every(isOpen)
    );
  };
  const lines = (drawn.length > 1 ? [space.faceTo(drawn[0], drawn[1])] : SIDES).map((face) => {
    const last = drawn.length === 1 && floorIn(drawn[0]) !== undefined ? [space.beside(drawn[0], face)] : [];
    const middle = [...drawn, ...last];
    const [back, on] = [toFloor(middle[0], reverse(face)), toFloor(middle[middle.length - 1], face)];
    return [...back.slice(1).reverse(), ...middle, ...on.slice(1)];
  });
  const [line] = lines.filter(isWall).sort((a, b) => a.length - b.length);
  if (!line) throw plan.refusal("There is no wall between two floors there. Draw a corridor instead.", drawn);

  const carved = line.filter((column) => floorIn(column) === undefined);
  const seams = dig(
    plan,
    line,
    columns,
    { ...stroke, width: 1 },
    plan.hasThickWalls ? { kind: "tunnel" } : {},
  );
  // Where the requirements count the gates of a site, a door is one.
  const [tag] = [...context.goals.markers.values()].flatMap(({ enclosure }) => enclosure?.gate ?? []);
  const gate = carved
    .flatMap((column) => floorIn(column) ?? [])
    .find((cell) => plan.isLevel(cell) && plan.get(cell).joined.length === 2);
  if (tag !== undefined && gate !== undefined)
    plan.update(gate, { use: "gate", markers: [{ tag }], kind: undefined });
  return seams;
}

function listLine(plan: EditablePlan, stroke: Stroke): number[] {
  const line = traceStroke(stroke)
    .map((cell) => plan.columnAt(cell))
    .filter((column) => column >= 0);
  if (line.length === 0) throw new EditRefused("That lies outside the level.");
  return line;
}

/** Opens a line of columns. Each new floor is as high as the nearest old one along it. */
function dig(
  plan: EditablePlan,
  line: readonly number[],
  columns: Set<number>,
  { width = 1, storey }: Stroke,
  fields: Partial<PlanCell>,
): Seam[] {
  const { space } = plan;
  const floorIn = (column: number): number | undefined => plan.floorIn(column, storey);
  const old = line.map(floorIn);
  const known = [...old.keys()].filter((at) => old[at] !== undefined);
  const free = findFloorToExtend(plan, new Set(line), storey).storey;
  const heightAt = (at: number): number => {
    const [nearest] = known.toSorted((a, b) => Math.abs(a - at) - Math.abs(b - at));
    const ends = [known.findLast((other) => other <= at), known.find((other) => other >= at)];
    // Where floors do not stack, an upper one is a terrace, which a narrow corridor seldom can be.
    const near = space.facts.stacks ? [nearest] : ends;
    const heights = near.flatMap((other) => (other === undefined ? [] : space.y(Number(old[other]))));
    return heights.length > 0 ? Math.min(...heights) : free;
  };
  const lane = plan.context.scene.settings.layout?.dress?.lane;
  const laid = new Set<number>();
  const lay = (column: number, at: number): void => {
    const cell = plan.cellIn(column, heightAt(at));
    if (
      floorIn(column) === undefined &&
      layFloor(plan, cell, { theme: lane === undefined ? undefined : [lane].flat(), ...fields })
    )
      laid.add(cell);
    columns.add(column);
  };
  for (const [at, column] of line.entries()) lay(column, at);
  for (const [at, column] of line.entries()) {
    const beside = brushAt([space.x(column), space.z(column)], width).map((cell) => plan.columnAt(cell));
    for (const other of old[at] === undefined ? beside : []) if (other >= 0) lay(other, at);
  }

  const isOwn = (cell: number): boolean => columns.has(plan.columnOf(cell));
  for (const cell of laid) plan.joinAround(cell, (other) => laid.has(other) || (width > 1 && isOwn(other)));
  return line.slice(1).flatMap((column, at): Seam[] => {
    const [a, b] = [floorIn(line[at]), floorIn(column)];
    if (a === undefined || b === undefined || space.faceTo(a, b) < 0) return [];
    const isMouth = laid.has(a) !== laid.has(b);
    if (!(plan.isLevel(a) && plan.isLevel(b) && space.y(a) === space.y(b))) return [[a, b]];
    if (plan.get(a).joined.includes(b) && !isMouth) return [];
    if (![a, b].every((cell) => plan.mayChange(plan.columnOf(cell)) || plan.hasThickWalls)) return [];
    plan.join(a, b, width === 1 && !plan.hasThickWalls && plan.roomOf(a) !== plan.roomOf(b));
    for (const cell of [a, b]) plan.update(cell, CLEAR_FLOOR);
    return [];
  });
}
