import { linkSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { kitFiles, ROOMS } from "../io/kit/boxes.ts";
import { levelwave, project } from "./run-cli.ts";

/** A kit in "rooms", with links to its folder, to a folder in it, and to its kit file. */
function linkedKit() {
  const { at } = project();
  mkdirSync(at("rooms/deep"), { recursive: true });
  for (const [path, text] of kitFiles(ROOMS, { meshes: "." }))
    writeFileSync(at(path.replace("kit/", "rooms/")), text);
  symlinkSync(at("rooms"), at("folder"), "junction");
  symlinkSync(at("rooms/deep"), at("inner"), "junction");
  symlinkSync(at("rooms/kit.json"), at("soft.json"));
  linkSync(at("rooms/kit.json"), at("hard.json"));
  // Not joined, which would take the ".." out.
  return (path) => `${at(".")}/${path}`;
}

async function expectRefusal(file, ...args) {
  const before = readFileSync(file, "utf8");
  expect(await levelwave(...args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("part of the kit"),
  });
  expect(readFileSync(file, "utf8")).toBe(before);
}

describe("no output replaces a kit's file", () => {
  it.each([
    "folder/kit.json",
    "soft.json",
    "hard.json",
    "rooms/KIT.JSON",
    "Rooms/kit.json",
    "inner/../kit.json",
    "new/../folder/kit.json",
  ])("when it is called %s", async (alias) => {
    const at = linkedKit();
    await expectRefusal(at("rooms/kit.json"), "generate", at("rooms"), "--size", "2x1x2", "--out", at(alias));
    await expectRefusal(at("rooms/kit.json"), "kit", at("rooms"), "--out", at(alias));
  });

  it("when the kit is opened through a link, or a mesh is linked to", async () => {
    const at = linkedKit();
    await expectRefusal(at("rooms/kit.json"), "generate", at("folder"), "--out", at("rooms/kit.json"));
    expect(
      (await levelwave("generate", at("rooms"), "--size", "2x1x2", "--out", at("folder/a.json"))).code,
    ).toBe(0);
    for (const name of ["a.glb", "a.zip"]) symlinkSync(at("rooms/wall.obj"), at(name));
    await expectRefusal(at("rooms/wall.obj"), "export", at("rooms/a.json"), "--out", at("a.glb"));
    await expectRefusal(at("rooms/wall.obj"), "pack", at("rooms/a.json"), "--out", at("a.zip"));
  });

  it("when it is the JUnit report of a check", async () => {
    const at = linkedKit();
    await levelwave("generate", at("rooms"), "--size", "2x1x2", "--out", at("a.json"));
    symlinkSync(at("rooms/kit.json"), at("results.xml"));
    await expectRefusal(at("rooms/kit.json"), "check", at("a.json"), "--junit", at("results.xml"));
  });

  it("when a batch would write a file of that name", async () => {
    const at = linkedKit();
    const file = at("rooms/seed-2.json");
    renameSync(at("rooms/kit.json"), file);
    await expectRefusal(file, "batch", file, "--seeds", "1..2", "--out", at("folder"));
  });

  it("when it is a socket table that would become a kit file", async () => {
    const file = linkedKit()("rooms/table.json");
    writeFileSync(
      file,
      JSON.stringify({
        Modules: ["A"],
        A: { Name: "floor", Sockets: Array(6).fill("S") },
        Sockets: ["S"],
        S: ["S"],
      }),
    );
    await expectRefusal(file, "kit", file, "--out", file);
  });
});
