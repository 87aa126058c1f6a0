import { expect, test } from "vitest";
import { generate } from "../../src/index.ts";
import { bundled, complaintsOf } from "../generate/bundled.ts";
import { SEEDS } from "./every-seed.ts";

const maps = [];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const overlap = (a, b) => [...a].filter((key) => b.has(key)).length / new Set([...a, ...b]).size;
const pairs = () => maps.flatMap((a, at) => maps.slice(at + 1).map((b) => [a, b]));

test.each(SEEDS)("seed %i meets bomb", async (seed) => {
  const { kit, scene } = await bundled("bomb");
  const result = await generate(kit, { ...scene, seed });
  expect(complaintsOf(result)).toEqual([]);
  const { level, report } = result;
  const floors = level.placements.filter(({ module }) => module !== "air" && module !== "ledge");
  const centred = ([x, , z]) => `${x - (level.size[0] >> 1)},${z - (level.size[2] >> 1)}`;
  const outline = new Set(floors.map(({ cell }) => centred(cell)));
  const [highest] = report.markers.toSorted((a, b) => b.cell[1] - a.cell[1]);
  maps.push({
    outline,
    hasCrossing: outline.size < floors.length,
    highest: highest.room,
    links: level.roomGraph.links,
    measures: report.measures,
  });
});

test("no two maps share half their floor, or have the same links", () => {
  const named = ({ links }) => `${links.map(({ from, to }) => [from, to].sort().join(" ")).sort()}`;
  expect(Math.max(...pairs().map(([a, b]) => overlap(a.outline, b.outline)))).toBeLessThan(0.5);
  expect(new Set(maps.map(named)).size).toBe(SEEDS.length);
});

test("each spawn and each site is the high ground of some map", () => {
  expect(new Set(maps.map(({ highest }) => highest))).toEqual(
    new Set(["attackers", "defenders", "a-site", "b-site"]),
  );
});

test("some maps have a bridge or an underpass, and most a ledge", () => {
  const crossings = maps.filter(({ hasCrossing }) => hasCrossing).length / maps.length;
  expect([crossings > 0.05, crossings < 0.6]).toEqual([true, true]);
  expect(median(maps.map(({ links }) => links.filter(({ kind }) => kind === "drop").length))).toBeGreaterThan(
    1,
  );
});

test("the median of each measure is in the professional range", () => {
  const outside = maps[0].measures.filter(({ professional }, at) => {
    const value = median(maps.map(({ measures }) => measures[at].value));
    return professional && (value < professional.min || value > professional.max);
  });
  expect(outside.map(({ name }) => name)).toEqual([]);
});
