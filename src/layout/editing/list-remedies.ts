import type { Vec2 } from "../../level/room-graph.ts";
import { SIDES } from "../../topology/space.ts";
import { least } from "../../util/lists.ts";
import type { EditablePlan } from "./editable-plan.ts";
import type { Stroke } from "./stroke.ts";

/** In cells: the thickest wall to dig through, and how far apart two remedies lie at least. */
const [MAX_WALL, MIN_GAP] = [8, 3];
/** In cells: a way round that is longer than this counts as none. */
const MAX_DETOUR = 60;

interface Remedy {
  readonly stroke: Stroke;
  readonly cell: number;
  readonly score: number;
}

/**
 * Small strokes that might mend what is wrong in the `faulty` cells, the likeliest first: new ways that save the longest
 * walks, in turn with narrow places to close. None changes what the designer has painted, locked or pinned,
 * but a way may lead to painted floor of the same height.
 */
export function listRemedies(plan: EditablePlan, faulty: readonly number[]): Stroke[] {
  const { space } = plan;
  const kept = new Set([...plan.fixed, ...[...plan.painted].map((cell) => plan.columnOf(cell))]);
  const gapToFault = (cell: number): number =>
    least([MAX_DETOUR, ...faulty.map((other) => space.distance(cell, other))]);
  const pointOf = (cell: number): Vec2 => [space.x(cell), space.z(cell)];
  const storeyOf = (cell: number): number | undefined =>
    space.facts.headroom > 1 || !space.facts.stacks ? undefined : space.y(cell);
  const floors = [...plan.cells.keys()].filter((cell) => plan.isLevel(cell));

  const ways = floors.flatMap((start) => {
    const ends = SIDES.flatMap((face) => findFloorBeyondWall(plan, start, face, kept, storeyOf(start)) ?? []);
    const walks = ends.length > 0 ? countSteps(plan, start) : undefined;
    return ends.map((end): Remedy => {
      const [length, climb] = [space.distance(start, end), Math.abs(space.y(start) - space.y(end))];
      const saving = Math.min(walks?.get(end) ?? 2 * MAX_DETOUR, 2 * MAX_DETOUR) / (length + 2 * climb + 2);
      const stroke = { tool: "door", path: [start, end].map(pointOf), storey: storeyOf(start) } as const;
      return { stroke, cell: start, score: saving / (MIN_GAP + gapToFault(start)) };
    });
  });
  const closures = faulty
    .filter(
      (cell) => plan.isLevel(cell) && plan.get(cell).joined.length === 2 && !kept.has(plan.columnOf(cell)),
    )
    .map(
      (cell): Remedy => ({
        stroke: { tool: "solid", path: [pointOf(cell)], storey: storeyOf(cell) },
        cell,
        score: 1,
      }),
    );

  const [first, second] = [ways, closures].map((remedies) => {
    const chosen: Remedy[] = [];
    for (const remedy of remedies.sort((a, b) => b.score - a.score))
      if (chosen.every(({ cell }) => space.distance(cell, remedy.cell) >= MIN_GAP)) chosen.push(remedy);
    return chosen.map(({ stroke }, rank) => ({ stroke, rank }));
  });
  return [...first, ...second].sort((a, b) => a.rank - b.rank).map(({ stroke }) => stroke);
}

function findFloorBeyondWall(
  plan: EditablePlan,
  start: number,
  face: number,
  kept: ReadonlySet<number>,
  storey: number | undefined,
): number | undefined {
  const { space, fixed } = plan;
  const first = plan.columnOf(start);
  for (let length = 0, column = first; length <= MAX_WALL; length++) {
    column = space.beside(column, face);
    if (column < 0) break;
    const end = plan.floorIn(column, storey);
    if (end === undefined && kept.has(column)) break;
    if (end === undefined) continue;
    // Stairs could take the place of either end.
    const isKept = [first, column].some((each) => (space.y(start) === space.y(end) ? fixed : kept).has(each));
    return plan.isLevel(end) && !isKept && !plan.get(start).joined.includes(end) ? end : undefined;
  }
  return undefined;
}

function countSteps(plan: EditablePlan, start: number): Map<number, number> {
  const steps = new Map([[start, 0]]);
  for (const [cell, count] of steps)
    for (const next of count < MAX_DETOUR ? plan.get(cell).joined : [])
      if (!steps.has(next)) steps.set(next, count + 1);
  return steps;
}
