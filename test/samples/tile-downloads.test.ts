import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { generate, naturalScene } from "../../src/index.ts";
import { boundsOf } from "../../src/kit/geometry/bounds.ts";
import { moveMesh } from "../../src/kit/geometry/move-mesh.ts";
import { diskFiles } from "../../src/node/index.ts";
import { buildKit, openKit, settleKit, summariseKit } from "../../src/tools/index.ts";
import { remodelled } from "../io/kit/remodel.ts";
import { countRuns, listOverlaps } from "../kit/tiles/measure-level.ts";
import { samplePath } from "./samples.ts";
import { scoreSides } from "./side-scores.ts";

const count = ({ placements }, pattern) => placements.filter(({ module }) => pattern.test(module)).length;

/** What each kit's natural level must show. */
const EXPECTED = {
  "kenney-nature"(level) {
    expect([countRuns(level, "road").length, countRuns(level, "river").length]).toEqual([1, 1]);
    expect(count(level, /^bridge/)).toBeGreaterThan(0);
    expect(count(level, /^tree/)).toBeGreaterThan(40);
  },
  "kaykit-city"(level) {
    expect(countRuns(level, "road")).toHaveLength(1);
    expect(count(level, /^building/)).toBeGreaterThan(80);
    expect(count(level, /crossing/)).toBeLessThan(count(level, /^road/) / 6);
    expect(count(level, /^streetlight/)).toBeGreaterThan(20);
  },
  "kenney-race-track"(level) {
    expect(countRuns(level, "road")).toEqual([count(level, /^track-(straight|corner|finish)/)]);
    expect(countRuns(level, "road")[0]).toBeGreaterThan(30);
    expect(count(level, /finish/)).toBe(1);
  },
  "kenney-hexagon"(level) {
    expect([countRuns(level, "road").length, countRuns(level, "river").length]).toEqual([1, 1]);
    expect(count(level, /^building/)).toBeLessThan(30);
    expect(count(level, /^water/)).toBeGreaterThan(10);
  },
};

const REMODELLINGS = {
  "on pivots of their own, and rescaled": (mesh, at) =>
    moveMesh(mesh, { scale: 2.5, by: [0.37 * at, -0.11 * at, 3 - 0.19 * at] }),
  "turned by a quarter": (mesh) => moveMesh(mesh, { turns: 1 }),
  "each standing on a corner of its box": (mesh) =>
    moveMesh(mesh, { by: boundsOf(mesh).min.map((at) => -at) }),
};

describe.each(Object.keys(EXPECTED))("%s", async (name) => {
  const source = await openKit(diskFiles, samplePath("downloads", name));
  const kit = buildKit(source);
  const natural = async (own, seed) => {
    const { ok, level } = await generate(own, { ...naturalScene(own), seed });
    expect(ok).toBe(true);
    return level;
  };

  it("gives its natural level", async () => {
    for (let seed = 1; seed <= Number(process.env.TILE_SEEDS ?? 5); seed++) {
      const level = await natural(kit, seed);
      EXPECTED[name](level);
      expect(listOverlaps(level)).toEqual([]);
    }
  });

  it.each(Object.entries(REMODELLINGS))("gives it with its models %s", async (_, change) => {
    EXPECTED[name](await natural(remodelled(source, change), 1));
  });

  it("has the same routes with meaningless names", () => {
    const models = source.models.map((model, at) => ({ ...model, name: `m${at}`, file: `m${at}.glb` }));
    const { style, routes } = kit.analysis.terrain;
    expect(buildKit({ ...source, models }).analysis.terrain).toMatchObject({ style, routes });
  });

  it("is the same from its kit file", () => {
    const again = buildKit({ ...source, document: settleKit(source, kit) });
    expect(summariseKit(again).modules).toEqual(summariseKit(kit).modules);
  });

  it(kit.cell ? "says why it cannot meet a preset" : "meets a preset", async () => {
    const result = generate(kit, {
      size: [16, 1, 16],
      constraints: [{ type: "landscape" }],
      requirements: ["competitive"],
    });
    if (kit.cell) await expect(result).rejects.toThrow(/only on square cells/);
    else expect((await result).ok).toBe(true);
  });

  it.runIf(name === "kaykit-city")("has the sockets of its labels", () => {
    const labels = JSON.parse(readFileSync(samplePath("downloads", `${name}.truth.json`), "utf8"));
    const { recall, precision } = scoreSides(summariseKit(kit), labels);
    console.log(`${name}: recall ${recall.toFixed(1)}%, precision ${precision.toFixed(1)}%`);
    expect(Math.min(recall, precision)).toBeGreaterThanOrEqual(97);
  });
});
