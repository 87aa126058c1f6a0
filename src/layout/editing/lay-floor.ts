import { SIDES } from "../../topology/space.ts";
import { commonest } from "../../util/lists.ts";
import type { PlanCell } from "../plan/floor-plan.ts";
import type { Seam } from "./close-seams.ts";
import type { EditablePlan } from "./editable-plan.ts";

/** Adds a plain floor, unless the cell may not have one. Then the notes say why. */
export function layFloor(plan: EditablePlan, cell: number, fields: Partial<PlanCell> = {}): boolean {
  if (cell < 0 || !plan.space.floorable[cell]) {
    plan.notes.add("Some cells were left out, since the kit or a constraint allows no floor there.");
    return false;
  }
  if (!plan.mayChange(plan.columnOf(cell))) return false;
  plan.add(cell, "floor", { hasCover: false, ...fields });
  return true;
}

/**
 * Moves floors, each from the first cell of a pair to the second, with their markers, walls and looks. Returns the
 * seams where they were joined to floor that stays.
 */
export function moveFloors(plan: EditablePlan, moves: readonly (readonly [number, number])[]): Seam[] {
  const targets = new Map(moves);
  const before = new Map(moves.map(([from]) => [from, { ...plan.get(from) }]));
  const painted = moves.filter(([from]) => plan.painted.delete(from));
  for (const [from] of moves) plan.remove(from);
  for (const [from, to] of moves) {
    plan.add(to, "floor", before.get(from));
    plan.update(to, { doorSides: 0 });
    plan.origins.set(to, from);
  }
  for (const [, to] of painted) plan.painted.add(to);
  const seams: Seam[] = [];
  for (const [from, to] of moves) {
    for (const next of before.get(from)?.joined ?? []) {
      const target = targets.get(next);
      if (target !== undefined) plan.join(to, target);
      else seams.push([to, next]);
    }
  }
  const moved = new Set(targets.values());
  for (const cell of plan.hasThickWalls ? moved : []) {
    // A thin wall between two of the moved floors stays.
    for (const other of SIDES.map((face) => plan.space.beside(cell, face)))
      if (plan.isLevel(other) && !moved.has(other)) plan.join(cell, other);
  }
  return seams;
}

/**
 * Makes these cells one room. The floor that `replaced` gives for a cell goes into it, with its markers. Returns the
 * seams where such floor was joined to what now lies outside.
 */
export function layRoom(
  plan: EditablePlan,
  cells: readonly number[],
  fields: Partial<PlanCell>,
  replaced: (cell: number) => number | undefined,
): Seam[] {
  const olds = cells.map((cell) => [replaced(cell) ?? []].flat().map((old) => ({ ...plan.get(old) }))[0]);
  const laid = cells.filter((cell, at) => {
    const { markers = [], hasCover = false } = olds[at] ?? {};
    return layFloor(plan, cell, { ...fields, markers, hasCover });
  });
  const inside = new Set(laid.map((cell) => plan.columnOf(cell)));
  for (const cell of laid) plan.joinAround(cell, (other) => plan.roomOf(other) === fields.room);
  return laid.flatMap((cell) =>
    (olds[cells.indexOf(cell)]?.joined ?? []).flatMap((next): Seam[] =>
      inside.has(plan.columnOf(next)) ? [] : [[cell, next]],
    ),
  );
}

/**
 * The storey for new floor in columns that have none: that of most of the floor beside them, or else of the nearest.
 * `beside` is one such floor.
 */
export function findFloorToExtend(
  plan: EditablePlan,
  columns: ReadonlySet<number>,
  storey: number | undefined,
): { readonly storey: number; readonly beside?: number } {
  const { space } = plan;
  const touching = [...columns]
    .flatMap((column) => SIDES.map((face) => space.beside(column, face)))
    .flatMap((column) => (column < 0 ? [] : (plan.floorIn(column, storey) ?? [])))
    .filter((cell) => plan.isLevel(cell));
  const keyOf = (cell: number): string => `${space.y(cell)} ${plan.roomOf(cell)}`;
  const key = commonest(touching.map(keyOf));
  const beside = touching.find((cell) => keyOf(cell) === key);
  if (beside !== undefined) return { storey: space.y(beside), beside };
  const [first] = columns;
  const [nearest] = [...plan.cells.keys()]
    .filter((cell) => plan.isLevel(cell))
    .sort((a, b) => space.distance(a, first) - space.distance(b, first));
  // Where floors lie over each other, the nearest may be upstairs, which would leave the new one in the air.
  const isTerrain = nearest !== undefined && space.facts.headroom > 1;
  return { storey: storey ?? (isTerrain ? space.y(nearest) : (space.floorStoreys[0] ?? 0)) };
}
