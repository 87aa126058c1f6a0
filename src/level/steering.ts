import { restrictCells } from "../constraints/restrict.ts";
import { InputError } from "../errors/input-error.ts";
import { type Walkability, walkabilityOf } from "../navigation/walkability.ts";
import { Brief } from "../requirements/brief.ts";
import { Ground } from "../requirements/planner/ground.ts";
import type { PlanStyle } from "../requirements/planner/layout.ts";
import { Planner } from "../requirements/planner/planner.ts";
import { percent } from "../requirements/wording.ts";
import type { Domains } from "../solver/constraint.ts";
import type { Vec3 } from "../topology/space.ts";
import { blaming } from "./blame.ts";
import { cellsWhere } from "./constraints/area.ts";
import { clauseOf } from "./constraints/catalogue.ts";
import type { Clause } from "./constraints/kind.ts";
import { expectTag, select } from "./constraints/selector.ts";
import { cellTwins } from "./constraints/symmetry.ts";
import type { Task } from "./task.ts";

/** What a task's requirements ask of the solver. */
export interface Steering {
  readonly walkability: Walkability;
  /** What follows from the requirements whatever the plan. If these cannot hold, no level exists. */
  readonly clauses: readonly Clause[];
  /** What a plan in this style needs beside its own constraints. */
  clausesFor(style: PlanStyle): Promise<readonly Clause[]>;
  /** `start` is what the clauses leave open before any decision. */
  plannerFor(start: Domains): Planner;
}

/** What the requirements ask for, and the clauses that follow on cells of any shape. */
export async function briefOf(task: Task): Promise<{ brief: Brief; clauses: Clause[] }> {
  const { compiled, scene } = task;
  const brief = new Brief();
  for (const { name, kind, settings } of task.requirements) {
    kind.steer(settings, brief);
    await blaming(`requirement ${JSON.stringify(name)}`, () => {
      if (Number(settings.min) > Number(settings.max)) throw new InputError('"min" is more than "max".');
      for (const tag of brief.tags()) expectTag(tag, compiled.kit);
    });
  }
  await blaming("layout.dress", () => {
    for (const tag of Object.values(scene.layout?.dress ?? {}).flat()) expectTag(tag, compiled.kit);
  });

  const clauses: Clause[] = [];
  for (const [tag, landmarks] of brief.landmarks) {
    const { count, ends } = landmarks;
    clauses.push(await clauseOf({ type: "count", tag, min: count ?? 1, max: count }, task));
    if (ends !== undefined && (count ?? 1) > 1) clauses.push(atTheEnds(tag, ends, task));
    for (const spec of scene.constraints ?? []) {
      if (spec.type === "count" && spec.tag === tag && !spec.in && !spec.per && spec.min)
        landmarks.count ??= spec.min;
    }
  }
  return { brief, clauses };
}

/** So that a spawn pinned in the middle is a clash that can be named, not a search that runs out. */
function atTheEnds(tag: string, ends: number, { compiled, grid }: Task): Clause {
  const { anchors } = select({ tag }, compiled);
  const isInner = (cell: Vec3, axis: number): boolean =>
    Math.min(cell[axis] + 0.5, grid.size[axis] - cell[axis] - 0.5) >= grid.size[axis] * ends;
  const middle = cellsWhere(grid, (cell) => isInner(cell, 0) && isInner(cell, 2));
  return {
    description: `${JSON.stringify(tag)} stands in the first or last ${percent(ends)} of the level`,
    constraints: [restrictCells(middle, (variant) => !anchors(variant))],
  };
}

export async function steeringOf(task: Task): Promise<Steering> {
  const { compiled, grid, scene } = task;
  const { brief, clauses } = await briefOf(task);
  const walkability = await walkabilityOf(compiled, [...brief.landmarks.keys()][0]);
  const symmetry = scene.constraints?.find((spec) => spec.type === "symmetry");
  let connected: Clause | undefined;
  return {
    walkability,
    clauses,
    async clausesFor(style) {
      if (style === "carve" || !brief.connected) return [];
      connected ??= await clauseOf({ type: "connected" }, task);
      return [connected];
    },
    plannerFor(start) {
      const ground = new Ground(
        compiled,
        grid,
        walkability,
        start,
        symmetry && cellTwins(symmetry.kind, grid),
      );
      return new Planner(brief, ground, scene.layout);
    },
  };
}
