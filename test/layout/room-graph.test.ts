import { describe, expect, it } from "vitest";
import { check, generate, readScene, regenerate, withLevel, writeScene } from "../../src/index.ts";
import { bundled, complaintsOf } from "../generate/bundled.ts";
import { linksOf, measureLinks } from "../seeds/measure-links.ts";
import { boundsOf, build, graph, link } from "./helpers.ts";

const row = graph(["a", "b", "c", "d", "e"], ["a-b", "b-c", "c-d", "d-e"]);
const pair = (spec, to = {}) => ({
  roomGraph: graph(
    [
      { id: "a", size: [3, 3] },
      { id: "b", size: [3, 3], ...to },
    ],
    [link("a-b", spec)],
  ),
});
const saved = (scene) =>
  readScene(new TextEncoder().encode(writeScene({ kit: "kit.json", ...scene })), "level.json");

describe("a graph without a size", () => {
  it("gets one storey that just holds it, and saves it", async () => {
    const { level, report, kit } = await build({ roomGraph: row });
    const [[left, right], , [top, bottom]] = boundsOf(
      level.placements.filter(({ module }) => module !== "rock").map(({ cell }) => cell),
    );
    expect([left, top, level.size]).toEqual([1, 1, [right + 2, 1, bottom + 2]]);
    const scene = saved(withLevel({ roomGraph: row }, level));
    expect([scene.size, scene.roomGraph]).toEqual([level.size, row]);
    expect((await check(kit, scene)).report).toEqual(report);
  });

  it("gets a second storey if links must cross, and has exactly its links on a stock navmesh", async () => {
    const links = ["a", "b", "c"].flatMap((from) => ["x", "y", "z"].map((to) => `${from}-${to}`));
    const roomGraph = graph(["a", "b", "c", "x", "y", "z"], links);
    const { level, report } = await build({ roomGraph });
    expect(level.size[1]).toBe(2);
    expect(await measureLinks(level, report.rooms)).toEqual(linksOf(roomGraph));
  });

  it("gives the same level for a seed, and another for another", async () => {
    const [first, other, again] = await Promise.all([1, 2, 1].map((seed) => build({ roomGraph: row, seed })));
    expect(again.level.placements).toEqual(first.level.placements);
    expect(other.level.placements).not.toEqual(first.level.placements);
  });

  it("is built as a town from a kit whose walls take a cell", async () => {
    const { level, cellsOf, tagsAt } = await build(
      { roomGraph: graph(["a", "b", { id: "c", height: 3 }], ["a-b", "b-c", "c-a"]) },
      "arena",
    );
    expect([level.size[1], cellsOf("c")[0][1]]).toEqual([3, 1]);
    expect(new Set(cellsOf("a").map((cell) => tagsAt(cell)[0])).size).toBe(1);
  });
});

