import { coveredCells, type Placement, toVariants } from "../kit/placements.ts";
import type { Walkability } from "../navigation/walkability.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../topology/space.ts";
import { offsetCell } from "./constraints/offsets.ts";
import type { ScenePlacement } from "./scene.ts";
import type { Task } from "./task.ts";

/** The placements that regenerating `cells` leaves alone: those outside, partly outside, or locked. */
export function placementsOutside(
  task: Task,
  placements: readonly ScenePlacement[],
  cells: readonly Vec3[],
  walkability?: Walkability,
): Placement[] {
  const { compiled, grid } = task;
  const area = new Set(cells.filter((cell) => grid.contains(cell)).map((cell) => grid.indexOf(cell)));
  for (const { cell, locked } of placements) if (locked) area.delete(grid.indexOf(cell));
  if (walkability) spareTerraces(task, placements, area, walkability);
  const isInside = (cell: Vec3): boolean => grid.contains(cell) && area.has(grid.indexOf(cell));
  return placements.filter((placement) => !coveredCells(compiled, placement).every(isInside));
}

/** The planner draws upper floors whole or not at all, so one that reaches out of the area stays, with its stairs. */
function spareTerraces(
  { compiled, grid }: Task,
  placements: readonly Placement[],
  area: Set<number>,
  { floors, joins }: Walkability,
): void {
  const { variants } = toVariants(compiled, grid, placements);
  const floorIn = (cell: number): (typeof floors)[number][number] | undefined => floors[variants[cell]]?.[0];
  const spared = [...variants.keys()].filter((cell) => !area.has(cell) && floorIn(cell));
  for (const cell of spared) {
    for (const face of SIDES) {
      for (const rise of grid.coordinate(cell, 1) > 0 ? [0, 1, -1] : [1]) {
        const other = offsetCell(grid, cell, [FACE_STEPS[face][0], rise, FACE_STEPS[face][2]]);
        const [here, there] = [floorIn(cell), floorIn(other)];
        if (area.has(other) && here && there && joins(here, face, rise, there)) {
          area.delete(other);
          spared.push(other);
        }
      }
    }
  }
}
