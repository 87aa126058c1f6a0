import { Vector3 } from "three";
import { expect, it } from "vitest";
import { check, generate, loadScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { walkCapsule } from "../navigation/course.ts";
import { samplePath } from "./samples.ts";

const open = (name, file) => loadScene(diskFiles, samplePath("..", "cases", "check", name, file));

async function checkCase(name) {
  const { kit, scene } = await open(name, "level.json");
  return check(kit, scene);
}

it.each([
  "door-1m-blocked",
  "ordinary-stairs-blocked",
  "ramp-45-blocked",
  "slope-not-honoured",
  "double-sided-floor",
  "objective-inside-monument",
  "capsule-stuck-on-verified-stairs",
])("%s passes, and the capsule walks its path", async (name) => {
  const { report, level } = await checkCase(name);
  expect(report).toMatchObject({ ok: true, warnings: [], paths: [{ complete: true }] });
  expect(
    walkCapsule(
      level,
      report.paths[0].points.map((point) => new Vector3(...point)),
    ),
  ).toBe(true);
});

it("rock-top-as-floor passes", async () => {
  expect((await checkCase("rock-top-as-floor")).report.ok).toBe(true);
});

it.each([
  ["chokes-pass-with-1m-door", "chokes"],
  ["chokes-pass-with-drop", "chokes"],
  ["keys-in-a-circle", "order"],
  ["sight-uses-collision", "sight"],
  ["step-over-climb", "routes"],
])("%s fails on %s", async (name, type) => {
  const { report } = await checkCase(name);
  expect(report.faults).toEqual([]);
  expect(report.requirements.filter(({ ok }) => !ok).map(({ type }) => type)).toContain(type);
});

it("connected-but-unwalkable gives a level in which a capsule walks to the exit", async () => {
  const { kit, scene } = await open("connected-but-unwalkable", "scene.json");
  const { status, level } = await generate(kit, { ...scene, seed: 1 });
  expect(status).toBe("done");
  const verify = ({ walk, cellsTagged }) => {
    const { points } = walk(cellsTagged("entrance")[0], cellsTagged("exit")[0]);
    return {
      ok: walkCapsule(
        level,
        points.map((point) => new Vector3(...point)),
      ),
      measured: "",
    };
  };
  const requirements = [{ name: "capsule", wanted: "to arrive", verify }];
  const { report } = await check(kit, { ...scene, placements: level.placements }, { requirements });
  expect(report).toMatchObject({ ok: true, requirements: [{ ok: true }] });
});
