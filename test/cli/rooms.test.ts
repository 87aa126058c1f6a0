import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openWithFlags } from "../../src/cli/input.ts";
import { isSizePicked } from "../../src/tools/index.ts";
import { levelwave, project, ROOT } from "./run-cli.ts";

it("names paths and counts rooms and markers, as plain text", async () => {
  const { size, placements } = JSON.parse(readFileSync(join(ROOT, "scenes/classic.json"), "utf8"));
  const { scene } = project();
  const { paths } = JSON.parse(
    (await levelwave("check", scene("a.json", { size, placements }), "--json")).stdout,
  );
  const labels = {
    [paths[0].spawn]: { room: "yard", markers: [{ tag: "spawn", name: "Attackers" }, { tag: "\x1b[2J" }] },
    [paths[0].objective]: { room: "site", markers: [{ tag: "objective", name: "A" }] },
  };
  const file = scene("b.json", {
    size,
    placements: placements.map((each) => ({ ...each, ...labels[each.cell] })),
  });

  const { stdout } = await levelwave("check", file);
  expect(stdout).toContain("Attackers → A");
  expect(stdout).toMatch(/Rooms: 2, markers: \d+ \(.*\\x1b\[2J 1/);
  const { rooms, markers } = JSON.parse((await levelwave("check", file, "--json")).stdout);
  expect(rooms).toContainEqual({ id: "yard", cells: [paths[0].spawn] });
  expect(markers).toContainEqual(expect.objectContaining({ tag: "objective", name: "A", room: "site" }));
});

it("leaves the size to be picked only for a game mode without --size", async () => {
  const { at, scene } = project();
  const picks = async (input, flags) => isSizePicked((await openWithFlags(input, flags)).scene);
  const sizeless = scene("a.json", { size: undefined, requirements: ["dungeon"] });
  expect(await picks(at("kit"), { require: "dungeon" })).toBe(true);
  expect(await picks(at("kit"), { require: "dungeon", size: "9x1x9" })).toBe(false);
  expect(await picks(at("kit"), { require: "competitive" })).toBe(false);
  expect(await picks(scene("b.json"), { require: "dungeon" })).toBe(false);
  expect(await picks(sizeless, { size: "1x1x1" })).toBe(false);
  await expect(picks(sizeless, { require: "none" })).rejects.toThrow(/a\.json.*Give it a size/);
});
