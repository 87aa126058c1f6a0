import { describe, expect, it } from "vitest";
import { batchMeasureLines } from "../../src/cli/measure-text.ts";
import { reportJson, reportLines } from "../../src/cli/report-text.ts";
import {
  measureRun,
  renderOverview,
  renderTopDown,
  summariseBatch,
  writeBatchReport,
  writeRunsCsv,
} from "../../src/tools/index.ts";
import { checkBombMap, TERRACE } from "../verify/bomb-map.ts";
import { checkMarked } from "../verify/marked.ts";

describe("a bomb map's measures", async () => {
  const checked = await checkBombMap();
  const effort = { ok: true, status: "done", solveMs: 1, checkMs: 1, attempts: 1 };
  const failed = measureRun(2, { ...effort, ok: false, status: "impossible", failure: { message: "none" } });
  const runs = [measureRun(1, { ...effort, ...checked }), failed];

  it("stand beside the professional range in the terminal", () => {
    const text = reportLines(checked.report).join("\n");
    expect(text).toMatch(/Attackers' walk +56\.0 m, 9\.0 s +88\.6–115\.4 m, 14\.2–18\.5 s +below/);
    expect(text).toMatch(/First meeting .* no figure\n/);
    expect(batchMeasureLines(summariseBatch(runs)).join("\n")).toMatch(/Rotation +48\.0 m .* 1 of 1 outside/);
    const [first] = reportJson(checked.report).measures;
    expect([first.outside, first.lines]).toEqual(["below", undefined]);
  });

  it("have columns in the CSV, which a seed without a level leaves empty", () => {
    const [header, ...rows] = writeRunsCsv(runs)
      .split("\n")
      .map((row) => row.split(","));
    const [first, second] = rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
    expect(first).toMatchObject({
      attack_walk_m: "56",
      attack_walk_a_s: "12.8",
      attack_walk_pro_min: "88.6",
      attack_walk_outside: "below",
      sight_line_outside: "",
      first_meeting_room: "m",
      outside_count: "9",
    });
    expect([second.attack_walk_m, second.message]).toEqual(["", "none"]);
  });

  it("are in the batch report and its gallery", () => {
    const page = writeBatchReport({ title: "a", size: [21, 1, 1], runs });
    for (const part of ["Beside professional maps", "▼ 56.0 m", "56.0 m, 9.0 s (below)", "near &#34;m&#34;"])
      expect(page).toContain(part);
  });
});

describe("the top-down view", () => {
  const pixelAt = ({ width, data }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  // Three rows of a terrace with a wall beside them, at 10 pixels a metre.
  const storeys = [
    ["S../   #", "h../   #", "....   #"],
    ["    ... ", "    ... ", "    ... "],
  ];

  it("colours the floor by height, also under a roof, and mutes the rest", async () => {
    const { level, navmesh } = await checkMarked(storeys, {}, { navmesh: true });
    const draw = (options) => renderTopDown(level, { pixels: 320, navmesh, ...options });
    const image = draw();
    const [low, high] = [pixelAt(image, 60, 20), pixelAt(image, 220, 20)];
    const colourful = [low, high].map(([red, , blue]) => Math.abs(red - blue) > 80);
    expect(colourful.toSorted()).toEqual([false, true]);
    expect(high[0] - high[2]).toBeGreaterThan(low[0] - low[2]);
    expect(Math.max(...pixelAt(image, 20, 60))).toBeGreaterThan(140);
    expect(Math.max(...pixelAt(image, 300, 60))).toBeLessThan(110);
    for (const options of [{ heights: false }, { marks: false }, { storey: 1 }]) {
      const [red, , blue] = pixelAt(draw(options), 220, 20);
      expect(Math.abs(red - blue)).toBeLessThan(30);
    }
    // The legend has both ends of the ramp, and the floor only one.
    const pixels = Array.from({ length: image.data.length / 4 }, (_, at) => pixelAt(image, at, 0));
    expect(
      [
        [0x4a, 0x4f, 0xc4],
        [0xd4, 0x55, 0x3a],
      ].map((end) => pixels.some((pixel) => `${pixel}` === `${end}`)),
    ).toEqual([true, true]);
  });

  it("leaves a flat level its look", async () => {
    const { level, navmesh } = await checkMarked([["S..#"]], {}, { navmesh: true });
    const [usual, plain] = [true, false].map((heights) =>
      renderTopDown(level, { pixels: 64, navmesh, heights }),
    );
    expect(usual).toEqual(plain);
  });

  it("shows a bomb map as one plan, though a room lies under another", async () => {
    const stacked = [["S../...."], TERRACE[1]];
    const rooms = [["    aaaa"], ["    bbbb"]];
    const heightOf = async (requirements) => {
      const { level, ...found } = await checkMarked(stacked, { rooms, requirements }, { navmesh: true });
      return renderOverview(level, { pixels: 160, ...found }).height;
    };
    expect(await heightOf(["bomb"])).toBe(20);
    expect(await heightOf([])).toBeGreaterThan(40);
  });
});
