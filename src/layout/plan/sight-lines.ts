import { FACE_STEPS, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { FloorPlan } from "./floor-plan.ts";

/**
 * Finds a run of cells along which one cell might see another on its storey, or returns none. A line of sight stays
 * within the convex hull of the two cells and never turns back.
 */
export function findSightLine({ space, cells, isCarved }: FloorPlan, from: number, to: number): number[] {
  if (space.y(from) !== space.y(to)) return [];
  const [dx, dz] = [space.x(to) - space.x(from), space.z(to) - space.z(from)];
  const onward = SIDES.filter((face) => FACE_STEPS[face][0] * dx + FACE_STEPS[face][2] * dz > 0);
  const inHull = (cell: number): boolean => {
    const [x, z] = [space.x(cell) - space.x(from), space.z(cell) - space.z(from)];
    return (
      Math.abs(x) <= Math.abs(dx) &&
      Math.abs(z) <= Math.abs(dz) &&
      Math.abs(x * dz - z * dx) < Math.abs(dx) + Math.abs(dz)
    );
  };
  const hasWall = (cell: number, face: number): boolean =>
    ((cells.get(cell)?.wallSides ?? 0) & (1 << face)) !== 0;
  const before = new Map([[from, -1]]);
  for (const cell of before.keys()) {
    for (const face of onward) {
      const next = space.beside(cell, face);
      const isClear =
        next >= 0 && !hasWall(cell, face) && !hasWall(next, reverse(face)) && (!isCarved || cells.has(next));
      if (isClear && inHull(next) && !before.has(next)) before.set(next, cell);
    }
  }
  const line: number[] = [];
  for (let cell = before.has(to) ? to : -1; cell >= 0; cell = before.get(cell) ?? -1) line.push(cell);
  return line;
}

/** Whether no line of sight joins two cells. In a plan that is not carved, it adds walls to make that so. */
export function blockSight(plan: FloorPlan, from: number, to: number): boolean {
  const { space, cells } = plan;
  for (let line = findSightLine(plan, from, to); line.length > 0; line = findSightLine(plan, from, to)) {
    const steps = line.slice(1).flatMap((cell, at) => [
      [line[at], cell],
      [cell, line[at]],
    ]);
    const [at, other] = steps.find(([a, b]) => cells.get(a)?.joined.includes(b) === false) ?? [];
    const cell = cells.get(at);
    if (plan.isCarved || !cell) return false;
    cell.wallSides |= 1 << space.faceTo(at, other);
  }
  return true;
}
