import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../layout/helpers.ts";
import { linksOf, measureLinks } from "../seeds/measure-links.ts";
import { samplePath } from "./samples.ts";

/** A stock navmesh takes seconds for each level, so by default each graph gets one seed, and a different one. */
const SEEDS = Number(process.env.GRAPH_SEEDS ?? 1);
const files = readdirSync(samplePath("room-graphs"));

describe.each(files)("%s", (file) => {
  const roomGraph = JSON.parse(readFileSync(join(samplePath("room-graphs"), file), "utf8"));
  const seeds = Array.from(
    { length: SEEDS },
    (_, at) => ((files.indexOf(file) + at) % Math.max(20, SEEDS)) + 1,
  );
  test.each(seeds)("has exactly its links on seed %i", async (seed) => {
    const { level, report } = await build({ roomGraph, seed });
    expect(await measureLinks(level, report.rooms)).toEqual(linksOf(roomGraph));
  });
});
