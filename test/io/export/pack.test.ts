import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { loadKit, loadScene, memoryFiles, packScene, writeScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { moveScene, openInput, packKit } from "../../../src/tools/index.ts";
import { FROZEN_SCENES, frozenScene } from "../../release/version-1/scenes.ts";
import { tileFiles } from "../fixtures/gltf.ts";
import { kitFiles, ROOMS } from "../kit/boxes.ts";

const KIT = { format: "levelwave-kit", version: 1 };
const namesIn = (pack) => Object.keys(unzipSync(pack));
const alone = (pack) => memoryFiles({ "p.zip": pack });
const sceneOf = (kit) => ({
  kit,
  size: [1, 1, 1],
  placements: [{ cell: [0, 0, 0], module: "wall", turns: 1, mirrored: false }],
});
const zipped = (files) =>
  zipSync(Object.fromEntries([...files].map(([path, text]) => [path, Buffer.from(text)])));
const shapes = ({ modules }) =>
  modules.map(({ name, sockets, mesh }) => [
    name,
    sockets,
    mesh.map(({ material, indices }) => [material.colour, indices.length]),
  ]);

it.each(FROZEN_SCENES)("the pack of %s opens with nothing else at hand", async (name) => {
  const open = await frozenScene(name);
  const { kit, scene } = await loadScene(alone(await packScene(diskFiles, open)), "p.zip");
  expect([shapes(kit), scene.placements, scene.topology?.faces]).toEqual([
    shapes(open.kit),
    open.scene.placements,
    open.scene.topology?.faces,
  ]);
});

it("holds only what an unsaved scene needs, in the same bytes every time", async () => {
  const files = memoryFiles({ ...(await tileFiles()), "kit/notes.txt": "private", "other/a.obj": "v 0 0 0" });
  const open = { scene: sceneOf("../kit"), file: "levels/new.json" };
  const pack = await packScene(files, open);
  expect(namesIn(pack)).toEqual(["kit/mesh.bin", "kit/paint.png", "kit/tile.gltf", "scene.json"]);
  expect(await packScene(files, open)).toEqual(pack);
});

it.each([
  ["beside its meshes", new Map([...kitFiles(ROOMS)].map(([path, text]) => [path.slice(4), text])), "."],
  ["of a zipped kit", new Map([["rooms.zip", zipped(kitFiles(ROOMS))]]), "rooms.zip"],
  [
    "of a kit above the working folder",
    new Map([...kitFiles(ROOMS)].map(([path, text]) => [`../../${path}`, text])),
    "../../kit",
  ],
])("packs a scene %s, and packs that pack again", async (_, contents, kit) => {
  const pack = await packScene(memoryFiles(contents), { scene: sceneOf(kit), file: "scene.json" });
  const again = await packScene(alone(pack), await openInput(alone(pack), "p.zip"));
  const opened = await openInput(alone(again), "p.zip");
  expect(shapes(opened.kit)).toEqual(shapes(await loadKit(memoryFiles(kitFiles(ROOMS)), "kit")));
  expect(opened.scene.placements).toEqual(sceneOf(kit).placements);
});

it("a scene saved beside its pack finds the kit inside it", async () => {
  const pack = await packScene(memoryFiles(kitFiles(ROOMS, KIT)), {
    scene: sceneOf("kit/kit.json"),
    file: "a.json",
  });
  const { scene, file } = await loadScene(alone(pack), "p.zip");
  const saved = memoryFiles({ "p.zip": pack, "b.json": writeScene(moveScene(scene, file, "b.json")) });
  expect((await loadScene(saved, "b.json")).kit.modules.map(({ name }) => name)).toContain("wall");
});

it("a pack's scene reaches no file outside it", async () => {
  const files = memoryFiles([
    ...kitFiles(ROOMS),
    ["p.zip", zipped([["scene.json", writeScene(sceneOf("../kit"))]])],
  ]);
  await expect(loadScene(files, "p.zip")).rejects.toThrow("is missing");
});

it("a kit's pack keeps its author's file, or gets one that finds the meshes", async () => {
  const text = `// Mine.\n${JSON.stringify({ ...KIT, modules: [{ name: "wall", weight: 5 }] })}`;
  const own = await packKit(memoryFiles(kitFiles(ROOMS, text)), "kit");
  expect(Buffer.from(unzipSync(own)["kit.json"]).toString()).toBe(text);

  const elsewhere = JSON.stringify({ ...KIT, meshes: "../kit", modules: [{ name: "wall", weight: 5 }] });
  const files = memoryFiles([...kitFiles(ROOMS), ["rules/mine.json", elsewhere]]);
  for (const path of ["rules/mine.json", "kit", "kit/wall.obj"]) {
    const [before, after] = [
      await loadKit(files, path),
      await loadKit(alone(await packKit(files, path)), "p.zip"),
    ];
    expect(after.modules).toEqual(before.modules);
  }
});

it("refuses to pack what would not open elsewhere", async () => {
  const files = memoryFiles(kitFiles(ROOMS, { ...KIT, modules: [{ name: "wall", mesh: "/kit/wall.obj" }] }));
  await expect(packScene(files, { scene: sceneOf("kit/kit.json"), file: "/a.json" })).rejects.toThrow(
    "/a.json: Its pack would not open elsewhere.",
  );
});
