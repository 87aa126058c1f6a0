import { expect, it } from "vitest";
import { runGeneration } from "../../../src/editor/worker/generation.ts";
import { withLevel } from "../../../src/index.ts";
import { bundled, cellsTagged } from "../../generate/bundled.ts";

it("never moves a spawn or an objective to repair what a pin broke", async () => {
  const { kit, scene: saved } = await bundled("arena");
  const cell = [17, 0, 11];
  const pinned = { ...saved, constraints: [...saved.constraints, { type: "pin", cell, module: "street" }] };
  const fitted = await runGeneration(kit, pinned, { type: "fit", cells: [cell] }, {});
  expect(fitted.ok).toBe(false);
  const repaired = await runGeneration(kit, withLevel(pinned, fitted.level), { type: "repair" }, {});
  const landmarks = ({ level }) => ["spawn", "objective"].map((tag) => cellsTagged(level, tag));
  expect(repaired.notes).toEqual([expect.stringContaining("laid out anew")]);
  expect(landmarks(repaired)).toEqual(landmarks(fitted));
});
