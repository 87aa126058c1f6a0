import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import { join } from "pathe";
import { expect, it, onTestFinished, vi } from "vitest";
import * as installed from "../../../src/cli/package-folder.ts";
import { loadScene, packScene, writeScene } from "../../../src/index.ts";
import { checkScenes, diskFiles } from "../../../src/node/index.ts";
import { digestOf, serve } from "./serve.ts";

const read = (file) => readFileSync(file, "utf8");
const passes = async (file) => (await checkScenes(file))[0].problems.length === 0;
const packOf = async (file) => {
  const pack = await packScene(diskFiles, await loadScene(diskFiles, file), {
    commentsFrom: readFileSync(file),
  });
  return Buffer.from(pack).toString("base64");
};

it("writes a copy beside the scene, and serves both", async () => {
  const { folder, file, scene, ask, saveAs } = await serve();
  const [before, copy] = [read(file), join(folder, "the yard.json")];
  const text = `// Mine.\n${writeScene({ ...scene, seed: 5 })}`;
  const reply = await saveAs({ name: "the yard.json", from: file, scene: text });
  expect([JSON.parse(reply.text).sceneFile, read(copy), read(file)]).toEqual([copy, text, before]);
  expect(JSON.parse((await ask("/api/project")).text).sceneFile).toBe(file);
  const body = JSON.stringify({ scene: writeScene({ ...scene, seed: 6 }), base: { [copy]: digestOf(copy) } });
  await ask(`/api/project?${new URLSearchParams({ scene: copy })}`, { method: "PUT", body });
  expect([JSON.parse(read(copy)).seed, read(file)]).toEqual([6, before]);
});

it("gives the copy a kit file of its own if the kit was edited", async () => {
  const { folder, file, kitFile, scene, saveAs } = await serve();
  const before = read(kitFile);
  writeFileSync(join(folder, "copy.kit.json"), "mine");
  const document = JSON.parse(before);
  document.modules[0].weight = 7;
  const kit = { file: kitFile, text: `// Tuned.\n${JSON.stringify(document)}` };
  expect((await saveAs({ name: "copy.json", from: file, scene: writeScene(scene), kit })).status).toBe(200);
  const opened = await loadScene(diskFiles, join(folder, "copy.json"));
  expect([opened.scene.kit, opened.kit.modules[0].weight]).toEqual(["copy-2.kit.json", 7]);
  expect(read(join(folder, "copy-2.kit.json"))).toContain("// Tuned.");
  expect([read(kitFile), read(join(folder, "copy.kit.json"))]).toEqual([before, "mine"]);
});

it("replaces only a scene, and only the version that was agreed to", async () => {
  const { folder, file, scene, saveAs } = await serve();
  const other = join(folder, "other.json");
  const request = { name: "other.json", from: file, scene: writeScene({ ...scene, seed: 5 }) };
  cpSync(file, other);
  const replaces = JSON.parse((await saveAs(request)).text).digests[other];
  writeFileSync(other, writeScene({ ...scene, seed: 6 }));
  expect((await saveAs({ ...request, replaces })).status).toBe(409);
  expect((await saveAs({ ...request, replaces: digestOf(other) })).status).toBe(200);
  expect(read(other)).toBe(request.scene);
  const notScene = { name: "private.json", replaces: digestOf(join(folder, "private.json")) };
  expect(await saveAs({ ...request, ...notScene })).toMatchObject({
    status: 422,
    text: expect.stringContaining("not a scene"),
  });
  expect(read(join(folder, "private.json"))).toBe("{}");
});

it("takes only plain names, and no scene that names other files", async () => {
  const { folder, file, scene, saveAs } = await serve();
  const before = readdirSync(folder, { recursive: true });
  const names = [
    "../a.json",
    "kit/a.json",
    "kit\\a.json",
    "c:a.json",
    ".a.json",
    ".json",
    "a.js",
    "a\n.json",
  ];
  for (const name of [...names, "nul.json", "Kit.json", join(folder, "a.json"), `${"a".repeat(101)}.json`])
    expect([name, (await saveAs({ name, from: file, scene: writeScene(scene) })).status]).toEqual([
      name,
      422,
    ]);
  const request = { name: "a.json", from: file, scene: writeScene({ ...scene, kit: "private.json" }) };
  expect((await saveAs(request)).status).toBe(403);
  expect((await saveAs({ ...request, from: join(folder, "private.json") })).status).toBe(403);
  expect(readdirSync(folder, { recursive: true })).toEqual(before);
});

it("unpacks a pack's kit once, and beside it only a kit that differs", async () => {
  const { workFolder, file, kitFile, saveAs } = await serve(() => undefined);
  writeFileSync(file, `// Mine.\n${read(file)}`);
  const kitOf = async (name) => {
    expect((await saveAs({ name, pack: await packOf(file) })).status).toBe(200);
    expect(await passes(join(workFolder, name))).toBe(true);
    return (await loadScene(diskFiles, join(workFolder, name))).scene.kit;
  };
  expect([await kitOf("a.json"), await kitOf("b.json")]).toEqual(["kits/kit/kit.json", "kits/kit/kit.json"]);
  expect(read(join(workFolder, "a.json"))).toMatch(/^\/\/ Mine\./);
  writeFileSync(kitFile, `${read(kitFile)}\n`);
  expect(await kitOf("c.json")).toBe("kits-2/kit/kit.json");
  cpSync(join(kitFile, ".."), join(workFolder, "kit"), { recursive: true });
  expect(await kitOf("d.json")).toBe("kit/kit.json");
});

it("writes none of a pack's other files, and nothing of a pack that does not open", async () => {
  const { workFolder, folder, scene, saveAs } = await serve(() => undefined);
  const mesh = readFileSync(join(folder, "kit/Prf1.glb"));
  const send = (kit, files) => {
    const zip = zipSync({
      "scene.json": Buffer.from(writeScene({ ...scene, kit, placements: [] })),
      ...files,
    });
    return saveAs({ name: "a.json", pack: Buffer.from(zip).toString("base64") });
  };
  expect((await send("gone", { "art/Prf1.glb": mesh })).status).toBe(422);
  expect((await send(".", { "Prf1.glb": mesh })).status).toBe(403);
  expect(readdirSync(workFolder)).toEqual([]);
  expect((await send("art", { "art/Prf1.glb": mesh, "art/notes.txt": Buffer.from("Milk") })).status).toBe(
    200,
  );
  expect(readdirSync(join(workFolder, "kits/art"))).toEqual(["Prf1.glb"]);
});

it("saves a copy of a bundled example in the work folder, and the example itself only by Save", async () => {
  const { workFolder, folder, scene, save, saveAs } = await serve((made) => {
    cpSync(join(made.folder, "kit"), join(made.folder, "assets/kit"), { recursive: true });
    cpSync(made.file, join(made.folder, "assets/level.json"));
    return join(made.folder, "assets/level.json");
  });
  const spy = vi.spyOn(installed, "packageFolder").mockReturnValue(folder);
  onTestFinished(() => spy.mockRestore());
  const [from, text] = [join(folder, "assets/level.json"), writeScene({ ...scene, seed: 5 })];
  expect((await saveAs({ name: "mine.json", from, scene: text })).status).toBe(200);
  expect([JSON.parse(read(from)).seed, readdirSync(workFolder)]).toEqual([scene.seed, ["mine.json"]]);
  expect(await passes(join(workFolder, "mine.json"))).toBe(true);
  expect([(await save({ scene: text })).status, JSON.parse(read(from)).seed]).toEqual([200, 5]);
});
