import { readFileSync } from "node:fs";
import { basename } from "pathe";
import { expect, it } from "vitest";
import { withEntry, withLabel, withoutPair } from "../../../src/editor/scene/kit-edits.ts";
import { open, readKitFile, reloadKit } from "../../../src/editor/worker/loading.ts";
import { withOverride } from "../../../src/tools/index.ts";
import { classicKit } from "../project-folder.ts";

const classic = classicKit.files.map((path) => [`kit/${basename(path)}`, new Uint8Array(readFileSync(path))]);
const bare = new Map(classic.filter(([path]) => path.endsWith(".glb")));

async function edited(project, change) {
  const { file, reference, document } = await readKitFile(project);
  const next = {
    ...project,
    scene: { ...project.scene, kit: reference },
    kitEdit: { file, text: JSON.stringify(change(document)) },
  };
  return { ...next, kit: await reloadKit(next) };
}

it("keeps only the files that a project takes", async () => {
  const { files } = await open(
    new Map([...classic, ["kit/notes.txt", new Blob(["Remember the milk"])]]),
    "kit",
  );
  expect([...files.keys()].sort()).toEqual(classic.map(([path]) => path).sort());
});

it.each([
  ["a kit file", new Map(classic), "kit/kit.json"],
  ["a folder of meshes", bare, "kit"],
  ["one mesh", bare, "kit/Prf1.glb"],
])("edits the kit of %s in a kit.json", async (_, files, input) => {
  const project = await open(files, input);
  const [module] = project.kit.modules;
  const { kit, kitEdit } = await edited(project, (document) => withEntry(document, module, { weight: 7 }));
  expect(kitEdit.file).toBe("kit/kit.json");
  expect(kit.modules.find(({ name }) => name === module.name).weight).toBe(7);
  expect(kit.modules).toHaveLength(project.kit.modules.length);
});

it("labels a face with a derived socket's name, and takes the label off again", async () => {
  const project = await open(bare, "kit");
  const named = ({ modules }, wanted) => modules.find(({ name }) => name === wanted);
  const [wall, floor] = [named(project.kit, "Prf2"), named(project.kit, "Prf1").sockets["+x"]];
  const labelled = await edited(project, (document) => withLabel(document, project.kit, wall, "+z", floor));
  expect(named(labelled.kit, "Prf2").sockets["+z"]).toBe(named(labelled.kit, "Prf1").sockets["+x"]);
  const plain = await edited(labelled, (document) => withLabel(document, labelled.kit, wall, "+z", ""));
  expect(named(plain.kit, "Prf2").sockets).toEqual(wall.sockets);
});

it("lets a pair fit that was forbidden before", async () => {
  const project = await open(new Map(classic), "kit");
  const forbidden = await edited(project, (document) =>
    withOverride(document, { forbid: [[{ module: "Prf1", face: "+x" }, "S9"]] }),
  );
  expect(forbidden.kit.sockets.get("S1").fits.has("S9")).toBe(false);
  const allowed = await edited(forbidden, (document) =>
    withOverride(withoutPair(document, forbidden.kit, ["S9", "S1"]), { allow: [["S9", "S1"]] }),
  );
  expect(allowed.kit.sockets.get("S1").fits.has("S9")).toBe(true);
});
