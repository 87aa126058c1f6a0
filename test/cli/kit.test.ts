import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { box, CELL, kitFiles, ROOMS } from "../io/kit/boxes.ts";
import { levelwave, project } from "./run-cli.ts";

function folderOf(models) {
  const { at } = project();
  mkdirSync(at("rooms"));
  for (const [path, text] of kitFiles(models)) writeFileSync(at(path.replace("kit/", "rooms/")), text);
  return at;
}
const summaryOf = async (...args) => JSON.parse((await levelwave("kit", ...args, "--json")).stdout);

describe("levelwave kit", () => {
  it("prints what it guessed, and the override for a near miss", async () => {
    const at = folderOf({ ...ROOMS, thick: [box(CELL, [0, 0.3], CELL)] });
    const { code, stdout } = await levelwave("kit", at("rooms"));
    expect(code).toBe(0);
    expect(stdout).toMatch(/cell +4 × 4 × 4 m +guessed; override with --cell-size/);
    expect(stdout).toMatch(/are 0.1 m apart: "allow": \[\[.*"module":"thick"/);
  });

  it("lists each module's sockets and the pairs that fit as JSON", async () => {
    const { cellSize, agent, modules, fits } = await summaryOf(folderOf(ROOMS)("rooms"));
    expect([cellSize, agent]).toEqual([[4, 4, 4], { radius: 0.4, height: 1.8, climb: 0.4, slope: 45 }]);
    const { sockets } = modules.find(({ name }) => name === "wall");
    expect(Object.keys(sockets)).toEqual(["+x", "-x", "+y", "-y", "+z", "-z"]);
    expect(fits).toContainEqual([sockets["+z"], sockets["-z"]].sort());
    expect(fits).not.toContainEqual([sockets["+z"], sockets["+z"]]);
  });

  it("takes the up axis as a flag, and writes it into the kit file", async () => {
    const at = folderOf({ tile: [box(CELL, CELL, [0, 0.2])] });
    const { stdout } = await levelwave("kit", at("rooms"), "--up", "z", "--out", at("rooms/kit.json"));
    expect(stdout).toMatch(/up +\+z in the files\n/);
    expect((await summaryOf(at("rooms"))).analysis).toMatchObject({ up: "z", layout: "flat", guessed: [] });
  });

  it("writes its flags into the kit file, and keeps what the user put there", async () => {
    const at = folderOf(ROOMS);
    const file = at("rooms/kit.json");
    await levelwave("kit", at("rooms"), "--cell-size", "4x3x4", "--no-colour", "--out", file);
    const document = JSON.parse(readFileSync(file, "utf8"));
    expect(document).toMatchObject({ cellSize: [4, 3, 4], matching: { colour: false } });
    expect(existsSync(resolve(at("rooms"), document.$schema))).toBe(true);
    document.modules[0].weight = 9;
    writeFileSync(file, JSON.stringify(document));
    expect((await summaryOf(at("rooms"), "--out", file)).modules[0].weight).toBe(9);
    expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(document);
  });

  it("takes a bundled kit's name, and writes a file that finds its meshes", async () => {
    const file = project().at("mine.json");
    const bundled = await summaryOf("classic", "--out", file);
    expect(bundled.modules).toHaveLength(9);
    expect((await summaryOf(file)).modules).toEqual(bundled.modules);
  });

  it("takes the name of a bundled kit that is a bare folder, as generate does", async () => {
    expect((await summaryOf("keep")).name).toBe("keep");
    // The fallback is looked for only once the kit is open.
    const { stdout, stderr } = await levelwave(
      "generate",
      "keep",
      "--fallback",
      "nothing",
      "--kind",
      "modules",
    );
    expect(stdout + stderr).toMatch(/The kit has no module "nothing"/);
  });

  it.each([
    [["--cell-size", "4x"], '--cell-size: "4x" cannot be read'],
    [["--tolerance", "5"], "--tolerance: "],
    [["--out", "kit.glb"], "ends in .json"],
  ])("refuses %j", async (flags, message) => {
    expect(await levelwave("kit", "classic", ...flags)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
