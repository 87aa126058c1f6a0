import { afterAll, beforeEach, expect, it } from "vitest";
import { fetchScene, loadScene, memoryFiles, packScene } from "../../../src/index.ts";
import { serveFiles } from "../fixtures/serve-files.ts";
import { kitFiles, ROOMS } from "../kit/boxes.ts";

const sceneOf = (kit) =>
  JSON.stringify({
    format: "levelwave-scene",
    version: 1,
    kit,
    size: [1, 1, 1],
    placements: [{ cell: [0, 0, 0], module: "wall" }],
  });
const modules = Object.keys(ROOMS).map((name) => ({ name, mesh: `${name}.obj` }));
const kit = kitFiles(ROOMS, { format: "levelwave-kit", version: 1, modules });
const files = new Map([
  ...[...kit].map(([path, text]) => [`/my #1 ${path}`, text]),
  ["/levels/a.json", sceneOf("../my #1 kit/kit.json")],
  ["/levels/folder.json", sceneOf("../my #1 kit")],
  ["/levels/lost.json", sceneOf("nowhere.json")],
  ["/levels/remote.json", sceneOf("https://kits.invalid/kit.json")],
  ["/levels/gone.json", 404],
  ["/levels/secret.json", 403],
]);
const onDisk = await loadScene(memoryFiles(files), "/levels/a.json");
const pack = await packScene(memoryFiles(files), onDisk);
files.set("/a.zip", pack).set("/api/7", pack);
const { home, asked, close } = await serveFiles((path) => files.get(path));
afterAll(close);
beforeEach(() => void asked.splice(0));

it("opens a scene as from disk, asking once for each file and for no other", async () => {
  const { kit, scene } = await fetchScene(`${home}/levels/a.json?token=1`);
  expect([scene, kit.modules, kit.warnings]).toEqual([onDisk.scene, onDisk.kit.modules, []]);
  const names = ["colours.mtl", "corner.obj", "floor.obj", "kit.json", "wall.obj"];
  expect(asked.sort()).toEqual([
    "/levels/a.json?token=1",
    ...names.map((name) => `/my%20%231%20kit/${name}`),
  ]);
});

it.each([
  `${home}/a.zip`,
  `${home}/api/7`,
  `data:application/zip;base64,${Buffer.from(pack).toString("base64")}`,
])("opens a pack in one request (%#)", async (address) => {
  const { kit, scene } = await fetchScene(address);
  expect([scene.placements, kit.modules]).toEqual([onDisk.scene.placements, onDisk.kit.modules]);
  expect(asked.length).toBeLessThan(2);
});

it.each([
  ["gone", "/levels/gone.json: The server has no such file."],
  ["answered-with-a-page", "The server has no such file."],
  ["secret", "/levels/secret.json: Cannot fetch this file: the server answered 403."],
  ["lost", '/levels/lost.json: Its kit "nowhere.json" is missing'],
  ["folder", "levelwave pack"],
  ["remote", "is a URL"],
])("says what is wrong with %s.json", async (name, message) => {
  await expect(fetchScene(`${home}/levels/${name}.json`)).rejects.toThrow(message);
});

it("refuses a path where there is no page, and can be aborted", async () => {
  await expect(fetchScene("scenes/a.json")).rejects.toThrow("use loadScene");
  await expect(
    fetchScene(`${home}/a.zip`, { signal: AbortSignal.abort(new Error("enough")) }),
  ).rejects.toThrow(/^enough$/);
});
