import { coveredCells, type Placement, toVariants } from "../level/placements.ts";
import type { Floor } from "../navigation/floors.ts";
import type { Walkability } from "../navigation/walkability.ts";
import type { ConstraintContext } from "../scene/context.ts";
import type { ScenePlacement } from "../scene/scene.ts";
import { offsetCell } from "../topology/offsets.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../topology/space.ts";

/** The placements that generating anew leaves alone: the locked ones, and whatever a locked prop stands on. */
export function lockedPlacements(
  { grid }: ConstraintContext,
  placements: readonly ScenePlacement[],
): ScenePlacement[] {
  const inside = placements.filter(({ cell }) => grid.contains(cell));
  const underProps = new Set(
    inside.flatMap(({ cell, locked, pass }) => (locked && pass ? grid.indexOf(cell) : [])),
  );
  return inside.filter(({ cell, locked, pass }) => locked || (!pass && underProps.has(grid.indexOf(cell))));
}

/** The placements that regenerating `cells` leaves alone: those outside, partly outside, or locked. */
export function placementsOutside(
  context: ConstraintContext,
  placements: readonly ScenePlacement[],
  cells: ReadonlySet<number>,
  walkability?: Walkability,
): ScenePlacement[] {
  const { compiled, grid } = context;
  const area = new Set(cells);
  for (const { cell, locked } of placements) if (locked) area.delete(grid.indexOf(cell));
  if (walkability) removeCutTerraces(context, placements, area, walkability);
  const isInside = (cell: Vec3): boolean => grid.contains(cell) && area.has(grid.indexOf(cell));
  return placements.filter((placement) => !coveredCells(compiled, placement).every(isInside));
}

/**
 * Takes out of the area every upper floor that continues outside it, with its stairs.
 * The layout draws a terrace whole or not at all, so it could not complete half of one.
 */
function removeCutTerraces(
  { compiled, grid }: ConstraintContext,
  placements: readonly Placement[],
  area: Set<number>,
  { floors, joins }: Walkability,
): void {
  const { variants } = toVariants(compiled, grid, placements);
  const floorIn = (cell: number): Floor | undefined => floors[variants[cell]]?.[0];
  const staying = [...variants.keys()].filter((cell) => !area.has(cell) && floorIn(cell));
  for (const cell of staying) {
    for (const face of SIDES) {
      for (const rise of grid.coordinate(cell, 1) > 0 ? [0, 1, -1] : [1]) {
        const other = offsetCell(grid, cell, [FACE_STEPS[face][0], rise, FACE_STEPS[face][2]]);
        const [here, there] = [floorIn(cell), floorIn(other)];
        if (area.has(other) && here && there && joins(here, face, rise, there)) {
          area.delete(other);
          staying.push(other);
        }
      }
    }
  }
}
