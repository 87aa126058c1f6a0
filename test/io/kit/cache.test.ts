import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { InputError } from "../../../src/errors/input-error.ts";
import { generate } from "../../../src/generate/generate.ts";
import { bake } from "../../../src/io/export/bake.ts";
import { packScene } from "../../../src/io/export/pack.ts";
import { digest } from "../../../src/io/files/digest.ts";
import { memoryFiles } from "../../../src/io/files/memory-files.ts";
import { serverFiles } from "../../../src/io/files/url-files.ts";
import { KitCache } from "../../../src/io/kit/cache/kit-cache.ts";
import { loadKit, loadKitOfLevel } from "../../../src/io/kit/load.ts";
import { loadScene, openInput } from "../../../src/io/scene/open.ts";
import { exportDerived } from "../../../src/kit/derived.ts";
import { diskCache } from "../../../src/node/disk-cache.ts";
import { box, CELL, kitFiles, objOf, slab } from "./boxes.ts";

const MODELS = { floor: [slab()], wall: [slab(), box(CELL, [0, 3], [1.8, 2])] };
const DOCUMENT = { format: "levelwave-kit", version: 1, name: "yard", meshes: ["floor.obj", "wall.obj"] };
const SCENE = {
  format: "levelwave-scene",
  version: 1,
  kit: "kit/kit.json",
  size: [3, 1, 3],
  requirements: [{ type: "reachable" }],
};

const moved = (files, folder) => new Map([...files].map(([path, text]) => [`${folder}/${path}`, text]));
const withMissingTexture = (files) =>
  new Map(files).set("kit/colours.mtl", `${files.get("kit/colours.mtl")}newmtl stone\nmap_Kd lost.png\n`);
/** Only a kit that was restored starts with anything worked out. */
const isRestored = (kit) => exportDerived(kit).size > 0;

/** Loads kits as one process after another would, all with the same store. */
function runs(stored = new Map()) {
  const run = async (files, path = "kit", options = {}, placed = []) => {
    let writes = 0;
    const cache = new KitCache({
      read: async (name) => stored.get(name),
      write: async (name, bytes) => {
        stored.set(name, bytes);
        writes++;
      },
    });
    const kit = await loadKitOfLevel({ ...memoryFiles(files), cache }, path, options, placed);
    const wasCached = isRestored(kit);
    const { level, navmesh } = await generate(kit, { size: [2, 1, 2], seed: 1 }, { navmesh: true });
    expect(await cache.save()).toBeUndefined();
    const fresh = await loadKitOfLevel(memoryFiles(files), path, options, placed);
    expect(kit).toEqual(fresh);
    return { wasCached, writes, kit, placements: level?.placements, navmesh };
  };
  return { run, stored };
}

