import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { fetchScene, loadLevel, loadScene, memoryFiles, packScene } from "../../src/index.ts";
import { derivation, exportDerived } from "../../src/kit/derived.ts";
import { readerJobs } from "../../src/worker/reader-jobs.ts";
import { serveFiles } from "../io/fixtures/serve-files.ts";
import { kitFiles, ROOMS } from "../io/kit/boxes.ts";
import { LocalWorker } from "./local-worker.ts";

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

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Makes this a page, and gives the workers that it starts. */
function actAsPage(jobs = readerJobs) {
  const started = [];
  vi.stubGlobal("document", { baseURI: home });
  vi.stubGlobal(
    "Worker",
    class extends LocalWorker {
      constructor() {
        super(jobs);
        started.push(this);
      }
    },
  );
  return started;
}

describe.each(["in Node", "on a page"])("%s", (where) => {
  beforeEach(() => void (where === "on a page" && actAsPage()));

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
});

it("refuses a path where there is no page, and can be aborted", async () => {
  await expect(fetchScene("scenes/a.json")).rejects.toThrow("use loadScene");
  await expect(
    fetchScene(`${home}/a.zip`, { signal: AbortSignal.abort(new Error("enough")) }),
  ).rejects.toThrow(/^enough$/);
});

describe("a page", () => {
  it("has a worker read the files, and then ends it", async () => {
    const started = actAsPage();
    await loadLevel("/levels/a.json");
    expect(started.map(({ calls, isTerminated }) => [calls[0].name, isTerminated])).toEqual([["open", true]]);
  });

  it("is given what the worker has derived from the kit", async () => {
    const remember = derivation("a test");
    actAsPage({
      async open(...args) {
        const posted = await readerJobs.open(...args);
        remember(posted.open.kit, "key", () => "from the reader");
        return { ...posted, derived: exportDerived(posted.open.kit) };
      },
    });
    const { level } = await loadLevel("/levels/a.json");
    expect(remember(level.kit, "key", () => "from the page")).toBe("from the reader");
  });

  it("ends the worker when aborted", async () => {
    const controller = new AbortController();
    const started = actAsPage({ open: () => new Promise(() => controller.abort(new Error("enough"))) });
    await expect(fetchScene("/levels/a.json", controller)).rejects.toThrow(/^enough$/);
    expect(started[0].isTerminated).toBe(true);
  });

  it("reads the files itself, and says so, if the worker does not run", async () => {
    const started = actAsPage({ open: () => new Promise(() => started[0].crash("forbidden")) });
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect((await fetchScene("/levels/a.json")).scene).toEqual(onDisk.scene);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/on the main thread.*forbidden/)]]);
    expect(asked.filter((path) => path === "/levels/a.json")).toHaveLength(1);
  });
});
