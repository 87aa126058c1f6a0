import { expect, it } from "vitest";
import { toProblem } from "../../../src/generate/problem.ts";
import { compileScene } from "../../../src/scene/compile-scene.ts";
import { Random } from "../../../src/solver/random.ts";
import { solve } from "../../../src/solver/solver.ts";
import { Wave } from "../../../src/solver/wave.ts";
import { holds } from "./reference.ts";
import { toyKit } from "./toy-kit.ts";

const EFFORT = Number(process.env.LEVELWAVE_FUZZ ?? 1);
const kit = toyKit({ sand: {}, pond: { tags: ["wet"] }, reed: { tags: ["wet"] } });
const wet = { tag: "wet", over: "touch" };
const corner = { from: [0, 0, 0], to: [1, 0, 0] };

// Propagators keep counts, components and forests from one state to the next. Here they meet hundreds in no order.
it.each([
  [{ type: "connected", ...wet }],
  [{ type: "connected", ...wet }, ["x", "z"]],
  [{ type: "loops", ...wet }],
  [{ type: "no-loops", ...wet }],
  [{ type: "count", module: "pond", min: 3, max: 5, per: [4, 1, 3] }],
  [{ type: "run", tag: "wet", max: 3 }, ["x"]],
  [{ type: "distance", module: "pond", min: 1.5, max: 2.5 }],
  [{ type: "placing", module: "pond", bans: { tag: "wet" }, in: corner }],
  [{ type: "placing", module: "pond", forces: { module: "pond" }, in: corner }],
])("judges every edit of reopened cells exactly: %j", async (spec, wrap) => {
  const scene = { size: [12, 1, 9], wrap, constraints: [spec] };
  const compiledScene = await compileScene(kit, scene);
  const problem = toProblem(compiledScene);
  let { variants } = solve(problem, { seed: 1 });
  const wave = new Wave(compiledScene.grid, problem.rules, false);
  wave.start(problem.constraints);
  const random = new Random(3);
  const decide = (cells, chosen) =>
    // A failed restriction shows in the propagation that follows it.
    cells.every((cell, index) => {
      wave.restrict(cell, wave.sets.only(chosen[cell]));
      return (index < cells.length - 1 && random.below(2) === 0) || wave.propagate();
    });
  expect(decide([...variants.keys()], variants)).toBe(true);

  let kept = 0;
  const edits = 250 * EFFORT;
  for (let edit = 0; edit < edits; edit++) {
    const start = random.below(variants.length);
    const near = () => (start + random.below(3) + 12 * random.below(3)) % variants.length;
    const cells = [...new Set([start, near(), near(), near(), random.below(variants.length)])];
    const edited = variants.slice();
    for (const cell of cells.slice(0, 1 + random.below(cells.length))) edited[cell] = random.below(3);
    const level = Array.from(edited, (variant, cell) => ({
      at: compiledScene.grid.cellAt(cell),
      variant: compiledScene.compiled.variants[variant],
    }));

    wave.reopen(cells);
    expect(wave.propagate()).toBe(true);
    const isGood = decide(cells, edited);
    expect(isGood, `edit ${edit}`).toBe(holds(scene, level));
    if (isGood) [variants, kept] = [edited, kept + 1];
    for (const cell of cells) wave.overwrite(cell, wave.sets.only(variants[cell]));
    expect(wave.propagate()).toBe(true);
  }
  expect(kept).toBeGreaterThan(0);
  expect(kept).toBeLessThan(edits);
});
