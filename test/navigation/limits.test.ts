import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BARRIERS, course, judge, PERSON, walkCapsule } from "./course.ts";

const RUNS = Number(process.env.LIMITS_RUNS ?? 4);
const AGENTS = {
  "a person": { agent: PERSON, cells: [4, 3, 5] },
  "a small robot": { agent: { radius: 0.2, height: 0.9, climb: 0.15, slope: 30 }, cells: [2, 2.5] },
  "an ogre": { agent: { radius: 0.7, height: 3, climb: 0.7, slope: 55 }, cells: [6, 8] },
};

/** Evenly spread, in thousandths of the range, and often exactly at an end. */
const between = (min, max) =>
  fc
    .oneof(
      { arbitrary: fc.noBias(fc.nat(1000)), weight: 3 },
      { arbitrary: fc.constantFrom(0, 1000), weight: 1 },
    )
    .map((share) => min + ((max - min) * share) / 1000);

/** For each barrier, the sizes that pass, that lie between the limits, and that block, by docs/requirements.md. */
function sizesFor({ radius, height, climb, slope }) {
  const diameter = 2 * radius;
  const zones = (name, [passes, doubtful, blocks], rest = {}) =>
    Object.entries({ passes, doubtful, blocks }).map(([zone, range]) => [
      zone,
      fc.record({ [name]: between(...range), ...rest }),
    ]);
  const slopes = [
    [slope / 2, slope],
    [slope + 0.5, slope + 2.5],
    [slope + 3, slope + 20],
  ];
  const margin = Math.min(0.05, height / 36);
  const depth = between(radius / 8, 3 * radius);
  return {
    door: zones(
      "width",
      [
        [1.25 * diameter, 2 * diameter],
        [0.85 * diameter, 1.2 * diameter],
        [0.2 * diameter, 0.75 * diameter],
      ],
      { depth },
    ),
    step: zones("height", [
      [0, climb],
      [climb + 0.1 * margin, climb + 0.9 * margin],
      [climb + margin, 3 * climb],
    ]),
    ramp: zones("slope", slopes, { height: between(2.5 * climb, 4 * climb) }),
    stairs: zones("slope", slopes, {
      rise: between(0.4 * climb, climb),
      count: fc.integer({ min: 6, max: 7 }),
    }),
    ceiling: zones(
      "headroom",
      [
        [height, 1.2 * height],
        [height - 0.9 * margin, height - 0.1 * margin],
        [height / 2, height - margin],
      ],
      { depth },
    ),
    // Nothing stops a fall, so a ledge never blocks.
    ledge: zones("height", [
      [0, climb],
      [climb + margin, 2 * height],
      [0, 0],
    ]).slice(0, 2),
  };
}

describe.each(Object.entries(AGENTS))("for %s", (_, { agent, cells }) => {
  const settings = fc.record({
    agent: fc.constant(agent),
    cell: fc.constantFrom(...cells),
    angle: fc.oneof(fc.constant(0), between(-45, 45)),
    offset: fc.tuple(
      between(-agent.radius, agent.radius),
      between(0, 0.3),
      between(-agent.radius, agent.radius),
    ),
    turns: fc.nat(3),
    mirrored: fc.boolean(),
  });
  const cases = Object.entries(sizesFor(agent)).flatMap(([barrier, zones]) =>
    zones.map(([zone, sizes]) => ({ barrier, zone, sizes })),
  );

  test.each(cases)(
    "the report and the capsule agree on a $barrier that $zone",
    async ({ barrier, zone, sizes }) => {
      await fc.assert(
        fc.asyncProperty(sizes, settings, async (size, setting) => {
          const built = course(BARRIERS[barrier](size), setting);
          const { isCertain, isPossible, path } = await judge(built);
          expect({ isCertain, isPossible }).toEqual({
            isCertain: zone === "passes",
            isPossible: zone !== "blocks",
          });
          if (!isCertain) expect(path.obstacle.message).toContain('"barrier"');
          if (zone !== "doubtful" || barrier === "ledge")
            expect(walkCapsule({ kit: built.kit, ...built.scene }, built.ends)).toBe(zone !== "blocks");
        }),
        { seed: 12, numRuns: RUNS, endOnFailure: true },
      );
    },
  );
});
