import { readFile } from "node:fs/promises";
import { LoadingManager } from "three";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { generate, packScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { LevelLoader, LevelObject } from "../../src/three/index.ts";
import { bundled } from "../generate/bundled.ts";
import { serveFiles } from "../io/fixtures/serve-files.ts";

const classic = await bundled("classic");
const server = await serveFiles((path) => {
  if (path === "/api/today") return packScene(diskFiles, classic);
  return path === "/broken.json" ? 500 : readFile(new URL(`../..${path}`, import.meta.url)).catch(() => 404);
});
afterAll(server.close);
afterEach(() => vi.restoreAllMocks());

function watchedManager() {
  const events = [];
  const manager = new LoadingManager();
  const finished = new Promise((resolve) => {
    manager.onLoad = () => resolve(events.push("finished"));
  });
  manager.onProgress = (url) => events.push(url.replace(server.home, ""));
  manager.onError = (url) => events.push(`failed ${url.replace(server.home, "")}`);
  return { manager, events, finished };
}

it("tells its manager of each file, and lets it finish once, after the level is handed over", async () => {
  const { manager, events, finished } = watchedManager();
  const [onProgress, onLoad] = [vi.fn(), vi.fn(() => events.push("handed over"))];
  new LevelLoader(manager).setPath(`${server.home}/scenes/`).load("classic.json", onLoad, onProgress);
  await finished;
  expect(events.slice(0, 2)).toEqual(["/scenes/classic.json", "/assets/classic/kit.json"]);
  expect(events.filter((event) => event.endsWith(".glb")).length).toBeGreaterThan(0);
  expect(events.slice(-3)).toEqual(["handed over", "/scenes/classic.json", "finished"]);
  expect(onProgress.mock.lastCall[0].loaded).toBeGreaterThan(onProgress.mock.calls[0][0].loaded);
  const [{ scene, level }] = onLoad.mock.lastCall;
  expect(scene).toBeInstanceOf(LevelObject);
  expect([scene.level, level.placements]).toEqual([level, classic.scene.placements]);
});

it("sends every request through the URL modifier, with its headers", async () => {
  const fetched = vi.spyOn(globalThis, "fetch");
  const manager = new LoadingManager().setURLModifier((url) => `${url}?signed`);
  const loader = new LevelLoader(manager).setRequestHeader({ "x-player": "ada" }).setWithCredentials(true);
  await loader.loadAsync(`${server.home}/scenes/classic.json`);
  expect(fetched.mock.calls.length).toBeGreaterThan(2);
  for (const [url, init] of fetched.mock.calls)
    expect([url.endsWith("?signed"), init]).toMatchObject([
      true,
      { headers: { "x-player": "ada" }, credentials: "include" },
    ]);
});

it("takes a seed from the URL, its other options, and a pack whose URL has no ending", async () => {
  const loader = new LevelLoader().setOptions({ seed: 1, navmesh: true, shadows: false });
  const { level, navmesh, scene } = await loader.loadAsync(`${server.home}/api/today#seed=monday`);
  expect(level.placements).toEqual(
    (await generate(classic.kit, { ...classic.scene, seed: "monday" })).level.placements,
  );
  expect([navmesh.polygons.length > 0, scene.children[0].castShadow]).toEqual([true, false]);
});

it.each([
  ["/lost.json", "/lost.json: The server has no such file."],
  ["/broken.json", "/broken.json: Cannot fetch this file: the server answered 500."],
])("fails on %s, and its manager still finishes", async (path, message) => {
  const { manager, events, finished } = watchedManager();
  await expect(new LevelLoader(manager).loadAsync(server.home + path)).rejects.toThrow(message);
  await finished;
  expect(events).toContain(`failed ${path}`);
});

it.each(["loader", "manager"])("is aborted by its %s, and loads again afterwards", async (which) => {
  const loader = new LevelLoader(new LoadingManager());
  const loading = loader.loadAsync(`${server.home}/scenes/classic.json`);
  (which === "loader" ? loader : loader.manager).abort();
  await expect(loading).rejects.toMatchObject({ name: "AbortError" });
  await expect(loader.loadAsync(`${server.home}/scenes/classic.json`)).resolves.toHaveProperty("scene");
});
