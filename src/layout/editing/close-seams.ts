import { type Random, scramble } from "../../solver/random.ts";
import { FACE_STEPS, SIDES } from "../../topology/space.ts";
import { CLEAR_FLOOR, type EditablePlan } from "./editable-plan.ts";
import { canHold, listWaysUp, type WayUp } from "./list-ways-up.ts";

/** Two cells in neighbouring columns that an edit should leave connected. They may differ in height. */
export type Seam = readonly [number, number];

export interface SeamOptions {
  /** The columns of the edit. */
  readonly drawn: ReadonlySet<number>;
  /** Whether stairs should stand in those columns, as in a corridor, or beside them, as before a platform. */
  readonly isInside: boolean;
  /** How many cells wide stairs may be. */
  readonly lanes: number;
  /** Counts from 0. A later try puts its stairs elsewhere, since the kit could not build the first. */
  readonly tries: number;
}

/** In cells: a way round that stays this near will do, and stairs may stand this far from an edit. */
const REACH = { way: 2, stairs: 5 };
/** What it costs to build stairs in a column. */
const COST = { preferred: 1, floor: 2.5, solid: 3, avoided: 4, painted: 20, noise: 3 };
/** How many ways are tried for one seam. */
const MAX_WAYS = 40;

/** Connects each seam that has no way round nearby: through a doorway if it is level, and else by stairs. */
export function closeSeams(
  plan: EditablePlan,
  seams: readonly Seam[],
  options: SeamOptions,
  random: Random,
): void {
  const { space } = plan;
  const near = growColumns(plan, options.drawn, options.isInside ? 0 : REACH.way);
  const allowed = growColumns(plan, options.drawn, REACH.stairs);
  const isNear = (cell: number): boolean => near.has(plan.columnOf(cell));
  const costOf = createCosts(plan, options, allowed, random.nextSeed());
  const failed: Set<number>[] = [];

  for (const seam of middleFirst(plan, seams)) {
    const [low, high] = seam.flatMap((cell) => findLevelFloor(plan, cell) ?? []).sort((a, b) => a - b);
    if (high === undefined || plan.flood([low], isNear).has(high)) continue;
    if (failed.some((cells) => cells.has(low) && cells.has(high))) continue;
    if (space.y(low) === space.y(high) && space.faceTo(low, high) >= 0) {
      plan.join(low, high, !plan.hasThickWalls && plan.roomOf(low) !== plan.roomOf(high));
      continue;
    }
    const [feet, heads] = [low, high].map((end) =>
      plan.flood([end], (cell) => plan.isLevel(cell) && allowed.has(plan.columnOf(cell))),
    );
    const mayChain = plan.hasThickWalls && space.facts.stacks && options.tries < 2;
    const built = chooseWayUp(plan, listWaysUp(plan, { seam: [low, high], feet, heads, costOf, mayChain }));
    if (!built) {
      failed.push(new Set([...feet, ...heads]));
      plan.notes.add(space.facts.rise > 0 ? "There was no space for stairs." : "This kit has no stairs.");
      continue;
    }
    for (const way of [built, ...listLanes(plan, built, options)]) {
      const isFree = way.steps.every(
        ({ cell, use }) =>
          canHold(plan, cell, use) && costOf(plan.columnOf(cell)) < COST.avoided + COST.noise,
      );
      const hasEnds = plan.isLevel(way.foot) && plan.isLevel(way.head);
      if (way !== built && !(isFree && hasEnds && cutsNothingOff(plan, way, REACH.way))) continue;
      build(plan, way);
      for (const cell of [way.foot, way.head, ...way.steps.map((step) => step.cell)])
        near.add(plan.columnOf(cell));
    }
  }
}

/** The columns within `reach` of these, diagonally too. */
export function growColumns({ space }: EditablePlan, columns: Iterable<number>, reach: number): Set<number> {
  const grown = new Set<number>();
  for (const column of columns) {
    const [x, z] = [space.x(column) - reach, space.z(column) - reach];
    for (const near of space.rectangle(x, 0, z, 2 * reach + 1, 2 * reach + 1)) grown.add(near);
  }
  return grown;
}

/** So that a doorway or a flight is in the middle of a side, and not in a corner. */
function middleFirst({ space }: EditablePlan, seams: readonly Seam[]): Seam[] {
  const spread = new Map(
    seams.map((seam) => [seam, seams.reduce((sum, [other]) => sum + space.distance(seam[0], other), 0)]),
  );
  return seams.toSorted((a, b) => Number(spread.get(a)) - Number(spread.get(b)));
}