describe("a room", () => {
  it("has the size, place, storey, theme and cover that it states", async () => {
    const rooms = [
      { id: "a", at: [2, 3], size: [4, 2], cover: 0 },
      { id: "b", near: [0.85, 0.85], size: { min: [4, 4], max: [5, 5] }, theme: "library" },
      { id: "c", at: [2, 3], size: [3, 3], storey: 1 },
    ];
    const { cellsOf, tagsAt } = await build({ size: [16, 2, 16], roomGraph: graph(rooms, ["a-b", "b-c"]) });
    expect(boundsOf(cellsOf("a"))).toEqual([
      [2, 5],
      [0, 0],
      [3, 4],
    ]);
    expect(boundsOf(cellsOf("c"))).toEqual([
      [2, 4],
      [1, 1],
      [3, 5],
    ]);
    expect([16, 20, 25]).toContain(cellsOf("b").length);
    expect(cellsOf("b").map(String)).toContain("13,0,13");
    expect(cellsOf("a").flatMap(tagsAt)).not.toContain("cover");
    expect(cellsOf("b").filter((cell) => tagsAt(cell).includes("library")).length).toBeGreaterThan(4);
  });

  it("can be one module, with floor before each of its openings", async () => {
    const { level } = await build({ roomGraph: graph(["a", { id: "b", module: "hall" }], ["a-b"]) });
    const modules = level.placements.filter(({ room }) => room === "b").map(({ module }) => module);
    expect([modules.length, modules.includes("hall")]).toEqual([5, true]);
  });

  it("holds its markers, with the kit's module for a tag if there is one, and nowhere else", async () => {
    const rooms = [
      { id: "a", team: "red", markers: ["spawn", "key"] },
      { id: "b", markers: [{ tag: "objective", name: "Idol" }] },
    ];
    const { report, level, tagsAt } = await build({ roomGraph: graph(rooms, ["a-b"]) });
    expect(report.markers.map(({ tag, room, team }) => [tag, room, team]).sort()).toEqual([
      ["key", "a", "red"],
      ["objective", "b", undefined],
      ["spawn", "a", "red"],
    ]);
    const keys = level.placements.filter(({ cell }) =>
      tagsAt(cell).some((tag) => ["key", "exit", "door"].includes(tag)),
    );
    expect(keys.map(({ cell }) => cell)).toEqual([report.markers.find(({ tag }) => tag === "key").cell]);
    expect(report.paths).toMatchObject([{ from: "red", to: "Idol", complete: true }]);
  });

  it("mirrors the room that it is the image of", async () => {
    const roomGraph = graph(["m", "a", { id: "b", imageOf: "a" }], ["m-a", "m-b"], { symmetry: "mirror-x" });
    const { cellsOf } = await build({ size: [15, 1, 9], roomGraph });
    expect(
      cellsOf("a")
        .map(([x, y, z]) => `${[14 - x, y, z]}`)
        .sort(),
    ).toEqual(cellsOf("b").map(String).sort());
  });
});

describe("a link", () => {
  it.each([
    [{ kind: "doorway" }, 0],
    [{ kind: "open" }, 0],
    [{ kind: "corridor", length: 5 }, 5],
    [{ length: 3, width: 2 }, 6],
  ])("%j takes %i cells", async (spec, cells) => {
    const { corridors, level } = await build(pair(spec));
    expect(corridors).toHaveLength(cells);
    expect(level.placements.some(({ module }) => module.includes("doorway"))).toBe(
      spec.kind === "doorway" || spec.kind === "corridor",
    );
  });

  it.each(["tunnel", "bridge", "stairs"])("of the kind %s is built of such modules", async (kind) => {
    const { corridors, tagsAt } = await build(pair({ kind }));
    expect(corridors.flatMap(({ cell }) => tagsAt(cell))).toContain(kind);
  });

  it.each([1, 2, 3, 4])("that is wide meets each room at its full width, on seed %i", async (seed) => {
    const roomGraph = graph(
      ["a", "b", "c"],
      ["a-b", "b-c", "c-a"].map((ends) => link(ends, { kind: "corridor", width: 2 })),
    );
    const { corridors, cellsOf } = await build({ roomGraph, seed });
    const isBeside = (a, b) => a.reduce((sum, at, axis) => sum + Math.abs(at - b[axis]), 0) === 1;
    for (const { id } of roomGraph.rooms) {
      const touching = corridors.filter(({ cell }) => cellsOf(id).some((own) => isBeside(own, cell)));
      expect(touching.length).toBeGreaterThanOrEqual(4);
    }
  });

  it("gets longer where a walk must be", async () => {
    const rooms = [{ id: "a", markers: ["entrance"] }, "b", { id: "c", markers: ["exit"] }];
    const requirements = [{ type: "walk", from: "entrance", to: "exit", min: 120, max: 150 }];
    const { report } = await build({ roomGraph: graph(rooms, ["a-b", "b-c"]), requirements });
    expect(report.requirements.find(({ name }) => name === "walk").measures.shortest).toBeGreaterThan(120);
  });

  it("that is a drop leads down and not up", async () => {
    const rooms = [
      { id: "a", markers: ["spawn"] },
      { id: "b", markers: ["objective"] },
    ];
    const reaches = async (from, to) =>
      (await build({ roomGraph: graph(rooms, [{ from, to, kind: "drop" }]) })).report.paths[0].complete;
    expect([await reaches("a", "b"), await reaches("b", "a")]).toEqual([true, false]);
  });

  it("that is locked has a door, and its key in the room that it names", async () => {
    const { report } = await build({ roomGraph: graph(["a", "b", "c"], ["a-b", link("a-c", { key: "b" })]) });
    expect(report.markers.map(({ tag, name, room }) => [tag, name, room]).sort()).toEqual([
      ["door", "Lock 1", null],
      ["key", "Lock 1", "b"],
    ]);
    expect(report.requirements.map(({ name }) => name)).toEqual(["links", "locks"]);
  });
});

