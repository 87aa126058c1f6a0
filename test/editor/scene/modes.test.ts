import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { isBlank, listModes, modeOfScene, withMode, withOtherKit } from "../../../src/editor/scene/modes.ts";
import { tryMode } from "../../../src/editor/worker/mode-trial.ts";
import { loadKit, naturalScene, readScene, writeScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { isSizePicked } from "../../../src/tools/index.ts";
import { classicKit } from "../project-folder.ts";

const keep = await loadKit(diskFiles, fileURLToPath(new URL("../../../assets/keep", import.meta.url)));
const town = { ...keep, parts: { ...keep.parts, style: "town" } };
const modeNamed = (name, kit = keep) => listModes(kit).find((mode) => mode.name === name);
const saved = (scene) => readScene(new TextEncoder().encode(writeScene({ ...scene, kit: "." })), "a.json");
const { scene: dungeon } = await tryMode(keep, "dungeon");

it("replaces a mode with its graph and what tunes it, and keeps the requirements that still apply", () => {
  const requirements = [
    { type: "dungeon", rooms: 6 },
    { type: "reachable", from: "entrance", min: 0.5 },
    { type: "enclosed", from: "entrance" },
    { type: "width" },
  ];
  const changed = withMode(
    keep,
    { ...dungeon, pickedSize: undefined, requirements },
    modeNamed("Deathmatch"),
  );
  expect(dungeon.roomGraph.generated).toBeDefined();
  expect(changed.requirements).toEqual(["deathmatch", { type: "width" }]);
  expect([changed.roomGraph, isSizePicked(changed), changed.seed]).toEqual([undefined, true, dungeon.seed]);
});

it.for([
  { roomGraph: { rooms: [{ id: "hall" }], links: [] } },
  { floorPlan: [{ rows: [".."] }] },
  { constraints: [{ type: "pin", cell: [1, 0, 1], module: "empty" }] },
])("keeps the designer's own %j through a change of mode, and so the size", (own) => {
  const changed = withMode(keep, { ...dungeon, ...own }, modeNamed("Bomb"));
  expect(changed).toMatchObject({ ...own, requirements: ["bomb"], size: dungeon.size });
  expect(isSizePicked(changed)).toBe(false);
});

it("does not take the graph of a kit's own town for the designer's, even after saving", () => {
  const scene = saved({ ...naturalScene(town), placements: [] });
  expect(modeOfScene(town, scene)).toBe("natural");
  const changed = withMode(town, scene, modeNamed("Dungeon"));
  expect([changed.requirements, changed.roomGraph]).toEqual([["dungeon"], undefined]);
  expect(modeOfScene(town, withMode(town, changed, modeNamed("Town", town)))).toBe("natural");
});

it("takes only the mode and the seed to another kit", () => {
  const scene = { ...dungeon, seed: 9, fallback: "empty", requirements: [{ type: "dungeon", rooms: 6 }] };
  const moved = withOtherKit(keep, scene, classicKit);
  expect(moved).toMatchObject({ seed: 9, requirements: scene.requirements, placements: [] });
  expect([moved.fallback, moved.roomGraph, isSizePicked(moved)]).toEqual([undefined, undefined, true]);
});

it("takes the designer's rooms to another kit, without the old kit's themes", () => {
  const roomGraph = { rooms: [{ id: "hall", theme: "crypt", at: [1, 1] }], links: [] };
  const moved = withOtherKit(keep, { size: [9, 1, 9], roomGraph, placements: [] }, classicKit);
  expect([moved.roomGraph.rooms, moved.size]).toEqual([[{ id: "hall", at: [1, 1] }], [9, 1, 9]]);
});

it("gives an empty scene with an upper floor to draw in, which is still blank once saved", async () => {
  const { scene } = await tryMode(keep, "drawn");
  expect([scene.size, isSizePicked(scene), modeOfScene(keep, scene)]).toEqual([[24, 2, 24], false, "drawn"]);
  expect(isBlank(saved(scene))).toBe(true);
  expect(isBlank(saved({ size: [24, 2, 24], placements: [] }))).toBe(false);
});

it("says in one sentence why a kit cannot build a mode", async () => {
  expect([(await tryMode(classicKit, "bomb")).reason, (await tryMode(classicKit, "drawn")).reason]).toEqual([
    "It needs stairs, and this kit has none that the agent can climb.",
    "The floor plan needed a passage with a wall on each side, and this kit has none.",
  ]);
});
