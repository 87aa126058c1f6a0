import type { Placement } from "../level/placements.ts";
import { toPlacements } from "../level/placements.ts";
import type { Clause } from "../scene/clause.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import type { Problem } from "../solver/solver.ts";

/** Every clause that the solver must obey. Their order decides which level a seed gives. */
export function clausesToSolve({ kept, clauses, impliedClauses }: CompiledScene): Clause[] {
  return [...kept.clauses, ...clauses, ...impliedClauses];
}

/** The scene as the solver takes it. */
export function toProblem(
  scene: CompiledScene,
  clauses: readonly Clause[] = clausesToSolve(scene),
): Required<Problem> {
  return {
    topology: scene.kept.topology,
    rules: scene.rules,
    constraints: clauses.flatMap(({ constraints }) => constraints),
  };
}

/** The kept placements, the solver's in between, and the fallback module wherever the solver left a hole. */
export function mergeWithKept(
  { compiled, grid, kept, settings }: CompiledScene,
  solved: Int32Array,
): Placement[] {
  const variants =
    kept.cells.size > 0 ? solved.map((variant, cell) => (kept.cells.has(cell) ? -1 : variant)) : solved;
  const others: Placement[] = [...kept.placements];
  const module = settings.fallback;
  for (let cell = 0; cell < grid.cellCount && module !== undefined; cell++) {
    if (variants[cell] >= 0 || kept.cells.has(cell) || grid.masked?.[cell]) continue;
    others.push({ cell: grid.cellAt(cell), module, turns: 0, mirrored: false, fallback: true });
  }
  const fresh = toPlacements(compiled, grid, variants);
  return others.length === 0
    ? fresh
    : fresh.concat(others).sort((a, b) => grid.indexOf(a.cell) - grid.indexOf(b.cell));
}
