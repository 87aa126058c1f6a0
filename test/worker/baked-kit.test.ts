import { afterAll, afterEach, beforeEach, expect, it, vi } from "vitest";
import { loadLevel, memoryFiles } from "../../src/index.ts";
import { bake } from "../../src/tools/index.ts";
import { generatorJobs } from "../../src/worker/generator-jobs.ts";
import { prefetchKit } from "../../src/worker/prefetch-kit.ts";
import { readerJobs } from "../../src/worker/reader-jobs.ts";
import { serveFiles } from "../io/fixtures/serve-files.ts";
import { kitFiles, ROOMS } from "../io/kit/boxes.ts";
import { LocalWorker } from "./local-worker.ts";

// A module keeps the generator's worker, and test files share their modules. This one needs a worker of its own.
vi.hoisted(() => vi.resetModules());
afterAll(() => vi.resetModules());

const sceneOf = (kit) => JSON.stringify({ format: "levelwave-scene", version: 1, kit, size: [1, 1, 1] });
const meshes = Object.keys(ROOMS).map((name) => `${name}.obj`);
const kitOf = (folder, baked) =>
  [...kitFiles(ROOMS, { format: "levelwave-kit", version: 1, baked, meshes })].map(([path, text]) => [
    `/${folder}/${path}`,
    text,
  ]);
const files = new Map([
  ...kitOf("baked", true),
  ...kitOf("plain", undefined),
  ["/baked.json", sceneOf("baked/kit/kit.json")],
  ["/plain.json", sceneOf("plain/kit/kit.json")],
  ["/zipped.json", sceneOf("kit.zip/kit.json")],
  ["/faulty.json", JSON.stringify({ kit: "baked/kit/kit.json", size: "large" })],
]);
const { file, bytes } = await bake(memoryFiles(files), "/baked.json");
files.set(file, bytes);
const { home, asked, close } = await serveFiles((path) => files.get(path));
afterAll(close);

const started = [];
vi.stubGlobal("document", { baseURI: home });
vi.stubGlobal(
  "Worker",
  class extends LocalWorker {
    constructor({ pathname }) {
      super(pathname.endsWith("reader.js") ? readerJobs : generatorJobs);
      started.push(this);
    }
  },
);
afterAll(() => vi.unstubAllGlobals());
afterEach(() => vi.restoreAllMocks());
beforeEach(() => {
  asked.length = 0;
  for (const { calls } of started) calls.length = 0;
});

const opens = () =>
  started.flatMap(({ calls }) => calls.map(({ name }) => name)).filter((name) => name.startsWith("open"));

it.each([
  ["baked", { seed: 1 }, ["openBaked"]],
  ["plain", { seed: 1 }, ["open"]],
  ["baked", {}, ["open"]],
])("opens a %s kit with %j by %j, and asks for each file once", async (name, options, jobs) => {
  const { level } = await loadLevel(`/${name}.json`, options);
  expect([level.placements.length, opens()]).toEqual([1, jobs]);
  const ofKit = [...files.keys()].filter((path) => path.startsWith(`/${name}/`));
  expect(asked.sort()).toEqual([`/${name}.json`, ...ofKit].sort());
});

it("has the reader say what is wrong with a scene that the generator could not open", async () => {
  await expect(loadLevel("/faulty.json", { seed: 1 })).rejects.toThrow(/^\/faulty\.json/);
  expect(opens()).toEqual(["openBaked", "open"]);
});

it("can be aborted while the generator opens a scene", async () => {
  const controller = new AbortController();
  const fetchFile = fetch;
  vi.spyOn(globalThis, "fetch").mockImplementation((url, options) =>
    url.endsWith(".mtl") ? new Promise(() => controller.abort(new Error("enough"))) : fetchFile(url, options),
  );
  await expect(loadLevel("/baked.json", { seed: 1, signal: controller.signal })).rejects.toThrow(/^enough$/);
  expect(opens()).toEqual(["openBaked"]);
});

it.each([
  ["baked", true, ["kit.json", "kit.baked", ...meshes].map((name) => `/baked/kit/${name}`)],
  ["plain", false, ["/plain/kit/kit.json"]],
  ["zipped", false, []],
  ["missing", false, []],
])("asks ahead of the worker for what %s.json is sure to need", async (name, isBaked, ahead) => {
  const fetched = [];
  const fetchFile = async (_, path) => {
    fetched.push(path);
    return files.has(path) ? Buffer.from(files.get(path)) : undefined;
  };
  expect(await prefetchKit({ url: `${home}/${name}.json`, name: `/${name}.json` }, fetchFile)).toBe(isBaked);
  expect(fetched).toEqual([`/${name}.json`, ...ahead]);
});
