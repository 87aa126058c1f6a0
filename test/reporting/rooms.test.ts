import { expect, it } from "vitest";
import { findLandmarks } from "../../src/level/landmarks.ts";
import { describeSizes, renderOverview, renderTopDown, writeBatchReport } from "../../src/tools/index.ts";
import { tower } from "../level/tower.ts";

const [BLUE, GREEN, RED, CYAN] = [0x2f8cff, 0x1fc98b, 0xf0433a, 0x22c3d6];
const colourAt = ({ data, width }, x, y) => new DataView(data.buffer).getUint32(4 * (y * width + x)) >>> 8;
const coloursIn = (image) =>
  new Set(Array.from({ length: image.width * image.height }, (_, pixel) => colourAt(image, pixel, 0)));
const ground = { ...tower, size: [3, 1, 1], placements: tower.placements.slice(0, 3) };
const teamless = {
  ...tower,
  placements: tower.placements.map((placement) => ({
    ...placement,
    markers: placement.markers?.map(({ tag }) => ({ tag })),
  })),
};
const groundWith = (...markers) => ({
  ...ground,
  placements: ground.placements.map((placement, x) => ({ ...placement, markers: [markers[x]] })),
});
const marksOf = (level) => [20, 60, 100].map((x) => colourAt(renderTopDown(level, { pixels: 120 }), x, 20));

it("counts markers as landmarks", () => {
  expect(findLandmarks(tower)).toEqual({ spawn: [[0, 0, 0]], objective: [[2, 1, 0]] });
});

it("draws every marker, in its team's colour if it has one", () => {
  const [first, second] = ["first", "second"].map((team) => ({ tag: "spawn", team }));
  expect(marksOf(groundWith(first, second, first))).toEqual([BLUE, GREEN, BLUE]);
  expect(marksOf(groundWith({ tag: "spawn", team: "red" }, second, second))).toEqual([RED, GREEN, GREEN]);
  expect(marksOf(groundWith({ tag: "boss" }, { tag: "constructor" }, { tag: "exit" }))).toEqual([
    CYAN,
    CYAN,
    RED,
  ]);
});

it("tints a room, and writes its id if the font can", () => {
  const [none, written, unwritten] = [undefined, "hall", "大厅"].map((room) => {
    const placements = ground.placements.map((placement) => ({ ...placement, room, markers: [] }));
    return renderTopDown({ ...ground, placements }, { pixels: 600 });
  });
  expect(colourAt(written, 50, 50)).not.toBe(colourAt(none, 50, 50));
  expect([written, unwritten].map((image) => coloursIn(image).has(0xffffff))).toEqual([true, false]);
});

it("marks only the storey that is cut", () => {
  const seen = [0, 1].map((storey) => coloursIn(renderTopDown(teamless, { pixels: 120, storey })));
  expect(seen.map((colours) => [colours.has(BLUE), colours.has(RED)])).toEqual([
    [true, false],
    [false, true],
  ]);
});

it("shows the storeys side by side only if a room would be hidden", () => {
  const sheet = renderOverview(teamless, { pixels: 120 });
  expect(sheet.height).toBeGreaterThan(80);
  expect(Math.max(sheet.width, sheet.height)).toBeLessThanOrEqual(120);
  expect([BLUE, RED].filter((colour) => !coloursIn(sheet).has(colour))).toEqual([]);
  expect(renderOverview(ground, { pixels: 120 }).height).toBe(40);
  expect(renderOverview(tower, { pixels: 16 }).width).toBe(16);
});

it("reports a batch whose levels differ in size", () => {
  const effort = {
    ok: true,
    status: "done",
    solveMs: 1,
    checkMs: 1,
    attempts: 1,
    measures: {},
    requirements: [],
  };
  const runs = [
    { ...effort, seed: 1, size: [9, 1, 4], landmarks: { spawn: [[8, 0, 0]] } },
    { ...effort, seed: 2, size: [5, 2, 7], landmarks: {} },
  ];
  expect([runs, runs.slice(1), []].map(describeSizes)).toEqual(["up to 9×2×7", "5×2×7", undefined]);
  const page = writeBatchReport({ title: "a", size: [1, 1, 1], runs });
  expect(page).toContain("up to 9×2×7 cells");
  expect(page).toContain('viewBox="0 0 9 7"');
});
