import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { open, readKitFile, reloadKit } from "../../src/editor/worker/loading.ts";
import { samplePath } from "./samples.ts";

it("the editor states a tile set's changes in a kit.json beside it", async () => {
  const tiles = readdirSync(samplePath("tilesets/Knots")).map((name) => `Knots/${name}`);
  const files = ["Knots.xml", ...tiles].map((path) => [
    path,
    new Uint8Array(readFileSync(join(samplePath("tilesets"), path))),
  ]);
  const project = await open(new Map(files), "Knots.xml");
  const { file, reference, document } = await readKitFile(project);
  const text = JSON.stringify({ ...document, modules: [{ name: "cross", weight: 9 }] });
  const kit = await reloadKit({
    ...project,
    scene: { ...project.scene, kit: reference },
    kitEdit: { file, text },
  });
  expect([file, kit.modules.find(({ name }) => name === "cross").weight, kit.warnings]).toEqual([
    "kit.json",
    9,
    [],
  ]);
});
