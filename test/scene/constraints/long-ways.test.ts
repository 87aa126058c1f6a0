import { expect, it } from "vitest";
import { toProblem } from "../../../src/generate/problem.ts";
import { compileScene } from "../../../src/scene/compile-scene.ts";
import { Random } from "../../../src/solver/random.ts";
import { Wave } from "../../../src/solver/wave.ts";
import { neighboursOf } from "../../../src/topology/topology.ts";
import { toyKit } from "./toy-kit.ts";

const [SAND, POND] = [0, 1];

function isConnected(grid, variants) {
  const reached = new Set([variants.indexOf(POND)]);
  for (const cell of reached)
    for (const next of neighboursOf(grid, cell)) if (variants[next] === POND) reached.add(next);
  return reached.size === variants.filter((variant) => variant === POND).length;
}

it("judges edits exactly where the only way round is hundreds of cells long", async () => {
  const kit = toyKit({ sand: {}, pond: {} });
  const [width, depth] = [400, 7];
  const scene = await compileScene(kit, {
    size: [width, 1, depth],
    constraints: [{ type: "connected", module: "pond", over: "touch" }],
  });
  const { grid } = scene;
  // Four canals, joined at their ends. Edits dam them and open them again, and dig across.
  const variants = Array.from({ length: grid.cellCount }, (_, cell) => {
    const [x, , z] = grid.cellAt(cell);
    return z % 2 === 0 || x === 0 || x === width - 1 ? POND : SAND;
  });
  const random = new Random(1);
  const gates = Array.from({ length: 14 }, (_, gate) => grid.indexOf([random.below(width), 0, gate % depth]));
  const wave = new Wave(grid, scene.rules, false);
  wave.start(toProblem(scene).constraints);
  for (const [cell, variant] of variants.entries()) wave.restrict(cell, wave.sets.only(variant));
  expect(wave.propagate()).toBe(true);

  const verdicts = new Set();
  for (let edit = 0; edit < 200; edit++) {
    const cell = random.pick(gates);
    const edited = variants.with(cell, 1 - variants[cell]);
    wave.reopen([cell]);
    expect(wave.propagate()).toBe(true);
    wave.restrict(cell, wave.sets.only(edited[cell]));
    const holds = wave.propagate();
    expect(holds, `edit ${edit}`).toBe(isConnected(grid, edited));
    verdicts.add(holds);
    if (holds) variants[cell] = edited[cell];
    wave.overwrite(cell, wave.sets.only(variants[cell]));
    expect(wave.propagate()).toBe(true);
  }
  expect(verdicts.size).toBe(2);
});
