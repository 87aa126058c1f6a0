import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, generate } from "../../../src/index.ts";
import { constraintsFor, solverSettings, withoutMaskedPins, wrapping } from "./arbitrary.ts";
import { cellsOf, everyLevel, holds, levelFrom, placementsOf } from "./reference.ts";
import { ROADS, toyKit } from "./toy-kit.ts";

/** Set LEVELWAVE_FUZZ to 10 or 100 for a longer search. */
const EFFORT = Number(process.env.LEVELWAVE_FUZZ ?? 1);
const TYPES = Object.keys(constraintsFor(toyKit(ROADS), [1, 1, 1]));
const SMALL_SIZES = [
  [3, 1, 2],
  [2, 1, 2],
  [3, 1, 3],
  [5, 1, 1],
  [2, 2, 2],
  [2, 1, 4],
  [1, 3, 2],
];

/** A scene with one constraint of this type and up to two of any. */
function scenes(type, kits, sizes) {
  return fc.tuple(kits, fc.constantFrom(...sizes)).chain(([kit, size]) => {
    const kinds = constraintsFor(kit, size);
    const constraints = fc
      .tuple(kinds[type], fc.array(fc.oneof(...Object.values(kinds)), { maxLength: 2 }))
      .map(([first, rest]) => [first, ...rest]);
    return fc
      .record({ constraints, wrap: wrapping, solver: solverSettings, seed: fc.nat() })
      .map((scene) => [kit, withoutMaskedPins({ ...scene, size }, cellsOf({ ...scene, size }))]);
  });
}

const smallKits = fc
  .subarray(Object.entries(ROADS), { minLength: 2, maxLength: 3 })
  .map((modules) => toyKit(Object.fromEntries(modules)));
const settings = (numRuns) => ({ seed: 5, numRuns: numRuns * EFFORT, endOnFailure: true });
const described = (kit, scene) => JSON.stringify([kit.modules.map(({ name }) => name), scene]);

describe.each(TYPES)("%s", (type) => {
  it("agrees with brute force on whether a level exists, and on which levels pass the check", async () => {
    const outcomes = new Set();
    const property = fc.asyncProperty(scenes(type, smallKits, SMALL_SIZES), async ([kit, scene]) => {
      const levels = everyLevel(kit, scene, 300);
      fc.pre(levels !== undefined);
      const good = levels.filter((level) => holds(scene, level));
      const { status, level } = await generate(kit, scene);
      outcomes.add(status);
      expect(status, described(kit, scene)).toBe(good.length > 0 ? "done" : "impossible");
      if (level) expect(good.map(placementsOf)).toContainEqual(level.placements);

      const bad = levels.filter((level) => !good.includes(level));
      for (const sample of [good, bad].flatMap((each) =>
        each[scene.seed % each.length] ? [each[scene.seed % each.length]] : [],
      )) {
        const placements = placementsOf(sample);
        const { report } = await check(kit, { ...scene, placements });
        expect(report.ok, described(kit, { ...scene, placements })).toBe(good.includes(sample));
      }
    });
    await fc.assert(property, settings(30));
    expect([...outcomes].sort()).toEqual(["done", "impossible"]);
  });

  // Recovery only sets in on levels that are too large for brute force.
  it("holds in larger levels, however the solver recovers", async () => {
    let solved = 0;
    const cases = scenes(type, fc.constant(toyKit(ROADS)), [
      [9, 1, 8],
      [6, 2, 5],
    ]);
    const property = fc.asyncProperty(cases, async ([kit, scene]) => {
      const { level, report } = await generate(kit, { ...scene, solver: { ...scene.solver, budget: 300 } });
      if (!level) return;
      solved++;
      expect(holds(scene, levelFrom(kit, scene, level.placements)), described(kit, scene)).toBe(true);
      expect(report.faults, described(kit, scene)).toEqual([]);
    });
    await fc.assert(property, settings(12));
    expect(solved).toBeGreaterThan(4 * EFFORT);
  });
});
