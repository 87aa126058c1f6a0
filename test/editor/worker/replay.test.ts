import { expect, it } from "vitest";
import { Replay } from "../../../src/editor/worker/replay.ts";
import { generate, loadScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";

it("gives the same frame forwards and backwards, marks contradictions, and ends on the level", async () => {
  // A digit chosen at random often leaves a Sudoku no way on.
  const { kit, scene: sudoku } = await loadScene(diskFiles, "scenes/sudoku.json");
  const scene = { ...sudoku, solver: { cellOrder: "random" } };
  const generated = await generate(kit, scene);
  const replay = new Replay(kit, scene.size, generated);
  const { steps, contradictions } = replay.timeline;
  const forwards = Array.from({ length: steps + 1 }, (_, step) => replay.frameAt(step));
  expect(replay.frameAt(5)).toEqual(forwards[5]);
  expect(contradictions.length).toBeGreaterThan(0);
  expect(forwards.filter(({ conflict }) => conflict).map(({ step }) => step)).toEqual(contradictions);
  expect(forwards[steps]).toMatchObject({ undecided: [], placements: generated.level.placements });
});
