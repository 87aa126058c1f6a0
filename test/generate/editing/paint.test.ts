import { describe, expect, it } from "vitest";
import { generate, InputError, readScene, regenerate, withLevel, writeScene } from "../../../src/index.ts";
import { fitPlacements, listStrokeCells, paint, placeMarker, repair } from "../../../src/tools/index.ts";
import { bundled, cellsTagged, complaintsOf } from "../bundled.ts";
import { floorAt, inRoom, linksOf, threeRooms } from "./helpers.ts";

async function painted(strokes, kitOf = "dungeon") {
  let { kit, scene } = await threeRooms(kitOf);
  const results = [];
  for (const [tool, ...path] of strokes) {
    const result = await paint(kit, scene, { tool, path });
    results.push(result);
    if (result.level) scene = withLevel(scene, result.level);
  }
  return { ...results.at(-1), kit, scene };
}

/** Fills in the column between "a" and "b", wherever their corridor runs. */
const CUT = ["solid", [6, 0], [6, 5]];

describe.each(["dungeon", "bomb"])("with the kit of %s", (kitOf) => {
  it("draws a corridor where it was drawn, links its rooms, and leaves the rest alone", async () => {
    const { scene: before } = await threeRooms(kitOf);
    const result = await painted([["corridor", [2, 3], [2, 8], [8, 8]]], kitOf);
    expect(complaintsOf(result)).toEqual([]);
    for (const [x, z] of [
      [2, 4],
      [2, 8],
      [7, 8],
    ])
      expect(floorAt(result.level, x, z).painted).toBe(true);
    expect(linksOf(result.level)).toEqual(["a-b", "a-c", "b-c"]);
    expect(result.notes).toEqual(['"a" and "c" are now linked.']);
    expect(inRoom(result.level, "b")).toEqual(inRoom(before, "b"));
  });

  it("raises a room by a click, and gives it and a later corridor stairs", async () => {
    const result = await painted(
      [
        ["raise", [9, 8]],
        ["corridor", [2, 3], [2, 8], [8, 8]],
      ],
      kitOf,
    );
    expect(complaintsOf(result)).toEqual([]);
    expect(result.level.size).toEqual([12, 2, 11]);
    expect(result.level.roomGraph.rooms[2]).toMatchObject({ at: [8, 7], storey: 1 });
    expect(linksOf(result.level)).toEqual(["a-b", "a-c", "b-c"]);
  });

  it("widens a room, and makes a new one of a rectangle", async () => {
    const result = await painted(
      [
        ["floor", [2, 3], [2, 5]],
        ["room", [1, 8], [3, 9]],
        ["door", [2, 7]],
      ],
      kitOf,
    );
    expect(complaintsOf(result)).toEqual([]);
    expect([floorAt(result.level, 2, 5).room, inRoom(result.level, "room").length]).toEqual(["a", 6]);
    expect(result.level.roomGraph.rooms[0].size).toEqual([3, 5]);
    expect(linksOf(result.level)).toEqual(["a-b", "a-room", "b-c"]);
  });

  it("keeps a stroke that breaks a requirement, and so does a repair", async () => {
    const { kit, scene, status, notes } = await painted([CUT], kitOf);
    expect([status, notes[0]]).toEqual(["unmet", '"a" and "b" are no longer linked.']);
    const filled = scene.placements.filter(({ painted }) => painted);
    const repaired = await repair(kit, scene);
    expect(complaintsOf(repaired)).toEqual([]);
    expect(repaired.level.placements.filter(({ painted }) => painted)).toEqual(filled);
  });
});

it("saves the paint, and generates other modules for the same floor plan while there is any", async () => {
  const { kit, scene } = await painted([["corridor", [2, 3], [2, 8], [8, 8]]]);
  const saved = readScene(new TextEncoder().encode(writeScene({ ...scene, kit: "kit.json" })), "scene.json");
  const planOf = (level) =>
    level.placements.flatMap(({ cell, room, painted }) =>
      floorAt(level, cell[0], cell[2]) ? `${cell} ${room} ${painted}` : [],
    );
  const area = saved.placements.map(({ cell }) => cell);
  for (const result of [await generate(kit, { ...saved, seed: 5 }), await regenerate(kit, saved, area)]) {
    expect(complaintsOf(result)).toEqual([]);
    expect(planOf(result.level)).toEqual(planOf(scene));
    expect(result.level.placements).not.toEqual(scene.placements);
  }
  expect((await generate(kit, saved)).report.warnings.at(-1).message).toContain("kept its floor plan");
});

it("paints cover and takes it away", async () => {
  const covered = await painted([["cover", [8, 3], [10, 3]]], "bomb");
  const hasCover = ({ level, kit }, x) =>
    kit.modules.find(({ name }) => name === floorAt(level, x, 3).module).tags.includes("cover");
  expect([8, 9, 10].some((x) => hasCover(covered, x))).toBe(true);
  const cleared = await paint(covered.kit, covered.scene, {
    tool: "uncover",
    path: [
      [8, 3],
      [10, 3],
    ],
  });
  expect([8, 9, 10].some((x) => hasCover({ ...covered, ...cleared }, x))).toBe(false);
});

