import fc from "fast-check";
import { expect, it } from "vitest";
import { SpanStack } from "../../src/navigation/spans.ts";

const MERGE_DISTANCE = 1.5;

/** Sorts the stretches, and then joins each to the one before if that is near. */
function mergeSorted(stretches) {
  const merged = [];
  for (const [bottom, top] of stretches.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && bottom - last[1] <= MERGE_DISTANCE) last[1] = Math.max(last[1], top);
    else merged.push([bottom, top]);
  }
  return merged;
}

it("a stack gives each column the same spans in whatever order they come, however many", () => {
  const stretch = fc
    .tuple(fc.nat(300), fc.oneof(fc.nat(2), fc.nat(2), fc.nat(30)))
    .map(([at, by]) => [at, at + by]);
  const columns = fc.array(fc.array(stretch, { maxLength: 80, size: "max" }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(columns, (all) => {
      const stack = new SpanStack(all.length, MERGE_DISTANCE);
      for (const [column, stretches] of all.entries())
        for (const [bottom, top] of stretches) stack.add(column, bottom, top);
      const { starts, bottom, top } = stack.toSpans();
      const spans = Array.from(bottom, (height, span) => [height, top[span]]);
      expect(all.map((_, column) => spans.slice(starts[column], starts[column + 1]))).toEqual(
        all.map(mergeSorted),
      );
    }),
    { seed: 1 },
  );
});
