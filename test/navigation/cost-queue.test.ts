import fc from "fast-check";
import { expect, it } from "vitest";
import { CostQueue } from "../../src/navigation/cost-queue.ts";

it("a queue gives its cheapest item after any pushes and pops", () => {
  const property = fc.property(fc.array(fc.option(fc.nat(20)), { size: "large" }), (steps) => {
    const queue = new CostQueue();
    const costs = [];
    for (const cost of steps) {
      costs.sort((a, b) => a - b);
      expect(queue.leastCost).toBe(costs[0] ?? Infinity);
      if (cost === null) expect(queue.pop()).toBe(costs.shift());
      else {
        queue.push(cost, cost);
        costs.push(cost);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
