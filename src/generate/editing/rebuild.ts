import { growColumns } from "../../layout/editing/close-seams.ts";
import type { EditablePlan } from "../../layout/editing/editable-plan.ts";
import { cutPlan, toFloorPlan } from "../../layout/editing/tidy-plan.ts";
import { toConstraints } from "../../layout/plan/plan-constraints.ts";
import { coveredCells } from "../../level/placements.ts";
import { cellNumbers } from "../../scene/area.ts";
import type { CompiledScene } from "../../scene/compile-scene.ts";
import { withoutFaults } from "../../scene/kept.ts";
import type { Constraint } from "../../solver/constraint.ts";
import { type Preference, preferVariants } from "../../solver/propagators/prefer.ts";
import { fixVariants, restrictCells, type VariantTest } from "../../solver/propagators/restrict.ts";
import type { Random } from "../../solver/random.ts";
import { type Problem, type Solution, Solver } from "../../solver/solver.ts";
import { groupBy } from "../../util/grouping.ts";
import { toProblem } from "../problem.ts";
import type { Run } from "../run.ts";
import type { OpenLevel } from "./open-level.ts";

/** In cells: how far from a changed column modules may change too. The second is tried if the first is too tight. */
const REACHES = [2, 5];
/** A plan that can be built is solved almost without a contradiction. One more is allowed for every so many cells. */
const BUDGET = { base: 100, cellsPerContradiction: 8 };

export interface RebuildOptions {
  /** Only these cells may change, whatever the plan. */
  readonly area?: ReadonlySet<number>;
  /** Only these columns follow the plan, and without its walls. Other modules stay as they are where they can. */
  readonly onlyColumns?: ReadonlySet<number>;
}

export interface Rebuilt extends Solution {
  /** The cells that were solved. */
  readonly window: ReadonlySet<number>;
  replay(): Solver;
}

/**
 * Solves the cells in and round the plan's changed columns, each keeping its module if it can. The scene's constraints
 * hold if they can. If not, the edit comes first, and the report shows what it broke.
 */
export async function rebuild(
  level: OpenLevel,
  plan: EditablePlan,
  options: RebuildOptions,
  run: Run,
  random: Random,
): Promise<Rebuilt> {
  const { scene: strict } = level.context;
  const reaches = options.area ? [0] : REACHES;
  const attempts = [
    ...reaches.flatMap((reach) =>
      [strict, ...(level.lenient ? [level.lenient] : [])].map((scene) => ({
        reach,
        scene,
        freesMarkers: false,
      })),
    ),
    { reach: reaches[0], scene: level.lenient ?? strict, freesMarkers: true },
  ];
  let rebuilt: Rebuilt | undefined;
  for (const { reach, scene, freesMarkers } of attempts) {
    const window = findWindow(level, plan, reach, options.area);
    const problem = toWindowProblem(level, plan, scene, window, { ...options, freesMarkers }, random);
    const budget = BUDGET.base + Math.floor(window.size / BUDGET.cellsPerContradiction);
    // Blocks and variety would start again from another level.
    const settings = {
      seed: random.nextSeed(),
      budget,
      recovery: "areas",
      weightsAt: scene.weights?.weightsAt,
    } as const;
    scene.weights?.decidedShare.fill(1);
    rebuilt = {
      ...(await run.solve(problem, settings)),
      window,
      replay: () => new Solver(problem, settings),
    };
    if (rebuilt.status !== "solved") continue;
    if (freesMarkers)
      plan.notes.add("A marker's own module does not fit there, so it stands on plain floor.");
    break;
  }
  return rebuilt as Rebuilt;
}

