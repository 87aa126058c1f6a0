import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "pathe";
import { describe, expect, it } from "vitest";
import { ServedProject } from "../../../src/cli/server/served-project.ts";
import { writeScene } from "../../../src/index.ts";
import { projectFolder, temporaryFolder } from "../../editor/project-folder.ts";
import { digestOf, serve } from "./serve.ts";

it("listens on 127.0.0.1 only", async () => {
  const { server, ask } = await serve();
  expect(server.address).toMatchObject({ address: "127.0.0.1", family: "IPv4" });
  expect(await ask("/")).toEqual({ status: 200, text: "<html data-served>The editor</html>" });
});

it("refuses other Host and Origin values", async () => {
  const { port, ask, save, file, scene } = await serve();
  const before = readFileSync(file, "utf8");
  const hosts = [
    `example.test:${port}`,
    `127.0.0.1.example.test:${port}`,
    "127.0.0.1",
    `127.0.0.1:${port + 1}`,
  ];
  const origins = [
    "http://example.test",
    "null",
    `https://127.0.0.1:${port}`,
    `http://127.0.0.1:${port + 1}`,
  ];
  for (const headers of [...hosts.map((host) => ({ host })), ...origins.map((origin) => ({ origin }))]) {
    for (const path of ["/", "/api/project"]) expect((await ask(path, { headers })).status).toBe(403);
    expect((await save({ scene: writeScene({ ...scene, seed: 99 }) }, headers)).status).toBe(403);
  }
  expect(readFileSync(file, "utf8")).toBe(before);
  for (const host of [`127.0.0.1:${port}`, `localhost:${port}`])
    expect((await ask("/api/project", { headers: { host, origin: `http://${host}` } })).status).toBe(200);
});

it("reads only the scene's and the kit's files", async () => {
  const { folder, file, kitFile, ask, read } = await serve();
  const files = Object.keys(JSON.parse((await ask("/api/project")).text).versions);
  // A checkout that has been built has a baked kit too.
  expect(files.filter((each) => !each.endsWith("kit.baked"))).toHaveLength(11);
  expect(files).toEqual(expect.arrayContaining([file, kitFile, join(folder, "kit/Prf1.glb")]));
  expect((await read(kitFile)).text).toBe(readFileSync(kitFile, "utf8"));
  for (const path of [
    `${folder}/private.json`,
    `${folder}/kit/private.json`,
    `${folder}/kit/../private.json`,
    folder,
    "",
  ])
    expect((await read(path)).status).toBe(403);
  for (const path of ["/../private.json", "/%2e%2e/private.json", "/..%2fprivate.json", "/..\\private.json"])
    expect((await ask(path)).status).toBe(404);
});

describe("writing", () => {
  it("reaches the scene and its kit file", async () => {
    const { file, kitFile, scene, save } = await serve();
    const changes = {
      scene: writeScene({ ...scene, seed: 99 }),
      kit: { file: kitFile, text: `${readFileSync(kitFile)}\n` },
    };
    expect((await save(changes)).status).toBe(200);
    expect([readFileSync(file, "utf8"), readFileSync(kitFile, "utf8")]).toEqual([
      changes.scene,
      changes.kit.text,
    ]);
  });

  it("reaches no other file", async () => {
    const { folder, kitFile, scene, save } = await serve();
    const text = readFileSync(kitFile, "utf8");
    for (const name of [
      "private.json",
      "kit/private.json",
      "kit/Prf1.glb",
      "kit/new.json",
      "kit.json",
      "kit/../kit.json",
    ]) {
      const file = `${folder}/${name}`;
      const before = existsSync(file) && readFileSync(file);
      expect((await save({ scene: writeScene(scene), kit: { file, text } })).status).toBe(403);
      expect(existsSync(file) && readFileSync(file)).toEqual(before);
    }
  });

  it("cannot make other files a part of the project", async () => {
    const { folder, file, kitFile, scene, save, read } = await serve();
    const other = await projectFolder({ size: [1, 1, 1], requirements: [] });
    const before = [file, kitFile].map((each) => readFileSync(each, "utf8"));
    for (const kit of ["private.json", other.kitFile, join(other.folder, "kit")])
      expect((await save({ scene: writeScene({ ...scene, kit }) })).status).toBe(403);
    const text = JSON.stringify({ meshes: join(other.folder, "kit/Prf1.glb") });
    expect((await save({ scene: writeScene(scene), kit: { file: kitFile, text } })).status).toBe(403);
    expect([file, kitFile].map((each) => readFileSync(each, "utf8"))).toEqual(before);
    expect((await read(join(folder, "private.json"))).status).toBe(403);
  });

  it("leaves both files whole if either is invalid", async () => {
    const { file, kitFile, scene, ask, save } = await serve();
    const before = [file, kitFile].map((each) => readFileSync(each, "utf8"));
    expect(await save({ scene: "{" })).toMatchObject({
      status: 422,
      text: expect.stringContaining("level.json"),
    });
    const kit = { file: kitFile, text: '{ "modules": 3 }' };
    expect((await save({ scene: writeScene({ ...scene, seed: 99 }), kit })).status).toBe(422);
    expect((await ask("/api/project", { method: "PUT", body: "nonsense" })).status).toBe(400);
    expect([file, kitFile].map((each) => readFileSync(each, "utf8"))).toEqual(before);
  });

  it("puts the scene of a kit beside it, under a name that is free", async () => {
    const { folder, kitFile, scene, save } = await serve((made) => {
      writeFileSync(join(made.folder, "kit/scene.json"), "mine");
      return made.kitFile;
    });
    const [kitText, text] = [readFileSync(kitFile, "utf8"), writeScene({ ...scene, kit: "kit.json" })];
    expect((await save({ scene: text })).status).toBe(200);
    const contents = ["scene.json", "scene-2.json", "kit.json"].map((name) =>
      readFileSync(join(folder, "kit", name), "utf8"),
    );
    expect(contents).toEqual(["mine", text, kitText]);
  });
});

