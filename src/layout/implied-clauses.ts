import { InputError } from "../errors/input-error.ts";
import { cellsWhere } from "../scene/area.ts";
import type { Clause } from "../scene/clause.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { type ConstraintSpec, compileConstraint } from "../scene/constraints/catalogue.ts";
import { hasOwnGraph } from "../scene/rooms/own-graph.ts";
import { select } from "../scene/selector.ts";
import { restrictCells } from "../solver/propagators/restrict.ts";
import type { Vec3 } from "../topology/space.ts";
import { percent } from "../util/wording.ts";
import { collectGoals, withDeclaredCounts } from "./collect-goals.ts";
import type { LayoutGoals } from "./goals.ts";

/** The level's depth is measured in rows, and a row of hexes is 0.866 cells deep. This is 1 / 0.866, rounded up. */
const ROWS_PER_CELL_WIDTH = 1.16;

/** The clauses that follow from the requirements, whatever the floor plan. If they clash, no level exists. */
export async function findImpliedClauses(scene: CompiledScene): Promise<Clause[]> {
  if (scene.requirements.length === 0) return [];
  const goals = collectGoals(scene);
  const clauses: Clause[] = [];
  for (const [tag, { count, ends }] of goals.markers) {
    // On boxes, a tag that the kit lacks becomes a marker, and a room graph says itself where its markers go.
    const hasModule = scene.compiled.kit.modules.some(({ tags }) => tags.includes(tag));
    if (scene.topology.kind === "box" && (!hasModule || hasOwnGraph(scene.settings))) continue;
    if (!hasModule && scene.topology.kind === "hex")
      throw new InputError(
        `The kit has no module tagged ${JSON.stringify(tag)}. Rooms and markers are laid out only on square cells, so on hexes a requirement needs tagged tiles. Give one that tag under "modules" in a kit file.`,
      );
    clauses.push(await compileConstraint({ type: "count", tag, min: count ?? 1, max: count }, scene));
    if (ends !== undefined && (count ?? 1) > 1) clauses.push(atTheEnds(tag, ends, scene));
  }
  if (scene.topology.kind === "hex") {
    for (const spec of hexConstraints(withDeclaredCounts(goals, scene), scene.grid.size))
      clauses.push(await compileConstraint(spec, scene));
  }
  return clauses;
}

/** With this clause, a spawn that is pinned in the middle is reported as a clash, before any search. */
function atTheEnds(tag: string, ends: number, { compiled, grid }: CompiledScene): Clause {
  const { anchors } = select({ tag }, compiled);
  const isInner = (cell: Vec3, axis: number): boolean =>
    Math.min(cell[axis] + 0.5, grid.size[axis] - cell[axis] - 0.5) >= grid.size[axis] * ends;
  const middle = cellsWhere(grid, (cell) => isInner(cell, 0) && isInner(cell, 2));
  return {
    description: `${JSON.stringify(tag)} stands in the first or last ${percent(ends)} of the level`,
    constraints: [restrictCells(middle, (variant) => !anchors(variant))],
  };
}

/**
 * Hex levels get no floor plan. Instead, these constraints space the landmarks out and connect them.
 * Whatever else the requirements ask is left to trying other seeds.
 */
function hexConstraints(goals: LayoutGoals, size: Vec3): ConstraintSpec[] {
  const specs: ConstraintSpec[] = [];
  for (const [tag, { count, apart, ends }] of goals.markers) {
    // Requirements measure in columns and rows, which can come to half a cell less than the straight line.
    if (apart)
      specs.push({
        type: "distance",
        tag,
        min: apart * Math.min(size[0], size[2] * ROWS_PER_CELL_WIDTH) + 0.5,
      });
    if (ends && count === 2) specs.push(...oneAtEachEnd(tag, ends, size));
  }
  const joined = [...new Set(goals.routes.flat())];
  if (goals.connected) specs.push({ type: "connected" });
  else if (joined.length > 0) specs.push({ type: "connected", tag: joined });
  return specs;
}

/** Along the level's longer side. */
function oneAtEachEnd(tag: string, ends: number, size: Vec3): ConstraintSpec[] {
  const axis = size[0] > size[2] ? 0 : 2;
  const depth = Math.max(1, Math.ceil(size[axis] * ends - 0.5));
  const corner = (along: number, rest: number): Vec3 =>
    axis === 0 ? [along, rest, rest] : [rest, rest, along];
  return [0, -depth].map((first) => ({
    type: "count",
    tag,
    min: 1,
    max: 1,
    in: { from: corner(first, 0), to: corner(first + depth - 1, -1) },
  }));
}
