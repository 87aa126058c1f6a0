import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "pathe";
import { describe, expect, it, onTestFinished } from "vitest";
import { startEditorServer } from "../../../src/cli/server/editor-server.ts";
import { ServedProject } from "../../../src/cli/server/served-project.ts";
import { writeScene } from "../../../src/index.ts";
import { projectFolder, temporaryFolder } from "../../editor/project-folder.ts";

async function serve(inputIn = ({ file }) => file) {
  const made = await projectFolder({ size: [2, 1, 2], requirements: [] });
  const site = join(made.folder, "site");
  mkdirSync(site);
  writeFileSync(join(site, "index.html"), "<html>The editor</html>");
  for (const name of ["private.json", "kit/private.json"]) writeFileSync(join(made.folder, name), "{}");
  const server = await startEditorServer({
    folder: site,
    project: await ServedProject.open(inputIn(made)),
    port: 0,
  });
  onTestFinished(server.close);
  const { port } = server.address;
  const ask = (path, { body, ...options } = {}) =>
    new Promise((resolve, reject) => {
      request({ host: "127.0.0.1", port, path, ...options }, async (response) => {
        resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() });
      })
        .on("error", reject)
        .end(body);
    });
  const read = (path) => ask(`/api/file?${new URLSearchParams({ path })}`);
  const save = (changes, headers) =>
    ask("/api/project", { method: "PUT", headers, body: JSON.stringify(changes) });
  return { ...made, server, port, ask, read, save };
}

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
  expect(files).toHaveLength(11);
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

it("does not start on an input that does not open", async () => {
  await expect(ServedProject.open(join(temporaryFolder(), "gone.json"))).rejects.toThrow(/gone\.json/);
});
