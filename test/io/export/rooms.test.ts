import { ObjectLoader } from "three";
import { expect, it } from "vitest";
import { exportGlb } from "../../../src/index.ts";
import { exportThree } from "../../../src/io/export/export-three.ts";
import { tower } from "../../level/tower.ts";
import { io } from "../fixtures/gltf.ts";
import { gltfFaults } from "../fixtures/measure.ts";

const jsonOf = async (glb) => (await io.binaryToJSON(glb)).json;
// They stand on the floor, and not on the walls beside the first or the statue under the second.
const MARKERS = [
  [[2, 0.2, 2], { marker: "spawn", name: "Attackers", team: "red", room: "hall", cell: [0, 0, 0] }],
  [[10, 4.2, 2], { marker: "objective", room: "attic", cell: [2, 1, 0] }],
];
const row = (y) => [0, 1, 2].map((x) => [x, y, 0]);
const GRAPH = {
  rooms: [
    { id: "hall", cells: row(0) },
    { id: "attic", cells: row(1) },
  ],
  links: tower.roomGraph.links,
};

it.each(["plain", "instanced", "merged"])("the %s .glb has the markers, rooms and links", async (layout) => {
  const glb = await exportGlb(tower, { layout });
  expect(await gltfFaults(glb)).toEqual([]);
  const { nodes, scenes } = await jsonOf(glb);
  const markers = nodes.filter(({ extras }) => extras?.marker);
  expect(markers.map(({ translation, extras }) => [translation, extras])).toEqual(MARKERS);
  expect(scenes[0].extras).toMatchObject(GRAPH);
  const statues = nodes.filter(({ extras }) => extras?.module === "statue" && extras.cell);
  expect(statues.map(({ extras }) => extras.room)).toEqual(["hall", "attic"]);
});

it("the .three.json has them too", () => {
  const root = new ObjectLoader().parse(JSON.parse(exportThree(tower)));
  const markers = root.children.filter(({ userData }) => userData.marker);
  expect(markers.map(({ position, userData }) => [position.toArray(), userData])).toEqual(MARKERS);
  expect(root.userData).toMatchObject(GRAPH);
  expect(root.children[0].userData.room).toBe("hall");
});

it("a level without rooms and markers has no trace of them", async () => {
  const placements = tower.placements.map(({ room: _room, markers: _markers, ...placement }) => placement);
  const json = await jsonOf(await exportGlb({ ...tower, placements }, { layout: "instanced" }));
  expect(JSON.stringify(json)).not.toMatch(/room|marker|links/);
});
