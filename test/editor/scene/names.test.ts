import { expect, it } from "vitest";
import { teamColour } from "../../../src/editor/colours.ts";
import { nameMarkers } from "../../../src/editor/scene/marker-names.ts";
import { describeContents, describePlace, withPlaceNames } from "../../../src/editor/scene/place-names.ts";
import { nameSocket } from "../../../src/editor/scene/sockets.ts";
import { bundled } from "../../generate/bundled.ts";

async function labelsIn(name, tag) {
  const { kit, scene } = await bundled(name);
  return nameMarkers(kit, scene)
    .filter((marker) => marker.tag === tag)
    .map(({ label }) => label)
    .sort();
}

it.each([
  ["arena", ["Attackers", "Defenders"], ["A", "B"]],
  ["bomb", ["Attackers", "Defenders"], ["A", "B"]],
  ["classic", ["Spawn 1", "Spawn 2"], ["A", "B"]],
  ["walkways", ["Spawn"], ["A", "B"]],
])("names the spawns and objectives of %s", async (name, spawns, objectives) => {
  expect([await labelsIn(name, "spawn"), await labelsIn(name, "objective")]).toEqual([spawns, objectives]);
});

it("describes a cell by its room, its height and what stands there", async () => {
  const [bomb, tower] = [await bundled("bomb"), await bundled("tower")];
  const { cell } = nameMarkers(bomb.kit, bomb.scene).find(({ team }) => team === "defenders");
  expect(describePlace(bomb.kit, bomb.scene, cell)).toEqual(["Defenders", `${cell[1]} m up`]);
  expect(describeContents(bomb.kit, bomb.scene, cell)).toBe("Defenders spawn");
  const exit = nameMarkers(tower.kit, tower.scene).find(({ tag }) => tag === "exit");
  expect(describePlace(tower.kit, tower.scene, exit.cell)).toEqual(["Keep", "Second floor"]);
});

it.each([
  [
    'The spawn at [2, 0, 3] cannot reach the objective at [18, 0, 7]: the doorway of "arch" at [15, 0, 7] is narrow.',
    'The Attackers spawn cannot reach objective A: the doorway of "arch" near A is narrow.',
  ],
  ["Nothing is placed in cell [9, 0, 19].", "Nothing is placed in a cell near B."],
  ["Cell [21, 0, 16] is cut off", "A cell near Defenders is cut off"],
  ["The pinned cell [99, 0, 0] lies outside", "The pinned cell [99, 0, 0] lies outside"],
])("rewords: %s", async (message, reworded) => {
  const { kit, scene } = await bundled("arena");
  expect(withPlaceNames(kit, scene, message)).toBe(reworded);
});

it("keeps a cell's numbers where nothing has a name", async () => {
  const { kit, scene } = await bundled("sudoku");
  expect(withPlaceNames(kit, scene, "nothing fits cell [1, 0, 2]")).toBe("nothing fits cell [1, 0, 2]");
});

it("gives each team a colour of its own, whatever the case of its name", () => {
  const teams = ["attackers", "defenders", "red", "blue", "team 1", "team 2", "north", "south"];
  expect(new Set(teams.map(teamColour)).size).toBe(teams.length);
  expect(teamColour("Red")).toBe(teamColour("red"));
});

it.each(["arena", "walkways", "island", "planet"])(
  "shows no socket of %s by its hash, and no two alike",
  async (name) => {
    const { kit } = await bundled(name);
    const names = [...kit.sockets.keys()].map((socket) => nameSocket(kit, socket));
    expect(names.filter((each) => /^[sv][0-9a-z]{4}x*~?(@\d)?$/.test(each))).toEqual([]);
    expect(new Set(names).size).toBe(names.length);
  },
);

it("names a derived socket after the first module that has it", async () => {
  const { kit } = await bundled("walkways");
  const { sockets } = kit.modules.find(({ name }) => name === "fir");
  expect([nameSocket(kit, sockets["-z"]), nameSocket(kit, sockets["-y"])]).toEqual([
    "ground side",
    "ground bottom",
  ]);
});

it("keeps the socket names that a kit states", async () => {
  const { kit } = await bundled("island");
  expect(nameSocket(kit, "road")).toBe("road");
});
