import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { levelwave, project } from "./run-cli.ts";

const floor = [{ cell: [0, 0, 0], module: "Prf1" }];
const editKit = (at, change) =>
  writeFileSync(at("kit/kit.json"), change(readFileSync(at("kit/kit.json"), "utf8")));

function expectRefusal({ code, stderr }, file, cause) {
  expect(stderr).toContain(file);
  expect(stderr).toMatch(cause);
  expect(stderr.trimEnd().split("\n")).toHaveLength(1);
  expect(code).toBe(2);
}

/** Each spoils a project, and gives the file to blame and the cause. */
const FAULTS = {
  "a missing mesh": ({ at }) => {
    rmSync(at("kit/Prf3.glb"));
    return ["Prf3.glb", /does not exist/];
  },
  "a broken kit file": ({ at }) => {
    editKit(at, (text) => text.slice(0, 400));
    return ["kit.json:", /JSON/];
  },
  "a broken scene": ({ at }) => {
    writeFileSync(at("scene.json"), '{ "format": "levelwave-scene",\n  "size": [4, 1');
    return ["scene.json:2:", /JSON/];
  },
  "an unknown socket": ({ at }) => {
    editKit(at, (text) => text.replace('"+x": "S12"', '"+x": "S122"'));
    return ["kit.json:", /socket "S122" is not defined. Did you mean "S12"/];
  },
  "an impossible size": ({ scene }) => {
    scene("scene.json", { size: [4, 0, 4], placements: floor });
    return ["scene.json:", /size 4×0×4 is impossible/];
  },
  "a missing scene": ({ at }) => {
    rmSync(at("scene.json"));
    return ["scene.json", /no such file/];
  },
};

describe.each(Object.keys(FAULTS))("%s", (fault) => {
  it("gets one message and exit code 2 from every command, and the old output stays whole", async () => {
    const { at, scene } = project();
    const input = scene("scene.json", { placements: floor });
    const [file, cause] = FAULTS[fault]({ at, scene });
    mkdirSync(at("out"));
    const outputs = ["old.glb", "old.json", "old.zip", "runs.csv"];
    for (const name of outputs) writeFileSync(at(`out/${name}`), "old");

    for (const args of [
      ["generate", input, "--out", at("out/old.json")],
      ["check", input],
      ["export", input, "--out", at("out/old.glb")],
      ["pack", input, "--out", at("out/old.zip")],
      ["batch", input, "--seeds", "1", "--out", at("out")],
    ])
      expectRefusal(await levelwave(...args), file, cause);
    expect(readdirSync(at("out")).map((name) => readFileSync(at(`out/${name}`), "utf8"))).toEqual(
      outputs.map(() => "old"),
    );
  });
});

it.each([
  ["0x1x4", /impossible/],
  ["4x-1x4", /impossible/],
  ["2.5x1x4", /impossible/],
  ["99999x9x99999", /impossible. Too large/],
  ["4x4", /is not a size/],
  ["big", /is not a size/],
])("refuses --size %s", async (size, cause) => {
  expectRefusal(await levelwave("generate", "classic", "--size", size), "classic", cause);
});

it("names an output that cannot be written", async () => {
  const { at, scene } = project();
  const input = scene("scene.json", { size: [1, 1, 1], placements: floor });
  for (const [command, ending, ...more] of [
    ["generate", "json"],
    ["export", "glb"],
    ["export", "png", "--pixels", "16"],
    ["pack", "zip"],
  ]) {
    mkdirSync(at(`folder.${ending}`));
    expectRefusal(
      await levelwave(command, input, ...more, "--out", at(`folder.${ending}`)),
      "folder.",
      /it is a folder/,
    );
  }
  const below = (name) => at(`scene.json/${name}`);
  expectRefusal(
    await levelwave("kit", at("kit"), "--out", below("kit.json")),
    below("kit.json"),
    /is a file, not a folder/,
  );
  expectRefusal(
    await levelwave("check", input, "--junit", below("a.xml")),
    below("a.xml"),
    /is a file, not a folder/,
  );
  expectRefusal(
    await levelwave("batch", input, "--seeds", "1", "--out", input),
    input,
    /is a file, not a folder/,
  );
  expectRefusal(
    await levelwave("export", input, "--out", at("level.blend")),
    "level.blend",
    /Use one of .*\.glb/,
  );
});

it("does not write over the kit, or a JUnit file over a level", async () => {
  const { at, scene } = project();
  const input = scene("scene.json", { placements: floor });
  const contents = () =>
    ["kit/kit.json", "kit/Prf1.glb", "scene.json"].map((name) => readFileSync(at(name), "latin1"));
  const before = contents();
  expectRefusal(
    await levelwave("generate", at("kit/kit.json"), "--out", at("kit/kit.json")),
    "kit.json",
    /part of the kit/,
  );
  expectRefusal(await levelwave("export", input, "--out", at("kit/Prf1.glb")), "Prf1.glb", /part of the kit/);
  expectRefusal(await levelwave("check", "--junit", input, "classic"), "scene.json", /ends in .xml/);
  expect(contents()).toEqual(before);
});

it.each([
  [["generate", "classic", "--seed", "1.5"], "--seed", /Give a whole number\./],
  [["generate", "classic", "--seed", ""], "--seed", /not blank text/],
  [["generate", "classic", "--seed", "--json"], "--seed", /The seed is missing/],
  [["generate", "classic", "--budget", "-1"], "--budget", /whole number from 0 up/],
  [["generate", "classic", "--fallback", "Prf9"], "classic", /fallback: The kit has no module "Prf9"/],
  [["batch", "classic", "--out", "x", "--seeds", "9..1"], "--seeds", /run backwards/],
  [["batch", "classic", "--out", "x", "--seeds", "1", "--shard", "0/2"], "--shard", /counting from 1/],
  [["batch", "classic", "--out", "x", "--seeds", "1", "--workers", "0"], "--workers", /from 1 to 256/],
  [["export", "classic"], "--out", /not specified/],
])("refuses %j", async (args, subject, cause) => {
  expectRefusal(await levelwave(...args), subject, cause);
});

it("keeps escape sequences in a file out of the terminal", async () => {
  const placements = [{ cell: [0, 0, 0], module: "\x1b[2Jwall" }];
  const { code, stdout } = await levelwave(
    "check",
    project().scene("scene.json", { size: [1, 1, 1], placements }),
  );
  expect([code, stdout.includes("\x1b")]).toEqual([1, false]);
  expect(stdout).toContain("is not in the kit");
});
