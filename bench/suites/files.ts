import { join } from "node:path";
import { readModels } from "../../src/io/meshes/read-models.ts";
import { diskFiles } from "../../src/node/index.ts";
import { printTable } from "../measure.ts";

/** Reads the meshes of each sample kit. */
export async function run(): Promise<void> {
  const samples = process.env.LEVELWAVE_SAMPLES;
  if (!samples) return console.log("Set LEVELWAVE_SAMPLES to a folder with real kits in kits/.");
  const rows = [];
  for (const kit of (await diskFiles.list(join(samples, "kits"))) ?? []) {
    const start = performance.now();
    const { models, files } = await readModels(diskFiles, join(samples, "kits", kit));
    const milliseconds = Math.round(performance.now() - start);
    const triangles = models
      .flatMap(({ mesh }) => mesh)
      .reduce((sum, { indices }) => sum + indices.length / 3, 0);
    rows.push([kit, files.length, models.length, triangles, milliseconds]);
  }
  printTable(["Kit", "Files", "Models", "Triangles", "Read, ms"], rows);
}
