import type { Generated, RoomGraph, Scene } from "../../src/index.ts";

export interface ImpossibleBrief {
  readonly name: string;
  /** The bundled scene whose kit it uses. */
  readonly kitOf: string;
  readonly scene: Partial<Scene>;
  readonly status: Generated["status"];
  /** What the answer must say. */
  readonly cause: RegExp;
}

const FIVE = ["a", "b", "c", "d", "e"];
const ALL_LINKED: RoomGraph = {
  rooms: FIVE.map((id) => ({ id })),
  links: FIVE.flatMap((from, at) => FIVE.slice(at + 1).map((to) => ({ from, to }))),
};

function twoRooms(hall: object, vault: object, link: object = {}): RoomGraph {
  return {
    rooms: [
      { id: "hall", ...hall },
      { id: "vault", ...vault },
    ],
    links: [{ from: "hall", to: "vault", ...link }],
  };
}

function brief(
  name: string,
  kitOf: string,
  scene: Partial<Scene>,
  cause: RegExp,
  status: Generated["status"] = "impossible",
): ImpossibleBrief {
  return { name, kitOf, scene, cause, status };
}

/** The first are refused by arithmetic. The rest are given up after a search. */
export const IMPOSSIBLE_BRIEFS: readonly ImpossibleBrief[] = [
  brief(
    "A site larger than the level",
    "arena",
    { size: [24, 3, 24], requirements: ["tournament", { type: "sites", area: 1000 }] },
    /"sites" wants 1,000 cells round each objective, and the level has 1,152 cells/,
  ),
  brief(
    "Six routes into one cell",
    "classic",
    { size: [10, 1, 10], requirements: [{ type: "routes", min: 6, max: 6 }] },
    /6 routes into one cell/,
  ),
  brief(
    "Five teams at opposite ends",
    "classic",
    { size: [10, 1, 10], requirements: [{ type: "spawns", count: 5 }] },
    /5 spawns at opposite ends/,
  ),
  brief(
    "Deathmatch on one storey",
    "dungeon",
    { size: [16, 1, 16], requirements: ["deathmatch"] },
    /"storeys" wants 2 storeys, and the level has 1/,
  ),
  brief(
    "A room upstairs, with no stairs in the kit",
    "classic",
    { roomGraph: twoRooms({ storey: 0 }, { storey: 1 }) },
    /"hall" to "vault" needs stairs, and this kit has none/,
  ),
  brief(
    "Five rooms, all linked, on one storey",
    "dungeon",
    { size: [30, 1, 30], roomGraph: ALL_LINKED },
    /must cross, and the level has one storey/,
  ),
  brief(
    "A key behind its own door",
    "dungeon",
    { roomGraph: twoRooms({}, {}, { key: "vault" }) },
    /key of .* lies in "vault", which cannot be reached/,
  ),
  brief(
    "Two rooms in one place",
    "dungeon",
    { roomGraph: twoRooms({ at: [1, 1], size: [4, 4] }, { at: [3, 3] }) },
    /"hall" overlaps the room "vault"/,
  ),
  brief(
    "A drop that the agent may not take",
    "arena",
    { roomGraph: twoRooms({}, {}, { kind: "drop" }) },
    /is a drop of 3.0 m, and the agent may drop 0.0 m/,
  ),
  brief(
    "A mirrored town",
    "arena",
    {
      size: [24, 3, 24],
      requirements: ["competitive"],
      constraints: [{ type: "symmetry", kind: "mirror-x" }],
    },
    /cannot be mirrored/,
  ),
  brief(
    "Objectives 6 m from both spawns",
    "dungeon",
    { size: [20, 1, 20], requirements: ["competitive", { type: "walk", max: 6 }] },
    /missed "walk"/,
    "out-of-budget",
  ),
  brief(
    "A wall across the level",
    "dungeon",
    {
      size: [9, 1, 5],
      roomGraph: twoRooms({ at: [0, 0] }, { at: [6, 0] }),
      floorPlan: [{ at: [4, 0, 0], rows: [..."#####"] }],
    },
    /the link from "hall" to "vault" found no way/,
    "out-of-budget",
  ),
  brief(
    "Corridors from a kit that has none",
    "classic",
    { requirements: ["capture-the-flag"] },
    /needed a passage with a wall on each side, and this kit has none/,
    "out-of-budget",
  ),
];
