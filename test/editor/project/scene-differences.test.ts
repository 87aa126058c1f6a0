import { expect, it } from "vitest";
import { listDifferences } from "../../../src/editor/project/scene-differences.ts";

const at = (x, module) => ({ cell: [x, 0, 0], module, turns: 0, mirrored: false });
const scene = { kit: "kit.json", size: [3, 1, 1], seed: 1, placements: [at(0, "a"), at(1, "a")] };

it("counts the cells that differ, and names the other keys that do", () => {
  const other = {
    ...scene,
    seed: 2,
    kitOptions: { scale: 2 },
    placements: [at(2, "a"), at(1, "b"), at(0, "a")],
  };
  expect(listDifferences(scene, other)).toEqual(["2 cells", "seed", "kit options"]);
  expect(listDifferences(scene, { ...scene, wrap: undefined })).toEqual([]);
});