/** The level floor that now lies in a cell's column, or at the nearer end of the stairs that do. */
function findLevelFloor(plan: EditablePlan, cell: number): number | undefined {
  const gap = (other: number): number => Math.abs(other - cell);
  const walked = plan.cellsIn(plan.columnOf(cell)).filter((other) => plan.isWalked(other));
  const reached = new Set(walked.sort((a, b) => gap(a) - gap(b)).slice(0, 1));
  for (const at of reached) {
    if (plan.isLevel(at)) return at;
    for (const next of plan.get(at).joined) reached.add(next);
  }
  return undefined;
}

function createCosts(
  plan: EditablePlan,
  { drawn, isInside, tries }: SeamOptions,
  allowed: ReadonlySet<number>,
  salt: number,
): (column: number) => number {
  const painted = new Set([...plan.painted].map((cell) => plan.columnOf(cell)));
  return (column) => {
    const cells = plan.cellsIn(column).map((cell) => plan.get(cell));
    const isTaken = cells.some(({ use, markers }) => use !== "floor" || markers.length > 0);
    if (isTaken || plan.fixed.has(column) || !allowed.has(column)) return Infinity;
    const noise = tries === 0 ? 0 : ((scramble(column + salt) >>> 0) / 2 ** 32) * COST.noise;
    if (drawn.has(column)) return (isInside ? COST.preferred : COST.avoided) + noise;
    // What was painted solid stays so.
    if (painted.has(column)) return cells.length > 0 ? COST.painted : Infinity;
    return (cells.length > 0 ? COST.floor : COST.solid) + noise;
  };
}

/** The cheapest that leaves a short way round the floor that it takes, or else the cheapest that leaves any nearby. */
function chooseWayUp(plan: EditablePlan, ways: Iterable<WayUp>): WayUp | undefined {
  const others: WayUp[] = [];
  for (const way of ways) {
    if (cutsNothingOff(plan, way, REACH.way)) return way;
    if (others.push(way) === MAX_WAYS) break;
  }
  return others.find((way) => cutsNothingOff(plan, way, REACH.stairs));
}

/** Whether what lay round the floor that a way takes is still connected, within `reach` of that way. */
function cutsNothingOff(plan: EditablePlan, { foot, steps, head }: WayUp, reach: number): boolean {
  const allowed = growColumns(plan, [foot, head, ...steps.map(({ cell }) => cell)], reach);
  const rise = (use: string): number => (use === "stairs" ? plan.space.facts.rise : 0);
  const taken = new Set(steps.flatMap(({ cell, use }) => plan.listInTheWay(cell, rise(use))));
  const around = [...taken].flatMap((cell) => plan.listNeighbours(cell)).filter((cell) => !taken.has(cell));
  if (taken.has(foot) || taken.has(head) || !around.every((cell) => plan.isLevel(cell))) return false;
  const reached = plan.flood([foot, head], (cell) => !taken.has(cell) && allowed.has(plan.columnOf(cell)));
  return around.every((cell) => reached.has(cell));
}

/** The copies of a straight way that would widen it, the nearest first. Each lies beside one before it. */
function* listLanes(
  plan: EditablePlan,
  way: WayUp,
  { lanes, drawn, isInside }: SeamOptions,
): Generator<WayUp> {
  const { space } = plan;
  const { foot, steps, head } = way;
  const cells = [foot, ...steps.map(({ cell }) => cell), head];
  const along = space.faceTo(cells[0], cells[1]);
  if (!plan.hasThickWalls || cells.slice(1).some((cell, at) => space.faceTo(cells[at], cell) !== along))
    return;
  let count = 1;
  for (const face of SIDES.filter((side) => side >> 1 !== along >> 1)) {
    for (let away = 1; count < lanes; away++, count++) {
      const shifted = (cell: number): number =>
        space.offset(cell, [FACE_STEPS[face][0] * away, 0, FACE_STEPS[face][2] * away]);
      const lane = steps.map(({ cell, use }) => ({ cell: shifted(cell), use }));
      const isDrawn = lane.some(({ cell }) => drawn.has(plan.columnOf(cell)));
      if (!plan.isLevel(shifted(foot)) || !plan.isLevel(shifted(head)) || (isInside && !isDrawn)) break;
      yield { foot: shifted(foot), steps: lane, head: shifted(head) };
    }
  }
}

function build(plan: EditablePlan, { foot, steps, head }: WayUp): void {
  const { theme } = plan.get(foot);
  for (const { cell, use } of steps) plan.add(cell, use, { theme, hasCover: false });
  const cells = [foot, ...steps.map(({ cell }) => cell), head];
  for (const [at, cell] of cells.slice(1).entries()) plan.join(cells[at], cell);
  for (const { cell, use } of steps) if (use === "floor") plan.joinAround(cell);
  for (const end of [foot, head]) plan.update(end, CLEAR_FLOOR);
}