describe("what is given", () => {
  it("a pinned marker draws its room to it, and a pinned floor is joined to one room", async () => {
    const constraints = [
      { type: "pin", cell: [12, 0, 12], tag: "key" },
      { type: "pin", cell: [2, 0, 2], module: "end-chest" },
    ];
    const roomGraph = graph(
      [
        { id: "a", markers: ["entrance"] },
        { id: "b", markers: ["key"] },
      ],
      ["a-b"],
    );
    const requirements = [{ type: "reachable", from: "entrance", min: 1 }];
    const { cellsOf } = await build({ size: [16, 1, 16], roomGraph, constraints, requirements });
    expect(cellsOf("b").map(String)).toContain("12,0,12");
  });

  it("constraints place markers that have no module, and a check holds them to it", async () => {
    const position = (z) => ({
      type: "position",
      tag: "objective",
      only: { from: [0, 0, z], to: [15, 0, z + 4] },
    });
    const scene = {
      size: [16, 1, 16],
      requirements: ["competitive"],
      constraints: [{ type: "pin", tag: "spawn", cell: [2, 0, 2] }, position(8)],
    };
    const { report, level, kit } = await build(scene);
    expect(report.markers).toContainEqual(expect.objectContaining({ tag: "spawn", cell: [2, 0, 2] }));
    const moved = await check(kit, { ...withLevel(scene, level), constraints: [position(0)] });
    expect(complaintsOf(moved)).toEqual([expect.stringContaining('"objective" stands only in')]);
  });

  it("a floor plan is completed and never overruled", async () => {
    const legend = { a: { room: "a" }, b: { room: "b" }, S: { room: "a", marker: "spawn" } };
    const floorPlan = [
      { at: [1, 0, 1], rows: ["aaa#bb", "aSa+bb", "aaa#bb", "######"], legend },
      { at: [9, 0, 9], rows: ["11"] },
    ];
    const roomGraph = graph(["a", "b", "c"], ["a-b", "b-c"]);
    const { cellsOf, level, report } = await build({
      size: [14, 2, 12],
      roomGraph,
      floorPlan,
      requirements: [{ type: "storeys" }],
    });
    const moduleAt = (cell) => level.placements.find((placement) => `${placement.cell}` === cell).module;
    expect([boundsOf(cellsOf("a")), cellsOf("b").length]).toEqual([
      [
        [1, 3],
        [0, 0],
        [1, 3],
      ],
      6,
    ]);
    expect([moduleAt("4,0,1"), moduleAt("4,0,2"), moduleAt("9,1,9")]).toEqual([
      "rock",
      expect.stringContaining("door"),
      expect.stringContaining("upper-"),
    ]);
    expect(report.markers.find(({ tag }) => tag === "spawn").cell).toEqual([2, 0, 2]);
  });

  it("a drawn link gets its locked door", async () => {
    const floorPlan = [
      { at: [1, 0, 1], rows: ["aa##bb", "aa..bb"], legend: { a: { room: "a" }, b: { room: "b" } } },
    ];
    const roomGraph = graph(["a", "b"], [link("a-b", { key: "a" })]);
    const { report, tagsAt } = await build({ roomGraph, floorPlan });
    expect(report.markers).toContainEqual(
      expect.objectContaining({ tag: "door", name: "Lock 1", cell: [4, 0, 2] }),
    );
    expect(tagsAt([4, 0, 2])).toContain("door");
  });

  it.each([1, 2, 3])("rooms on two storeys can be locked, on seed %i", async (seed) => {
    const roomGraph = graph(["a", { id: "b", storey: 1 }, "c"], ["a-b", "a-c"]);
    const { level, cellsOf } = await build({ size: [14, 2, 14], roomGraph, seed });
    const locked = new Set(["a", "b"].flatMap(cellsOf).map(String));
    const placements = level.placements.map((own) => ({ ...own, locked: locked.has(`${own.cell}`) }));
    const again = await build({ size: level.size, roomGraph, placements, seed: seed + 5 });
    expect(again.cellsOf("b")).toEqual(cellsOf("b"));
  });

  it("regenerating a room lays it out anew, and leaves the rest and every link as they were", async () => {
    const roomGraph = graph(
      ["a", "b", "c", { id: "d", markers: ["loot"] }],
      ["a-b", "b-c", "c-a", link("c-d", { kind: "doorway" })],
    );
    const { level, kit, cellsOf } = await build({ size: [18, 1, 18], roomGraph });
    const staying = new Set(["a", "b", "c"].flatMap(cellsOf).map(String));
    const area = level.placements
      .map(({ cell }) => cell)
      .filter((cell) => !staying.has(`${cell}`) || cellsOf("c").some((own) => `${own}` === `${cell}`));
    const again = await regenerate(
      kit,
      { ...withLevel({ size: level.size, roomGraph }, level), seed: 5 },
      area,
    );
    expect(complaintsOf(again)).toEqual([]);
    expect(again.report.rooms.slice(0, 2)).toEqual(["a", "b"].map((id) => ({ id, cells: cellsOf(id) })));
    expect(again.report.rooms[3].cells).not.toEqual(cellsOf("d"));
    expect(again.report.markers.map(({ room }) => room)).toEqual(["d"]);
  });
});

