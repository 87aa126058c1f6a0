import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { generate, generateInWorker, InputError, loadLevel } from "../../src/index.ts";
import { generatorJobs } from "../../src/worker/generator-jobs.ts";
import { bundled } from "../generate/bundled.ts";
import { LocalWorker } from "./local-worker.ts";

const started = [];

class LevelWorker extends LocalWorker {
  constructor() {
    super(generatorJobs);
    started.push(this);
  }
}

vi.stubGlobal("Worker", LevelWorker);
afterAll(() => vi.unstubAllGlobals());
afterEach(() => vi.restoreAllMocks());
const open = await bundled("classic");
const { kit, scene } = open;
const small = { size: [3, 1, 3] };

it("starts the worker while the scene for a seed is still on its way", async () => {
  const fetching = vi.spyOn(globalThis, "fetch").mockImplementation(async () => {
    await vi.waitFor(() => expect(started[0].calls).toEqual([{ name: "prepare", args: [] }]));
    return new Response(undefined, { status: 404 });
  });
  await expect(loadLevel("http://localhost/a.json", { seed: 1 })).rejects.toThrow("no such file");
  expect(fetching).toHaveBeenCalledOnce();
});

describe("generateInWorker", () => {
  it("gives what generate gives, with the caller's own kit, which it posts once", async () => {
    const onProgress = vi.fn();
    const results = await Promise.all(
      [1, 2].map((seed) => generateInWorker(kit, { ...scene, seed }, { onProgress })),
    );
    const { level, report, navmesh } = await generate(kit, { ...scene, seed: 2 });
    expect(results[1].level.placements).toEqual(level.placements);
    expect([results[1].report, results[1].navmesh.polygons]).toEqual([report, navmesh.polygons]);
    expect(results[0].level.placements).not.toEqual(level.placements);
    expect(results[0].level.kit).toBe(kit);
    expect(started[0].calls.map(({ name }) => name)).toEqual(["prepare", "setKit", "generate", "generate"]);
    expect(started[0].calls[1].args[1]).toBeInstanceOf(Map);
    expect(onProgress).toHaveBeenCalledWith(expect.objectContaining({ stage: "checking" }));
  });

  it("stops a running job and skips a waiting one when aborted, and carries on in the same worker", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = vi.fn(() => controller.abort(new Error("enough")));
    const jobs = [{ size: [900, 1, 900] }, small].map((settings) =>
      generateInWorker(kit, settings, { signal, onProgress }),
    );
    for (const job of jobs) await expect(job).rejects.toThrow("enough");
    expect((await generateInWorker(kit, small)).ok).toBe(true);
    expect(started).toHaveLength(1);
    expect(started[0].calls.slice(-3).map(({ name, args }) => args[0]?.size[0] ?? name)).toEqual([
      900,
      "cancel",
      3,
    ]);
    expect(onProgress).toHaveBeenCalledOnce();
  });

  it("passes on bad input as an InputError", async () => {
    const error = await generateInWorker(kit, { ...small, fallback: "Prf9" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain('fallback: The kit has no module "Prf9"');
  });

  it("replaces a worker that crashed", async () => {
    const [worker] = started;
    vi.spyOn(worker, "postMessage").mockImplementation(() =>
      setImmediate(() => worker.crash("out of memory")),
    );
    const [lost, next] = [generateInWorker(kit, small), generateInWorker(kit, small)];
    await expect(lost).rejects.toThrow("Levelwave's worker stopped: out of memory.");
    expect([(await next).ok, started.length]).toEqual([true, 2]);
  });

  it("passes on any other error as it is, and replaces the worker", async () => {
    await expect(generateInWorker(kit, { size: [1, 1, 1], placements: 7 })).rejects.toBeInstanceOf(TypeError);
    expect([(await generateInWorker(kit, small)).ok, started.length]).toEqual([true, 3]);
  });
});

describe("loadLevel", () => {
  it("gives the saved level without any work, and checks it for a navmesh", async () => {
    const jobs = () => started.at(-1).calls.length;
    const before = jobs();
    expect((await loadLevel(open)).level.placements).toBe(scene.placements);
    expect(jobs()).toBe(before);
    const { level, report, navmesh } = await loadLevel(open, { navmesh: true });
    expect([level.placements, report.ok, navmesh.polygons.length > 0]).toEqual([
      scene.placements,
      true,
      true,
    ]);
  });

  it("generates for a seed, a size or an empty scene, also where there are no workers", async () => {
    const { level } = await generate(kit, { ...scene, seed: 3 });
    expect((await loadLevel(open, { seed: 3 })).level.placements).toEqual(level.placements);
    expect((await loadLevel(open, { size: [11, 1, 11] })).level.placements).toHaveLength(121);
    vi.stubGlobal("Worker", undefined);
    const empty = { ...open, scene: { ...scene, seed: 3, placements: [] } };
    expect((await loadLevel(empty)).level.placements).toEqual(level.placements);
  });

  it("rejects, naming the scene, when there is no level", async () => {
    const constraints = [{ type: "count", tag: "spawn", min: 10 }];
    await expect(
      loadLevel({ kit, file: "a.json", scene: { ...small, constraints, placements: [] } }),
    ).rejects.toThrow(/^a\.json: No level exists/);
  });
});
