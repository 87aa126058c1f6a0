import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../src/solver/index.ts";
import { VariantSets } from "../../src/solver/variant-sets.ts";
import { randomRules, wangTiles } from "./problems.ts";

it("finds what a set allows, however few variants it has lost since that was last known", () => {
  const anyRules = fc.oneof(
    fc
      .tuple(fc.nat(), fc.integer({ min: 1, max: 70 }))
      .map(([seed, count]) => randomRules(seed, count, 2 / count)),
    fc.tuple(fc.nat(), fc.integer({ min: 1, max: 70 })).map(([seed, count]) => wangTiles(seed, count)),
  );
  fc.assert(
    fc.property(anyRules, fc.nat(), (rules, seed) => {
      const random = new Random(seed);
      const sets = new VariantSets(rules);
      for (
        let set = sets.all;
        sets.size(set) > 0;
        set = sets.intersect(
          set,
          sets.where(() => random.next() < 0.8),
        )
      ) {
        const label = random.pick([0, 1, 4, 5]);
        const members = sets.members(set);
        expect(sets.support(set, label)).toBe(
          sets.where((to) => members.some((from) => rules.allows(from, label, to))),
        );
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});
