import { XMLValidator } from "fast-xml-parser";
import { describe, expect, it } from "vitest";
import { generate } from "../../src/index.ts";
import {
  measureRun,
  parseSeeds,
  summariseBatch,
  writeBatchReport,
  writeJunit,
  writeRunsCsv,
} from "../../src/tools/index.ts";
import { bundled } from "../generate/bundled.ts";

const run = (seed, { ok = true, name = "timing", ...rest } = {}) => ({
  seed,
  ok,
  status: ok ? "done" : "unmet",
  solveMs: 10 * seed,
  checkMs: 1 / 3,
  attempts: 1,
  measures: { shortest_path_m: ok ? seed : null },
  requirements: [{ name, ok, measured: "70%", wanted: "at most 85%", measures: { lowestShare: 0.7 } }],
  landmarks: {
    spawn: [
      [0, 0, 0],
      [seed, 1, 2],
    ],
    choke: [],
  },
  fingerprint: `0${seed % 3}`,
  ...rest,
});
const none = {
  ...run(4, { ok: false }),
  status: "impossible",
  measures: {},
  requirements: [],
  landmarks: {},
  fingerprint: undefined,
};

it("reads lists of seeds", () => {
  expect(parseSeeds("1..3, 2, 42,-2..-1")).toEqual([1, 2, 3, 42, -2, -1]);
  for (const text of ["", "1-3", "1..", "1.5", "3..1", "1..9999999"])
    expect(() => parseSeeds(text)).toThrow(/seed/);
});

it("measures a run as plain data, with a fingerprint of its level", async () => {
  const { kit, scene } = await bundled("classic");
  const runOf = async (seed) => measureRun(seed, await generate(kit, { ...scene, size: [5, 1, 5], seed }));
  const [first, again, other] = [await runOf(1), await runOf(1), await runOf(2)];
  expect(JSON.parse(JSON.stringify(first))).toEqual(first);
  expect(first.measures).toMatchObject({ spawn_cells: 2, complete_paths: 4, fallback_cells: 0 });
  expect(first.landmarks.objective).toHaveLength(2);
  expect([again.fingerprint === first.fingerprint, other.fingerprint === first.fingerprint]).toEqual([
    true,
    false,
  ]);
});

it("sums a batch up", () => {
  const summary = summariseBatch([run(1), run(2, { ok: false }), run(7), none]);
  expect(summary).toMatchObject({
    seeds: 4,
    passed: 2,
    levels: 3,
    distinct: 2,
    requirements: [{ name: "timing", passed: 2 }],
  });
  expect(summary.measures.solve_ms).toEqual({ min: 10, median: 30, p95: 70, max: 70, mean: 35 });
  expect(summary.measures.shortest_path_m).toMatchObject({ min: 1, median: 4, max: 7 });
  expect(summary.heatMaps).toEqual([
    { tag: "spawn", cells: [{ x: 0, z: 0, count: 3 }, ...[1, 2, 7].map((x) => ({ x, z: 2, count: 1 }))] },
  ]);
});

describe("runs.csv", () => {
  it("has a column for each requirement and measure, and a row for each seed in order", () => {
    expect(writeRunsCsv([{ ...none, message: 'No "wall", sorry' }, run(1)]).split("\n")).toEqual([
      "seed,ok,status,timing,solve_ms,check_ms,attempts,shortest_path_m,timing_lowest_share,fingerprint,message",
      "1,true,done,true,10,0.333,1,1,0.7,x01,",
      '4,false,impossible,false,40,0.333,1,,,,"No ""wall"", sorry"',
      "",
    ]);
    expect(writeRunsCsv([])).toMatch(/^seed,ok,status,solve_ms,check_ms,/);
  });

  it("keeps a requirement's name from becoming a formula, or taking a fixed column's", () => {
    const headerFor = (name) =>
      writeRunsCsv([run(1, { name })])
        .split(",")
        .slice(3, 5);
    expect(headerFor("=1+1")).toEqual(["'=1+1", "solve_ms"]);
    expect(headerFor("seed")).toEqual(["seed_", "solve_ms"]);
    expect(headerFor("solve_ms")).toEqual(["solve_ms_", "solve_ms"]);
  });
});

describe("users' text", () => {
  const text = `</script><img src=x onerror="alert(1)">&'\x00`;

  it("stays text in the report, which refers to no other file", () => {
    const runs = [run(1, { name: text, ok: false, message: text }), run(2, { name: text })];
    const page = writeBatchReport({ title: text, size: [8, 1, 8], runs, notes: [text] });
    expect(page).toContain("&#60;/script&#62;");
    expect(page).not.toMatch(/<img|href=|url\(|https?:/);
    expect(page.match(/<\/script>/g)).toHaveLength(1);
  });

  it("stays text in JUnit", () => {
    const xml = writeJunit([{ file: text, ok: false, problems: [text], checkMs: 1 }]);
    expect(XMLValidator.validate(xml)).toBe(true);
    expect(xml.includes("<img") || xml.includes("\x00")).toBe(false);
  });
});

it("never rounds a pass rate to 100%, and keeps failures in a gallery that is cut short", () => {
  const runs = Array.from({ length: 1200 }, (_, seed) => run(seed, { ok: seed !== 1199 }));
  const page = writeBatchReport({ title: "many", size: [8, 1, 8], runs });
  expect(page).toContain('<b class="bad">99%</b>');
  expect([page.match(/<article/g).length, page.includes("Seed 1199<")]).toEqual([1000, true]);
});