describe("a preset's graph", () => {
  const scene = { requirements: [{ type: "dungeon", rooms: 7, loops: 1, sideRooms: 2 }] };

  it("is saved, and made anew for another seed until it is edited", async () => {
    const { level, kit } = await build(scene);
    const first = saved(withLevel(scene, level));
    expect([first.roomGraph.rooms.length, first.roomGraph.links.length]).toEqual([7, 7]);
    expect((await generate(kit, { ...first, seed: 3 })).level.roomGraph.links).not.toEqual(
      first.roomGraph.links,
    );

    const { rooms, links } = first.roomGraph;
    const roomGraph = {
      ...first.roomGraph,
      rooms: [...rooms, { id: "mine" }],
      links: [...links, link("boss-mine")],
    };
    const edited = await build({ ...first, roomGraph, seed: 3 });
    expect([edited.level.roomGraph, edited.report.rooms.length]).toEqual([roomGraph, 8]);
  });

  it("has markers that constraints can name", async () => {
    const constraints = [{ type: "distance", tag: "boss", to: { tag: "entrance" }, min: 7 }];
    const { report } = await build({ ...scene, constraints });
    const [boss, entrance] = ["boss", "entrance"].map(
      (tag) => report.markers.find((own) => own.tag === tag).cell,
    );
    expect(Math.hypot(...boss.map((at, axis) => at - entrance[axis]))).toBeGreaterThanOrEqual(7);
  });

  it("does not fail a program that puts only new placements into a scene", async () => {
    const { kit, scene: deathmatch } = await bundled("deathmatch");
    const { level } = await generate(kit, { ...deathmatch, seed: 2 });
    expect(complaintsOf(await check(kit, { ...deathmatch, placements: level.placements }))).toEqual([]);
  });
});
