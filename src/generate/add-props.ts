import type { Level } from "../level/placements.ts";
import { allCells } from "../scene/area.ts";
import type { CompiledPass, CompiledScene } from "../scene/compile-scene.ts";
import type { Kept } from "../scene/kept.ts";
import { keepPlacements } from "../scene/kept.ts";
import { NOTHING } from "../scene/passes/pass-kit.ts";
import type { PassResult } from "../scene/passes/pass-result.ts";
import { placementsOfPass, toPassResult } from "../scene/passes/pass-result.ts";
import { compilePlacementRules } from "../scene/passes/placement-rules.ts";
import type { ScenePlacement } from "../scene/scene.ts";
import { STREAMS } from "../scene/seed.ts";
import { restrictCells } from "../solver/propagators/restrict.ts";
import { Random } from "../solver/random.ts";
import { explainFailedPass } from "./explain.ts";
import type { Failure } from "./generated.ts";
import { mergeWithKept, toProblem } from "./problem.ts";
import type { Run } from "./run.ts";

/** Runs the scene's passes in order. Gives the level with what they added, or why one of them did not fit. */
export async function addProps(
  scene: CompiledScene,
  level: Level,
  seed: number,
  run: Run,
): Promise<Level | Failure> {
  if (scene.passes.length === 0) return level;
  const earlier = [toPassResult(scene, level.placements)];
  let { placements } = level;
  for (const [index, compiledPass] of scene.passes.entries()) {
    const pass = preparePass(compiledPass, earlier, scene.kept);
    const solution = await run.solve(toProblem(pass), {
      // In scanline order, props that keep their distance would line up along the first edge.
      cellOrder: "random",
      seed: new Random(seed, STREAMS.firstPass + index).nextSeed(),
      weightsAt: pass.weights?.weightsAt,
    });
    if (solution.status !== "solved") return explainFailedPass(pass, solution);
    const added = mergeWithKept(pass, solution.variants).filter(({ module }) => module !== NOTHING);
    earlier.push(toPassResult(pass, added));
    placements = placements.concat(added.map((placement) => ({ ...placement, pass: pass.name })));
  }
  return { ...level, placements };
}

/** The pass with its placement rules as clauses, and with those of its earlier props that stay. */
function preparePass(
  pass: CompiledPass,
  earlier: readonly PassResult[],
  { props, area }: Kept,
): CompiledPass {
  const { compiled, grid } = pass;
  const rules = compilePlacementRules(pass, earlier);
  // What a prop stood on or beside may have changed. Then it stays only if it is locked.
  const stays = (prop: ScenePlacement): boolean => {
    const variant = compiled.variantOf(prop.module, prop);
    return (
      prop.locked || variant < 0 || rules.every(({ allows }) => allows(grid.indexOf(prop.cell), variant))
    );
  };
  const kept = keepPlacements(pass, placementsOfPass(pass.name, props).filter(stays));
  const outside = area ? allCells(grid).filter((cell) => !area.has(cell) && !kept.cells.has(cell)) : [];
  const nothingOutside = {
    description: "the cells outside the area get nothing new",
    constraints: [restrictCells(outside, (variant) => compiled.variants[variant].module.name === NOTHING)],
  };
  return { ...pass, kept, clauses: [nothingOutside, ...rules, ...pass.clauses] };
}
