import type { Mesh as GltfMesh, Node, vec3, vec4 } from "@gltf-transform/core";
import { EXTMeshGPUInstancing } from "@gltf-transform/extensions";
import { Quaternion } from "three";
import { InputError } from "../../errors/input-error.ts";
import { overLimit } from "../../errors/limits.ts";
import { mergeParts } from "../../kit/geometry/merge-parts.ts";
import { type Batch, placementMatrix } from "../../level/batches.ts";
import type { Level, Placement } from "../../level/placements.ts";
import { transformPart } from "../meshes/mesh-node.ts";
import { batchOfEachPlacement, levelExtras, placementExtras } from "./contents.ts";
import { GltfBuilder, type PlainNode } from "./gltf-builder.ts";

export interface GlbOptions {
  /**
   * - "plain": a node for each placement, with meshes shared. Opens everywhere.
   * - "instanced": a node for each module, drawn through EXT_mesh_gpu_instancing.
   * - "merged": one mesh, with a primitive for each material.
   * @default "plain"
   */
  readonly layout?: "plain" | "instanced" | "merged";
}

/**
 * A level as binary glTF 2.0, in world coordinates, with its textures inside.
 *
 * @example
 * await writeFileAtomically("level.glb", await exportGlb(level, { layout: "instanced" }));
 */
export async function exportGlb(level: Level, { layout = "plain" }: GlbOptions = {}): Promise<Uint8Array> {
  const { name } = level.kit;
  const batchOf = batchOfEachPlacement(level);
  const batches = [...new Set(batchOf)];
  const builder = new GltfBuilder();
  const scene = builder.document.createScene(name).setExtras(levelExtras(level));
  builder.document.getRoot().setDefaultScene(scene);

  const meshes = new Map<Batch, GltfMesh | null>();
  if (layout === "merged") scene.addChild(mergedNode(builder, level, batches));
  else for (const batch of batches) meshes.set(batch, builder.mesh(batch.name, mergeParts(batch.mesh())));
  for (const [batch, mesh] of layout === "instanced" ? meshes : [])
    if (mesh) scene.addChild(instancedNode(builder, level, batch).setMesh(mesh));

  const nodes = level.placements.flatMap((placement, at): PlainNode | [] => {
    const { module } = batchOf[at];
    // The other layouts still get a node, without a mesh, for each tagged placement, so that a game can find it.
    if (layout !== "plain" && module.tags.length === 0) return [];
    const { translation, rotation } = transformOf(level, placement);
    return {
      name: module.name,
      mesh: (layout === "plain" && meshes.get(batchOf[at])) || undefined,
      translation,
      rotation: rotation[3] === 1 ? undefined : rotation,
      extras: placementExtras(placement, module),
    };
  });
  // glTF does not allow an empty list of nodes, so an empty level gets a placeholder.
  return builder.toGlb(nodes.length + scene.listChildren().length > 0 ? nodes : [{ name }]);
}

function transformOf(level: Level, placement: Placement): { translation: vec3; rotation: vec4 } {
  const matrix = placementMatrix(level, placement);
  const [x, y, z] = matrix.elements.slice(12);
  const rotation = new Quaternion().setFromRotationMatrix(matrix).normalize().toArray();
  return { translation: [x, y, z], rotation };
}

function instancedNode(builder: GltfBuilder, level: Level, batch: Batch): Node {
  const { name, module, mirrored, placements } = batch;
  const transforms = placements.map((placement) => transformOf(level, placement));
  const translations = Float32Array.from(transforms.flatMap(({ translation }) => translation));
  const rotations = Float32Array.from(transforms.flatMap(({ rotation }) => rotation));
  // Required, because a reader that ignored it would show one of each module, all at the origin.
  const extension = builder.document.createExtension(EXTMeshGPUInstancing).setRequired(true);
  const instances = extension
    .createInstancedMesh()
    .setAttribute("TRANSLATION", builder.accessor("VEC3", translations))
    .setAttribute("ROTATION", builder.accessor("VEC4", rotations));
  const cells = placements.map(({ cell }) => cell);
  return builder.document
    .createNode(name)
    .setExtras({ module: module.name, mirrored, tags: module.tags, cells })
    .setExtension(extension.extensionName, instances);
}

function mergedNode(builder: GltfBuilder, level: Level, batches: readonly Batch[]): Node {
  const copies = batches.map((batch) => ({ mesh: batch.mesh(), placements: batch.placements }));
  let triangles = 0;
  for (const { mesh, placements } of copies)
    for (const { indices } of mesh) triangles += (placements.length * indices.length) / 3;
  const tooLarge = overLimit("triangles", triangles);
  if (tooLarge) throw new InputError(`${tooLarge} Export the level plain or instanced, which share meshes.`);

  const parts = copies.flatMap(({ mesh, placements }) =>
    placements.flatMap((placement) =>
      mesh.map((part) => transformPart(part, placementMatrix(level, placement))),
    ),
  );
  const { name } = level.kit;
  return builder.document.createNode(name).setMesh(builder.mesh(name, mergeParts(parts)));
}
