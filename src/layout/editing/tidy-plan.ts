import { UP } from "../../topology/space.ts";
import { GIVEN } from "../placing/arrangement.ts";
import { columnOf } from "../placing/trace-link.ts";
import type { FloorPlan, PlanCell } from "../plan/floor-plan.ts";
import type { EditablePlan } from "./editable-plan.ts";

/**
 * Takes out the stairs and the drops that an edit has left without one of their ends, and floor without any way out.
 * Stairs become level floor at the height of the end that they still have.
 */
export function removeLooseEnds(plan: EditablePlan): void {
  const { space, cells, changed } = plan;
  const withUse = (use: PlanCell["use"]): number[] =>
    [...cells.keys()].filter((at) => plan.get(at).use === use);
  const isTouched = (cell: number): boolean => changed.has(plan.columnOf(cell));
  for (const steps of plan.listPieces(withUse("stairs"))) {
    const ends = steps.flatMap((step) => plan.get(step).joined).filter((cell) => plan.isLevel(cell));
    if (!steps.some(isTouched) || new Set(ends.map((cell) => space.y(cell))).size > 1) continue;
    for (const step of steps) plan.remove(step);
    if (ends.length === 0) continue;
    const { room, theme } = plan.get(ends[0]);
    const floor = steps
      .map((step) => plan.cellIn(plan.columnOf(step), space.y(ends[0])))
      .filter((cell) => space.floorable[cell] && plan.listInTheWay(cell).length === 0);
    for (const cell of floor)
      plan.add(cell, "floor", { room: plan.hasThickWalls ? undefined : room, theme, hasCover: false });
    for (const cell of floor) plan.joinAround(cell, (other) => floor.includes(other) || ends.includes(other));
  }
  for (const cell of plan.hasThickWalls ? [] : withUse("floor").filter(isTouched)) {
    const { joined, markers } = plan.get(cell);
    if (joined.length > 0 || space.openSidesOn(space.y(cell)).has(0) || !space.canCarve) continue;
    if (markers.length > 0)
      throw plan.refusal(`That would wall the ${markers[0].tag} in. Move or remove its marker first.`, [
        cell,
      ]);
    plan.remove(cell);
    plan.notes.add("A cell that was walled in all round became solid.");
  }
  for (const shaft of withUse("shaft").filter(isTouched)) {
    const hasLedge = plan.listNeighbours(shaft).some((cell) => plan.get(cell).joined.includes(shaft));
    if (!hasLedge || plan.get(shaft).joined.length === 0) plan.remove(shaft);
  }
}

/** The plan as the solver's constraints are made from it: with the headroom over its stairs. */
export function toFloorPlan(plan: EditablePlan): FloorPlan {
  const { space, changed } = plan;
  const { rise, headroom } = space.facts;
  const cells = new Map<number, PlanCell>();
  for (const [at, cell] of plan.cells) cells.set(at, { ...cell, isGiven: !changed.has(plan.columnOf(at)) });
  for (const [at, { use, isGiven }] of cells) {
    let above = use === "stairs" ? space.beside(at, UP) : -1;
    for (let up = 1; up < rise + headroom && above >= 0 && !cells.has(above); up++) {
      cells.set(above, {
        use: "well",
        owner: GIVEN,
        isGiven,
        joined: [],
        doorSides: 0,
        wallSides: 0,
        markers: [],
      });
      above = space.beside(above, UP);
    }
  }
  for (const [at, cell] of cells) {
    for (let face = 0; cell.wallSides >> face > 0; face++) {
      const uses = [cell.use, cells.get(space.beside(at, face))?.use];
      // Where walls take a cell, the sides of stairs are whatever the kit makes them.
      const isFree = uses.includes("well") || (plan.hasThickWalls && uses.includes("stairs"));
      if (isFree || space.beside(at, face) < 0) cell.wallSides &= ~(1 << face);
    }
  }
  return { space, cells, isCarved: true, origin: [0, 0, 0], size: space.grid.size };
}

/** The plan in some columns only, without its walls. */
export function cutPlan(plan: FloorPlan, columns: ReadonlySet<number>): FloorPlan {
  const isInside = (cell: number): boolean => columns.has(columnOf(plan.space, cell));
  const cells = [...plan.cells]
    .filter(([at]) => isInside(at))
    .map(([at, cell]): [number, PlanCell] => [
      at,
      { ...cell, joined: cell.joined.filter(isInside), wallSides: 0 },
    ]);
  return { ...plan, cells: new Map(cells) };
}
