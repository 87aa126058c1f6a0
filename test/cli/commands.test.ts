import { readFileSync, writeFileSync } from "node:fs";
import { decode } from "fast-png";
import { XMLParser } from "fast-xml-parser";
import { describe, expect, it } from "vitest";
import { levelwave, project } from "./run-cli.ts";

const competitive = { requirements: ["competitive"] };
const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const pin = (module) => ({ type: "pin", cell: [1, 0, 1], module });

/** A copy of a scene in which a spawn has become plain floor, which has the same sockets. */
function withoutSpawn(from, to) {
  writeFileSync(to, readFileSync(from, "utf8").replace('"Prf-Spawn"', '"Prf1"'));
  return to;
}

it("has help for every command", async () => {
  const { code, stdout } = await levelwave("--help");
  expect([code, stdout.includes("Exit codes")]).toEqual([0, true]);
  const commands = [...stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(["generate", "check", "export", "kit", "batch", "edit"]));
  for (const command of commands) {
    const help = await levelwave(command, "--help");
    expect([help.code, help.stdout.includes(`Usage: levelwave ${command}`)]).toEqual([0, true]);
  }
});

describe("generate", () => {
  it("prints a report with the counts, each path and each requirement", async () => {
    const { code, stdout } = await levelwave("generate", "classic", "--size", "4x1x4", "--seed", "-3");
    expect(code).toBe(0);
    expect(stdout).toMatch(/^classic 4×1×4, seed -3: solved in \d+ ms/);
    expect(stdout).toMatch(/Spawns: 2, objectives: 2, chokes: \d; 4 of 4 paths are complete/);
    expect(stdout.match(/(Red|Blue) → [AB] +[\d.]+ m +through \[/g)).toHaveLength(4);
    expect(stdout.match(/^✓ \w+ .* wanted: /gm)).toHaveLength(4);
  });

  it("saves a text seed, which gives the same level again", async () => {
    const { at } = project();
    const small = ["generate", "classic", "--size", "4x1x4", "--json"];
    const { stdout } = await levelwave(...small, "--seed", "monday", "--out", at("a.json"));
    await levelwave("generate", at("a.json"), "--out", at("b.json"));
    const [first, again] = ["a.json", "b.json"].map((name) => JSON.parse(readFileSync(at(name), "utf8")));
    expect(JSON.parse(stdout).seed).toBe("monday");
    expect(first).toMatchObject({ version: 2, seed: "monday" });
    expect(again).toEqual(first);
  });

  it("saves a scene that opens without loss, also from another folder", async () => {
    const { at, scene } = project();
    const settings = {
      ...competitive,
      size: [6, 1, 6],
      seed: 12,
      kitOptions: { agent: { radius: 0.3 } },
      fallback: "Prf1",
      solver: { cellOrder: "spiral" },
      layout: { tries: 2000 },
      constraints: [{ type: "count", module: "Prf4", max: 9 }],
    };
    const [first, second, third] = ["a.json", "far/a way/b.json", "c.json"].map(at);
    await levelwave("generate", scene("wanted.json", settings), "--out", first);
    expect(read(first)).toMatchObject({ ...settings, kit: "kit/kit.json" });
    expect(read(first).placements).toHaveLength(36);

    await levelwave("generate", first, "--out", second);
    expect(read(second)).toEqual({
      ...read(first),
      kit: "../../kit/kit.json",
      $schema: `../../${read(first).$schema}`,
    });
    expect((await levelwave("check", second)).code).toBe(0);
    await levelwave("generate", second, "--out", third);
    expect(readFileSync(third, "utf8")).toBe(readFileSync(first, "utf8"));
  });

  it("exits with 1 and leaves the old file whole when there is no level", async () => {
    const { at, scene } = project();
    writeFileSync(at("old.json"), "old");
    const input = scene("clash.json", { constraints: [pin("Prf1"), pin("Prf2")] });
    const { code, stderr } = await levelwave("generate", input, "--out", at("old.json"));
    expect([code, readFileSync(at("old.json"), "utf8")]).toEqual([1, "old"]);
    expect(stderr).toMatch(/^No level exists: nothing fits cell \[1, 0, 1\] if .*"Prf1" and .*"Prf2"\.\n$/);
  });
});

it("gives one JSON document with --json, however a command ends", async () => {
  const { at, scene } = project();
  const json = async (...args) => {
    const { code, stdout } = await levelwave(...args, "--json");
    return { code, ...JSON.parse(stdout) };
  };
  const counts = { spawns: 2, objectives: 2 };
  expect(await json("generate", scene("a.json", competitive), "--out", at("a.json"))).toMatchObject({
    code: 0,
    ok: true,
    counts,
  });
  expect(await json("check", at("a.json"))).toMatchObject({ code: 0, ok: true, counts, faults: [] });
  expect(await json("check", withoutSpawn(at("a.json"), at("b.json")))).toMatchObject({ code: 1, ok: false });
  expect(await json("check", at("a.json"), at("b.json"))).toMatchObject({
    code: 1,
    scenes: [{ ok: true }, { ok: false }],
  });
  expect(await json("kit", at("kit/kit.json"))).toMatchObject({ code: 0, cellSize: [5, 5, 5] });
  const clash = scene("clash.json", { constraints: [pin("Prf1"), pin("Prf2")] });
  expect(await json("generate", clash)).toMatchObject({ code: 1, status: "impossible", cells: [[1, 0, 1]] });
  for (const args of [
    ["check", at("none.json")],
    ["generate", "classic", "--sead", "1"],
  ])
    expect(await json(...args)).toMatchObject({ code: 2, ok: false, status: "bad-input" });
});

it("checks many files, goes on past a broken one, and writes JUnit", async () => {
  const { at, scene } = project();
  await levelwave("generate", scene("a.json", competitive), "--out", at("levels/good.json"));
  withoutSpawn(at("levels/good.json"), at("levels/r&d.json"));
  expect((await levelwave("check", at("levels"))).code).toBe(1);
  expect((await levelwave("check", at("levels"), "--require", "none")).code).toBe(0);

  writeFileSync(at("levels/broken.json"), "{");
  const { code, stdout, stderr } = await levelwave("check", at("levels"), "--junit", at("junit.xml"));
  expect(code).toBe(2);
  expect(stderr).toContain("broken.json:1:");
  expect(stdout).toMatch(
    /✓ .*good.json\n✗ .*r&d.json\n {2}spawns: 1 cell; wanted 2 cells.*\n\n1 of 3 scenes pass/,
  );

  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "", htmlEntities: true });
  const { testsuites } = parser.parse(readFileSync(at("junit.xml"), "utf8"), true);
  expect(testsuites).toMatchObject({ tests: "11", failures: "1", errors: "1" });
  const { name, testcase } = testsuites.testsuite[2];
  expect(name).toBe(at("levels/r&d.json"));
  expect(testcase.filter(({ failure }) => failure).map(({ name }) => name)).toEqual(["spawns"]);
});

it("checks a packed scene", async () => {
  const { at, scene } = project();
  await levelwave("generate", scene("a.json"), "--out", at("a.json"));
  await levelwave("pack", at("a.json"), "--out", at("a.zip"));
  expect(await levelwave("check", at("a.zip"))).toMatchObject({ code: 0, stderr: "" });
});

it("exports a top-down view", async () => {
  const { at, scene } = project();
  await levelwave("generate", scene("a.json", { size: [6, 1, 3] }), "--out", at("a.json"));
  await levelwave("export", at("a.json"), "--out", at("plan.png"), "--pixels", "120");
  expect(decode(readFileSync(at("plan.png")))).toMatchObject({ width: 120, height: 60 });
});
