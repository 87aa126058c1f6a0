import { expect, it } from "vitest";
import { withLevel } from "../../../src/index.ts";
import { followGraph, paint } from "../../../src/tools/index.ts";
import { boundsOf, graph, link } from "../../layout/helpers.ts";
import { complaintsOf } from "../bundled.ts";
import { floorAt, inRoom, ROOMS, threeRooms } from "./helpers.ts";

const withRoom = (id, changes) => ROOMS.map((room) => (room.id === id ? { ...room, ...changes } : room));

async function follow(rooms, links, from = undefined) {
  const { kit, scene } = from ?? (await threeRooms());
  const result = await followGraph(kit, scene, graph(rooms, links));
  return { ...result, kit, before: scene, scene: result.level && withLevel(scene, result.level) };
}

it.each([
  [
    "moves",
    { at: [5, 7] },
    [
      [5, 7],
      [0, 0],
      [7, 9],
    ],
  ],
  [
    "resizes",
    { size: [2, 4] },
    [
      [8, 9],
      [0, 0],
      [7, 10],
    ],
  ],
  [
    "takes upstairs",
    { storey: 1 },
    [
      [8, 10],
      [1, 1],
      [7, 9],
    ],
  ],
])("%s a room, and changes no room that it is not linked to", async (_, changes, bounds) => {
  const result = await follow(withRoom("c", changes), ["a-b", "b-c"]);
  expect(complaintsOf(result)).toEqual([]);
  expect(boundsOf(inRoom(result.level, "c").map(({ cell }) => cell))).toEqual(bounds);
  expect(inRoom(result.level, "a")).toEqual(inRoom(result.before, "a"));
});

it("locks a link, moves its key, and takes both away again", async () => {
  const locks = ({ report }) =>
    report.markers.flatMap(({ tag, name, room }) => (name ? `${name} ${tag} ${room}` : [])).sort();
  const first = await follow(ROOMS, ["a-b", link("b-c", { key: "a" })]);
  const second = await follow(ROOMS, ["a-b", link("b-c", { key: "b" })], first);
  const open = await follow(ROOMS, ["a-b", "b-c"], second);
  expect([first, second, open].flatMap(complaintsOf)).toEqual([]);
  expect([first, second, open].map(locks)).toEqual([
    ["Lock 1 door null", "Lock 1 key a"],
    ["Lock 1 door null", "Lock 1 key b"],
    [],
  ]);
});

it("removes a room with its corridor, and finds a place for one that states none", async () => {
  const removed = await follow(ROOMS.slice(0, 2), ["a-b"]);
  expect(
    removed.level.placements.filter(({ cell: [x, , z] }) => z > 4 && floorAt(removed.level, x, z)),
  ).toEqual([]);
  const added = await follow([...ROOMS.slice(0, 2), "d"], ["a-b", "a-d"], removed);
  expect([removed, added].flatMap(complaintsOf)).toEqual([]);
});

it("refuses a room on top of another, or outside the level", async () => {
  const reason = async (at) => (await follow(withRoom("c", { at }), ["a-b", "b-c"])).failure.message;
  expect(await reason([2, 2])).toBe('The room "c" would overlap "a".');
  expect(await reason([10, 9])).toBe('The room "c" would reach outside the level.');
});

it("keeps a link that finds no way, and reports it", async () => {
  const { report, notes, level } = await follow(ROOMS, ["a-b", "b-c", link("a-c", { kind: "doorway" })]);
  expect(level.roomGraph.links).toHaveLength(3);
  expect(notes[0]).toContain('The link from "a" to "c" found no way.');
  expect(report.requirements.find(({ type }) => type === "links").ok).toBe(false);
});

it("routes no link through what was painted solid", async () => {
  const { kit, scene } = await threeRooms();
  const { level } = await paint(kit, scene, {
    tool: "solid",
    path: [
      [6, 0],
      [6, 5],
    ],
  });
  const filled = level.placements.filter(({ painted }) => painted);
  const result = await follow(ROOMS, ["b-c", "a-b"], { kit, scene: withLevel(scene, level) });
  expect(complaintsOf(result)).toEqual([]);
  expect(result.level.placements.filter(({ painted }) => painted)).toEqual(filled);
});