describe("the cache of kits", () => {
  it("gives the same kit and level the second time, and then writes nothing", async () => {
    const { run } = runs();
    const first = await run(kitFiles(MODELS));
    expect(first).toMatchObject({ wasCached: false, writes: 1 });
    expect(first.navmesh.polygons.length).toBeGreaterThan(0);
    expect(await run(kitFiles(MODELS))).toEqual({ ...first, wasCached: true, writes: 0 });
  });

  it.each([
    ["a mesh", (files) => files.set("kit/floor.obj", objOf([slab("grass")]))],
    [
      "a material",
      (files) => files.set("kit/colours.mtl", files.get("kit/colours.mtl").replace("0.6", "0.7")),
    ],
    ["a new mesh in a subfolder", (files) => files.set("kit/more/pond.obj", objOf([slab("water")]))],
    ["a deleted mesh", (files) => files.delete("kit/wall.obj")],
    ["a texture that was missing", (files) => files.set("kit/lost.png", "not a picture")],
    ["a new kit file", (files) => files.set("kit/kit.json", JSON.stringify(DOCUMENT))],
  ])("notices %s", async (_, change) => {
    const { run } = runs();
    const files = withMissingTexture(kitFiles(MODELS));
    await run(files);
    change(files);
    expect((await run(files)).wasCached).toBe(false);
  });

  it("notices other options, and a saved level only if that changes how a model is read", async () => {
    const { run } = runs();
    const files = kitFiles({ ...MODELS, pond_LOD0: [slab("water")] });
    await run(files);
    expect((await run(files, "kit", { agent: { radius: 0.3 } })).wasCached).toBe(false);
    expect((await run(files, "kit", {}, ["floor", "wall"])).wasCached).toBe(true);
    expect((await run(files, "kit", {}, ["pond_LOD0"])).wasCached).toBe(false);
  });

  it("follows a kit that has moved, with the paths in its warnings", async () => {
    const { run } = runs();
    const files = withMissingTexture(kitFiles(MODELS));
    await run(moved(files, "/old (1)"), "/old (1)/kit");
    const { wasCached, kit } = await run(moved(files, "art"), "art/kit");
    expect(wasCached).toBe(true);
    expect(kit.warnings.join()).toContain("art/kit/floor.obj");
  });

  it("calls a copy of a kit without a name after its own folder", async () => {
    const { run } = runs();
    const files = kitFiles(MODELS, { ...DOCUMENT, name: undefined });
    await run(files);
    const copy = new Map([...files].map(([path, text]) => [path.replace("kit/", "cave/"), text]));
    expect(await run(copy, "cave")).toMatchObject({ wasCached: true, kit: { name: "cave" } });
  });

  it("does not take the meshes of a copy for those at an absolute path", async () => {
    const { run } = runs();
    const files = kitFiles(MODELS, { ...DOCUMENT, meshes: ["/a/kit/floor.obj"] });
    const both = new Map([...moved(files, "/a"), ...moved(files, "/b")]);
    await run(both, "/a/kit");
    both.set("/a/kit/floor.obj", objOf([slab("grass")]));
    expect((await run(both, "/b/kit")).wasCached).toBe(false);
  });

  it("does not name the old folder in a warning about a kit's folder", async () => {
    const { run } = runs();
    const files = kitFiles(MODELS).set("kit/obj/floor.obj", objOf([slab()]));
    await run(moved(files, "/a"), "/a/kit");
    expect((await run(moved(files, "/b"), "/b/kit")).kit.warnings.join()).toContain("/b/kit: ");
  });

  it("reads a zip once, whether its kit is cached or not", async () => {
    const entries = [...kitFiles(MODELS)].map(([path, text]) => [path, strToU8(text)]);
    const files = memoryFiles({ "kit.zip": zipSync(Object.fromEntries(entries)) });
    const stored = new Map();
    const store = { read: async (name) => stored.get(name), write: async (...entry) => stored.set(...entry) };
    for (const cache of [undefined, new KitCache(store), new KitCache(store)]) {
      const read = vi.fn(files.read);
      const kit = await loadKit({ ...files, read, cache }, "kit.zip");
      await cache?.save();
      expect([read.mock.calls, kit.files]).toEqual([[["kit.zip"]], ["kit.zip"]]);
    }
  });

  it("builds the kit again if an entry is damaged anywhere", async () => {
    const { run, stored } = runs();
    await run(kitFiles(MODELS));
    const [[name, whole]] = stored;
    const flipped = (at) => whole.with(at, whole[at] ^ 1);
    for (const bytes of [
      whole.subarray(0, 0),
      whole.subarray(0, -1),
      ...[0, 20, 40, whole.length - 1].map(flipped),
    ]) {
      stored.set(name, bytes);
      expect((await run(kitFiles(MODELS))).wasCached).toBe(false);
    }
  });

  it("loads a kit although its folder cannot be written, and says why it was not saved", async () => {
    const folder = mkdtempSync(join(tmpdir(), "levelwave-cache-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "file"), "");
    const [blocked, usable] = [diskCache(join(folder, "file/cache")), diskCache(join(folder, "cache"))];
    for (const cache of [blocked, usable]) await loadKit({ ...memoryFiles(kitFiles(MODELS)), cache }, "kit");
    expect((await blocked.save()).message).toContain("ENOTDIR");
    expect(await usable.save()).toBeUndefined();
    expect(readdirSync(join(folder, "cache"))).toHaveLength(1);
  });

  it("builds the kit again if its file on the disk is damaged anywhere", async () => {
    const folder = mkdtempSync(join(tmpdir(), "levelwave-cache-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const isCached = async () => {
      const cache = diskCache(folder);
      const kit = await loadKit({ ...memoryFiles(kitFiles(MODELS)), cache }, "kit");
      const wasCached = isRestored(kit);
      await generate(kit, { size: [2, 1, 2], seed: 1 }, { navmesh: true });
      await cache.save();
      return wasCached;
    };
    expect([await isCached(), await isCached()]).toEqual([false, true]);
    const file = join(folder, readdirSync(folder)[0]);
    const whole = new Uint8Array(readFileSync(file));
    const flipped = [0, whole.length - 9, whole.length - 1].map((at) => whole.with(at, whole[at] ^ 1));
    for (const bytes of [whole.subarray(0, 0), new Uint8Array(4), whole.subarray(0, -1), ...flipped]) {
      writeFileSync(file, bytes);
      expect(await isCached()).toBe(false);
    }
  });

  it.runIf(process.platform === "linux")(
    "gives up on a folder in /proc, where Node's mkdir loops",
    async () => {
      const cache = diskCache("/proc/levelwave/cache");
      await loadKit({ ...memoryFiles(kitFiles(MODELS)), cache }, "kit");
      expect(await cache.save()).toBeInstanceOf(Error);
    },
  );

  it("has a digest that changes with any one byte, and with the length", () => {
    fc.assert(
      fc.property(
        fc.uint8Array({ minLength: 1 }),
        fc.nat(),
        fc.integer({ min: 1, max: 255 }),
        (bytes, at, by) => {
          const changed = bytes.with(at % bytes.length, bytes[at % bytes.length] ^ by);
          expect(new Set([bytes, changed, Uint8Array.of(...bytes, 0)].map(digest)).size).toBe(3);
        },
      ),
      { seed: 1 },
    );
  });
});

describe("a baked kit", () => {
  const project = (document) =>
    moved(withMissingTexture(kitFiles(MODELS, document)).set("level.json", JSON.stringify(SCENE)), "/game");
  const baked = async (files) => {
    const { file, bytes } = await bake(memoryFiles(files), "/game/level.json");
    return files.set(file, bytes);
  };
  /** Opens the scene from a web server that has the project at its top. */
  const serve = async (files) => {
    const asked = [];
    const server = serverFiles(new URL("http://localhost"), async (_, path) => {
      asked.push(path);
      return files.has(`/game${path}`) ? memoryFiles(files).read(`/game${path}`) : undefined;
    });
    return { ...(await openInput(server, "/level.json")), asked };
  };

  it("is found beside its kit file", async () => {
    const files = await baked(project(DOCUMENT));
    const { kit } = await loadScene(memoryFiles(moved(files, "other")), "other/game/level.json");
    expect(isRestored(kit)).toBe(true);
    expect(kit).toEqual(
      (await loadScene(memoryFiles(moved(project(DOCUMENT), "other")), "other/game/level.json")).kit,
    );
  });

  it("is asked of a server only if the kit file says so", async () => {
    expect((await serve(await baked(project(DOCUMENT)))).asked).not.toContain("/kit/kit.baked");
    const marked = { ...DOCUMENT, baked: true };
    const { kit } = await serve(await baked(project(marked)));
    expect(isRestored(kit)).toBe(true);
    expect(kit).toEqual((await serve(project(marked))).kit);
  });

  it.each([
    ["stale", (files) => files.set("/game/kit/floor.obj", objOf([slab("grass")]))],
    [
      "cut short",
      (files) => files.set("/game/kit/kit.baked", files.get("/game/kit/kit.baked").subarray(0, 99)),
    ],
    [
      "at odds with its checksum",
      (files) => {
        const bytes = files.get("/game/kit/kit.baked");
        files.set("/game/kit/kit.baked", bytes.with(-1, bytes.at(-1) ^ 1));
      },
    ],
    ["missing", (files) => files.delete("/game/kit/kit.baked")],
  ])("is done without if it is %s", async (_, change) => {
    const files = await baked(project({ ...DOCUMENT, baked: true }));
    change(files);
    const { kit } = await serve(files);
    expect(isRestored(kit)).toBe(false);
    files.delete("/game/kit/kit.baked");
    expect(kit).toEqual((await serve(files)).kit);
  });

  it("is done without if the server refuses a file that the kit no longer needs", async () => {
    const files = project({ ...DOCUMENT, baked: true });
    const floor = files.get("/game/kit/floor.obj");
    files.set("/game/kit/old.mtl", "").set("/game/kit/floor.obj", floor.replace("colours", "old"));
    (await baked(files)).set("/game/kit/floor.obj", floor);
    const server = serverFiles(new URL("http://localhost"), async (_, file) => {
      if (file.endsWith("old.mtl")) throw new InputError("The server answered 403.", { file });
      return files.has(file) ? memoryFiles(files).read(file) : undefined;
    });
    expect(isRestored(await loadKit(server, "/game/kit/kit.json"))).toBe(false);
  });

  it("is in a pack only if that is asked for", async () => {
    const files = memoryFiles(await baked(project(DOCUMENT)));
    const open = await loadScene(files, "/game/level.json");
    const [plain, withBaked] = [await packScene(files, open), await packScene(files, open, { baked: true })];
    expect(Object.keys(unzipSync(plain))).not.toContain("kit/kit.baked");
    const [fresh, restored] = await Promise.all(
      [plain, withBaked].map(async (zip) => (await loadScene(memoryFiles({ "a.zip": zip }), "a.zip")).kit),
    );
    expect([fresh, restored].map(isRestored)).toEqual([false, true]);
    expect(restored).toEqual(fresh);
  });
});

// This resets the modules, so it comes last.
it("lets a new process draw the WebP textures of a cached kit", async () => {
  const { run, stored } = runs();
  const webp = Buffer.from("UklGRh4AAABXRUJQVlA4TBEAAAAvAUAAAAdQlFKUu/+BiOh/AAA=", "base64");
  const files = new Map<string, string | Uint8Array>(kitFiles(MODELS))
    .set("kit/colours.mtl", "newmtl stone\nmap_Kd blue.webp\n")
    .set("kit/blue.webp", new Uint8Array(webp));
  await run(files);
  const [key] = stored.keys();
  const bytes = await new KitCache({ read: async () => stored.get(key) }).read(key);
  vi.resetModules();
  const { restoreSnapshot } = await import("../../../src/io/kit/cache/snapshot.ts");
  const { pixelsOf } = await import("../../../src/io/images/texture-pixels.ts");
  const { kit } = await restoreSnapshot(bytes, key, {
    files: memoryFiles(files),
    folder: "kit",
    name: "kit",
    placed: new Set(),
    filesRead: () => [],
  });
  expect(pixelsOf(kit.modules[0].mesh[0].material.texture)?.width).toBe(2);
});
