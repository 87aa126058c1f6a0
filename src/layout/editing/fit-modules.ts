import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { EditablePlan } from "./editable-plan.ts";
import { removeLooseEnds } from "./tidy-plan.ts";

/**
 * Lets the plan give way to the modules in these cells, which the space's constraints hold fast. Their own walls and
 * openings count, and whatever floor they leave no room for goes.
 */
export function fitModules(plan: EditablePlan, cells: readonly number[]): void {
  const { space } = plan;
  const { facts } = space;
  for (const [cell, { use }] of plan.cells) {
    const test = use === "stairs" ? facts.isStairs : use === "shaft" ? facts.isShaft : facts.hasFloor;
    if (!space.mayHold(cell, test)) plan.remove(cell);
  }
  for (const cell of cells) {
    plan.changed.add(plan.columnOf(cell));
    if (!plan.cells.has(cell) && space.mustHold(cell, facts.isLevel)) plan.add(cell, "floor");
    if (!plan.isLevel(cell)) continue;
    const markers = plan
      .get(cell)
      .markers.filter(({ tag }) => !facts.hasTag(tag) || space.mayHold(cell, facts.tagged(tag)));
    plan.update(cell, { markers });
    for (const face of SIDES) {
      const other = space.beside(cell, face);
      const isOpen = plan.isLevel(other) && (plan.hasThickWalls || plan.get(cell).joined.includes(other));
      if (isOpen && space.canPass(cell, face)) plan.join(cell, other);
      else if (plan.isLevel(other)) plan.part(cell, other);
      // Whether a wall stands there is up to the module.
      for (const [at, side] of [
        [cell, face],
        [other, reverse(face)],
      ]) {
        const own = plan.cells.get(at);
        if (own) own.wallSides &= ~(1 << side);
      }
    }
  }
  removeLooseEnds(plan);
}