describe("a save with a base", () => {
  const seedIn = (file) => JSON.parse(readFileSync(file, "utf8")).seed;

  it("is taken from only one of two senders, and the other is told what is there now", async () => {
    const { file, scene, save } = await serve();
    const base = { [file]: digestOf(file) };
    const replies = await Promise.all(
      [5, 6].map((seed) => save({ scene: writeScene({ ...scene, seed }), base })),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
    const refused = replies.findIndex(({ status }) => status === 409);
    expect(seedIn(file)).toBe([6, 5][refused]);
    const { digests } = JSON.parse(replies[refused].text);
    expect(digests).toEqual({ [file]: digestOf(file) });
    expect((await save({ scene: writeScene({ ...scene, seed: 7 }), base: digests })).status).toBe(200);
    expect(seedIn(file)).toBe(7);
  });

  it("writes neither file if the kit file has changed", async () => {
    const { file, kitFile, scene, save } = await serve();
    const base = { [file]: digestOf(file), [kitFile]: digestOf(kitFile) };
    const text = readFileSync(kitFile, "utf8");
    writeFileSync(kitFile, `// Theirs.\n${text}`);
    const reply = await save({
      scene: writeScene({ ...scene, seed: 5 }),
      kit: { file: kitFile, text },
      base,
    });
    expect([reply.status, Object.keys(JSON.parse(reply.text).digests)]).toEqual([409, [kitFile]]);
    expect([seedIn(file), readFileSync(kitFile, "utf8")]).toEqual([scene.seed, `// Theirs.\n${text}`]);
  });

  it("is refused if a file has appeared or gone since, but not if it already holds the same text", async () => {
    const { folder, scene, save } = await serve(({ kitFile }) => kitFile);
    const file = join(folder, "kit/scene.json");
    const [mine, theirs] = [5, 6].map((seed) => writeScene({ ...scene, kit: "kit.json", seed }));
    writeFileSync(file, theirs);
    expect((await save({ scene: mine, base: {} })).status).toBe(409);
    expect((await save({ scene: mine })).status).toBe(403);
    expect((await save({ scene: theirs, base: {} })).status).toBe(200);
    const base = { [file]: digestOf(file) };
    rmSync(file);
    expect(JSON.parse((await save({ scene: mine, base })).text).digests).toEqual({ [file]: null });
  });

  it("does not reach the scene of a server that was started on another", async () => {
    const { folder, file, scene, ask } = await serve();
    const body = JSON.stringify({
      scene: writeScene({ ...scene, seed: 5 }),
      base: { [file]: digestOf(file) },
    });
    const query = new URLSearchParams({ scene: join(folder, "private.json") });
    expect((await ask(`/api/project?${query}`, { method: "PUT", body })).status).toBe(403);
    expect(seedIn(file)).toBe(scene.seed);
  });
});

it("does not start on an input that does not open", async () => {
  await expect(ServedProject.open(join(temporaryFolder(), "gone.json"))).rejects.toThrow(/gone\.json/);
});