it("leaves markers and locked cells, and says so", async () => {
  const fill = async (kitOf, cell, width) => {
    const { kit, scene } = await threeRooms(kitOf);
    const locked = { ...floorAt(scene, 1, 1), locked: true };
    const placements = scene.placements.map((each) => (each === floorAt(scene, 1, 1) ? locked : each));
    return {
      locked,
      ...(await paint(kit, { ...scene, placements }, { tool: "solid", path: [cell], width })),
    };
  };
  const { level, notes, locked } = await fill("bomb", [2, 2], 3);
  expect(floorAt(level, 1, 1)).toBe(locked);
  expect(notes.join(" ")).toMatch(/Locked and pinned cells were left.*Cells with a marker were left open/);
  // The dungeon's corner is open on two sides, which rock cannot meet.
  expect((await fill("dungeon", [2, 1], 1)).failure.message).toContain("beside what is locked or pinned");
  expect((await fill("dungeon", [2, 2], 3)).failure.message).toContain("would wall the entrance in");
});

it("refuses what cannot be, with the reason", async () => {
  const { kit, scene } = await threeRooms();
  const reason = async (tool, ...path) => (await paint(kit, scene, { tool, path })).failure.message;
  expect(await reason("lower", [2, 2])).toBe("That floor is as low as it can be.");
  expect(await reason("door", [1, 9])).toContain("no wall between two floors");
  expect(await reason("floor", [40, 40])).toBe("That lies outside the level.");
  expect(await reason("room", [40, 40], [100_000, 100_000])).toBe("That lies outside the level.");
  await expect(reason("flor", [1, 1])).rejects.toThrow('Did you mean "floor"?');
  await expect(reason("floor", [1.5, 1])).rejects.toThrow(InputError);
});

it("straightens a shaky corridor, but not its corners", () => {
  const cells = listStrokeCells({
    tool: "corridor",
    path: [
      [0, 0],
      [1, 1],
      [2, 0],
      [3, 1],
      [6, 0],
      [6, 3],
    ],
  });
  expect(cells.map(String)).toEqual(["0,0", "1,0", "2,0", "3,0", "4,0", "5,0", "6,0", "6,1", "6,2", "6,3"]);
});

it("moves a marker with its module, and its room in the graph follows", async () => {
  const { kit, scene } = await threeRooms();
  const from = scene.placements.find(({ markers }) => markers).cell;
  const { level, report } = await placeMarker(kit, scene, { tag: "entrance", from, to: [9, 0, 8] });
  expect(report.markers).toMatchObject([{ tag: "entrance", cell: [9, 0, 8], room: "c" }]);
  expect(floorAt(level, 9, 8).module).toContain("entrance");
  expect(level.roomGraph.rooms.map(({ markers }) => markers)).toEqual([undefined, undefined, ["entrance"]]);
});

it("opens a pinned street into a site without building in it, and reports the third way in", async () => {
  const { kit, scene } = await bundled("arena");
  const cell = [15, 0, 8];
  const constraints = [{ type: "pin", cell, module: "street" }];
  const { level, report } = await fitPlacements(kit, { ...scene, constraints }, [cell]);
  const site = ({ placements }) =>
    placements.filter(({ module }) => /^(site|objective)-a/.test(module)).map(({ cell }) => cell);
  expect(site(level)).toEqual(site(scene));
  expect([report.faults, report.requirements.find(({ name }) => name === "sites").ok]).toEqual([[], false]);
});

it("repairs round a module that was placed by hand", async () => {
  const { kit, scene } = await threeRooms();
  const own = { cell: [9, 0, 7], module: "rock", turns: 0, mirrored: false, placed: true };
  const placements = scene.placements.map((each) => (`${each.cell}` === `${own.cell}` ? own : each));
  const { level, report } = await repair(kit, { ...scene, placements });
  expect(report.faults).toEqual([]);
  expect(level.placements).toContainEqual(own);
});

it("adds no landmark to make hand-placed walls fit", async () => {
  const { kit } = await bundled("classic");
  const settings = { size: [8, 1, 8], seed: 3, requirements: ["competitive"] };
  const { level } = await generate(kit, settings);
  const [[x, , z]] = cellsTagged(level, "objective");
  const around = [
    [x - 1, 0, z],
    [x, 0, z + 1],
    [x + 1, 0, z],
  ].map(String);
  const placements = level.placements.map((each) =>
    around.includes(`${each.cell}`)
      ? {
          cell: each.cell,
          module: "Prf2",
          turns: around.indexOf(`${each.cell}`),
          mirrored: false,
          placed: true,
        }
      : each,
  );
  const repaired = await repair(kit, { ...settings, placements });
  expect(repaired.report.faults).toEqual([]);
  expect(cellsTagged(repaired.level, "objective")).toEqual(cellsTagged(level, "objective"));
});

it("says that a painted room has no way in, and gives it a door in a repair", async () => {
  const { kit, scene, notes, report } = await painted([["room", [1, 7], [3, 9]]]);
  expect(notes).toEqual(['There is a new room "room", with no way in yet.']);
  expect(report.requirements.find(({ type }) => type === "reachable").ok).toBe(false);
  const repaired = await repair(kit, scene);
  expect(complaintsOf(repaired)).toEqual([]);
  expect(inRoom(repaired.level, "room").filter(({ painted }) => painted)).toHaveLength(9);
});

it("names the room with the most floor that is cut off", async () => {
  const { report } = await painted([
    ["room", [1, 5], [2, 6]],
    ["room", [4, 7], [6, 9]],
  ]);
  expect(report.requirements.find(({ type }) => type === "reachable").measured).toContain('"room-2" cut off');
});
