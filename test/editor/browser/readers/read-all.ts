import { exportGlb } from "../../../../src/io/export/export-glb.ts";
import { memoryFiles } from "../../../../src/io/files/memory-files.ts";
import { decodeImage } from "../../../../src/io/images/decode-image.ts";
import { readModels } from "../../../../src/io/meshes/read-models.ts";

/** Everything that the readers and the export make of a folder, "kit", as text that can be compared. */
export async function readAll(contents: [string, number[]][]) {
  const files = memoryFiles(contents.map(([path, bytes]) => [path, Uint8Array.from(bytes)]));
  const folder = await readModels(files, "kit");
  const zip = await readModels(files, "kit/pack.zip");
  const nodes = await readModels(files, "kit/binary.fbx");
  const picture = decodeImage(await files.read("kit/paint.png"), "paint.png");
  const modules = folder.models.map((model) => ({ ...model, tags: [] }));
  const placements = modules.map(({ name }, x) => ({
    cell: [x, 0, 0],
    module: name,
    turns: x % 4,
    mirrored: x > 2,
  }));
  const glb = await exportGlb({
    kit: { name: "all", cellSize: [2, 2, 2], modules },
    size: [9, 1, 1],
    placements,
  });
  return JSON.stringify({ folder, zip, nodes, picture, glb }, (_, value) =>
    ArrayBuffer.isView(value) ? [...value] : value,
  );
}
