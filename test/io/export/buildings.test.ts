import { ObjectLoader } from "three";
import { expect, it } from "vitest";
import { exportGlb } from "../../../src/index.ts";
import { exportThree } from "../../../src/io/export/export-three.ts";
import { listShown } from "../../../src/level/shown.ts";
import { GLB_LAYOUTS } from "../../../src/tools/index.ts";
import { bundled } from "../../generate/bundled.ts";
import { drawnTriangles } from "../../three/posts.ts";
import { io } from "../fixtures/gltf.ts";
import { gltfFaults } from "../fixtures/measure.ts";

const { kit } = await bundled("bomb");
const street = [5, 6, 7].map((x) => ({ module: "street", cell: [x, 1, 5], turns: 0, mirrored: false }));
const level = { kit, size: [13, 6, 11], placements: street };

const total = (counts) => counts.reduce((sum, count) => sum + count, 0);
const shown = listShown(level);
const triangles = total(shown.flatMap(({ module }) => module.mesh.map(({ indices }) => indices.length / 3)));

it("a short street has buildings round it", () => {
  expect(shown.length).toBeGreaterThan(10 * street.length);
});

it.each(GLB_LAYOUTS)("the %s .glb draws every triangle of them", async (layout) => {
  const glb = await exportGlb(level, { layout });
  expect(await gltfFaults(glb)).toEqual([]);
  const drawn = (await io.readBinary(glb))
    .getRoot()
    .listNodes()
    .flatMap((node) => {
      const copies = node.getExtension("EXT_mesh_gpu_instancing")?.listAttributes()[0].getCount() ?? 1;
      return (node.getMesh()?.listPrimitives() ?? [])
        .filter((primitive) => primitive.getMaterial().getName() !== "invisible")
        .map((primitive) => (copies * primitive.getIndices().getCount()) / 3);
    });
  expect(total(drawn)).toBe(triangles);
});

it("the .three.json does too", () => {
  const { geometries, object } = JSON.parse(exportThree(level));
  // Node cannot decode the textures.
  const root = new ObjectLoader().parse({ geometries, object: withoutMaterials(object) });
  expect(drawnTriangles(root)).toHaveLength(triangles);
});

function withoutMaterials({ material: _material, children, ...rest }) {
  return { ...rest, children: children?.map(withoutMaterials) };
}
