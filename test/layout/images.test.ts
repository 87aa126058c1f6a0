import { expect, it } from "vitest";
import { generate } from "../../src/index.ts";
import { bundled } from "../generate/bundled.ts";
import { boundsOf, build, graph, link } from "./helpers.ts";

const twins = (a = {}, b = {}, toA = {}, toB = {}) =>
  graph(["m", { id: "a", ...a }, { id: "b", imageOf: "a", ...b }], [link("m-a", toA), link("m-b", toB)], {
    symmetry: "mirror-x",
  });
const extentOf = (cells) => boundsOf(cells).map(([low, high]) => high - low + 1);

it("a room and a link get the shape that their image states", async () => {
  const roomGraph = twins({}, { size: [2, 5] }, {}, { choke: true, length: 3 });
  const { cellsOf, report, corridors } = await build({ roomGraph });
  expect([extentOf(cellsOf("a")), corridors.length]).toEqual([[2, 1, 5], 6]);
  expect(report.markers.map(({ tag }) => tag)).toEqual(["choke", "choke"]);
});

it("a size turns with a quarter turn", async () => {
  const rooms = [{ id: "a", size: [2, 4] }, ...["ba", "cb", "dc"].map(([id, imageOf]) => ({ id, imageOf }))];
  const roomGraph = graph(["m", ...rooms], ["m-a", "m-b", "m-c", "m-d"], { symmetry: "quarter-turn" });
  const { cellsOf } = await build({ size: [17, 1, 17], roomGraph });
  expect(rooms.map(({ id }) => extentOf(cellsOf(id))[0])).toEqual([2, 4, 2, 4]);
});

it("two locked links that are images each get a door", async () => {
  const { report } = await build({ roomGraph: twins({}, {}, { key: "m" }, { key: "a" }) });
  expect(report.markers.map(({ tag }) => tag).sort()).toEqual(["door", "door", "key", "key"]);
});

it("an image may state its place, if that is where the symmetry puts it", async () => {
  const { kit } = await bundled("dungeon");
  const withImageAt = (at) => ({ size: [15, 1, 9], roomGraph: twins({ at: [1, 2], size: [3, 3] }, { at }) });
  expect((await build(withImageAt([11, 2]))).cellsOf("b")[0]).toEqual([11, 0, 2]);
  const { failure } = await generate(kit, withImageAt([10, 2]));
  expect(failure.message).toContain("is not where the symmetry puts it");
});

it.each([
  [twins({ size: [2, 2] }, { size: [3, 3] }), 'the room "a" and the room "b" cannot differ in "size"'],
  [twins({}, {}, { kind: "tunnel" }, { kind: "doorway" }), 'cannot differ in "kind"'],
  [twins({}, {}, { key: "m" }), "must both be locked, or neither"],
  [twins({}, {}, { choke: true }, { from: "b", to: "m", choke: true }), "must lead the same way"],
  [twins({ module: "hall" }), 'the room "a" cannot be one module'],
  [twins({ imageOf: "b" }), 'the room "a" cannot be an image'],
  [{ ...twins(), symmetry: undefined }, 'It needs a "symmetry"'],
])("refuses the graph %j", async (roomGraph, message) => {
  const { kit } = await bundled("dungeon");
  await expect(generate(kit, { roomGraph })).rejects.toThrow(message);
});

it.each(["capture-the-flag", "king-of-the-hill"])("the graph of %s can be taken over", async (name) => {
  const { scene } = await bundled(name);
  const { generated: _, ...roomGraph } = scene.roomGraph;
  const { level } = await build({ size: scene.size, roomGraph }, name);
  expect(level.roomGraph).toEqual(roomGraph);
});