/** With the cells beyond what was built, as in a level that is empty or has grown. Locked cells stay. */
function findWindow(
  { scene, context: { space } }: OpenLevel,
  plan: EditablePlan,
  reach: number,
  area: RebuildOptions["area"],
): Set<number> {
  const { grid, facts } = space;
  const window = new Set(area);
  for (const column of area ? [] : growColumns(plan, plan.changed, reach))
    for (let storey = 0; storey < space.storeys; storey++) window.add(plan.cellIn(column, storey));
  const built = [0, 0, 0];
  for (const { cell } of scene.placements)
    for (let axis = 0; axis < 3; axis++) built[axis] = Math.max(built[axis], cell[axis] + 1);
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const isNew = space.x(cell) >= built[0] || space.y(cell) >= built[1] || space.z(cell) >= built[2];
    if (isNew && !grid.masked?.[cell]) window.add(cell);
  }
  const locked = scene.placements.flatMap((each) => (each.locked ? coveredCells(facts.compiled, each) : []));
  for (const cell of [-1, ...cellNumbers(grid, locked)]) window.delete(cell);
  return window;
}

function toWindowProblem(
  level: OpenLevel,
  plan: EditablePlan,
  scene: CompiledScene,
  window: ReadonlySet<number>,
  { area, onlyColumns, freesMarkers }: RebuildOptions & { readonly freesMarkers: boolean },
  random: Random,
): Problem {
  const { variants, context } = level;
  const { facts } = plan.space;
  const isChanged = (cell: number): boolean => plan.changed.has(plan.columnOf(cell));
  const rings = [0, 1, 2].map((reach) => growColumns(plan, plan.changed, reach));
  const nearness = (cell: number): number => rings.filter((ring) => ring.has(plan.columnOf(cell))).length;
  // The farthest cells are asked first, so that what has to change lies near the edit.
  const preferences = [0, 1, 2, 3].flatMap((rank) =>
    [...window].flatMap((cell): Preference | [] => {
      const old = variants[plan.origins.get(cell) ?? cell] ?? -1;
      if (old < 0 || nearness(cell) !== rank) return [];
      return { cell, test: facts.test(`variant ${old}`, (variant) => variant === old) };
    }),
  );
  const floorPlan = onlyColumns ? cutPlan(toFloorPlan(plan), onlyColumns) : toFloorPlan(plan);
  const marked = new Set([...window].filter((cell) => freesMarkers && plan.cells.get(cell)?.markers.length));
  for (const cell of marked) Object.assign(floorPlan.cells.get(cell) ?? {}, { markers: [] });
  const mayKeep = (cell: number): number =>
    area || !isChanged(cell) || marked.has(cell) ? variants[cell] : -1;
  const planned = onlyColumns
    ? new Set([...window].filter((cell) => onlyColumns.has(plan.columnOf(cell))))
    : window;
  const ofPlan = [
    ...toConstraints(floorPlan, context, random, { cells: planned, mayKeep, preferences }),
    ...(onlyColumns ? [...keepLandmarks(level, window, planned), preferVariants(preferences)] : []),
  ];
  const staying = variants.slice();
  for (const cell of window) staying[cell] = -1;
  const outside = { has: (cell: number): boolean => !window.has(cell) };
  const own = toProblem(scene);
  return {
    ...own,
    topology: withoutFaults(scene, outside, staying),
    constraints: [fixVariants(staying, staying.keys()), ...ofPlan, ...own.constraints],
  };
}

/** Where no plan says so, a module that stands for a marker neither appears nor goes, unless a pin leaves no choice. */
function keepLandmarks(
  { variants, context: { space, reservedTags } }: OpenLevel,
  window: ReadonlySet<number>,
  planned: ReadonlySet<number>,
): Constraint[] {
  const isPlain = space.facts.without(reservedTags);
  const testAt = (cell: number): VariantTest => {
    const old = variants[cell];
    if (old < 0 || isPlain(old)) return isPlain;
    const { module } = space.facts.compiled.variants[old];
    return space.facts.test(
      `module ${module.name}`,
      (variant) => space.facts.compiled.variants[variant].module === module,
    );
  };
  const free = [...window].filter((cell) => !planned.has(cell) && space.mayHold(cell, testAt(cell)));
  return [...groupBy(free, testAt)].map(([test, cells]) => restrictCells(cells, test));
}
