import type { Mesh as GltfMesh, Node } from "@gltf-transform/core";
import { EXTMeshGPUInstancing } from "@gltf-transform/extensions";
import { InputError } from "../../errors/input-error.ts";
import { overLimit } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { withNormals } from "../../kit/geometry/flat-normals.ts";
import { mergeParts } from "../../kit/geometry/merge-parts.ts";
import { transformPart } from "../../kit/geometry/transform-part.ts";
import type { Mesh } from "../../kit/mesh.ts";
import { type Batch, hasProperties, placementMatrix } from "../../level/batches.ts";
import { bodyOf, toLocalNodes } from "../../level/node-tree.ts";
import type { Level } from "../../level/placements.ts";
import type { Navmesh } from "../../navigation/navmesh.ts";
import {
  batchOfEachPlacement,
  levelExtras,
  listMarkerNodes,
  moduleExtras,
  placementExtras,
} from "./contents.ts";
import { GODOT, UNITY, UNREAL } from "./engines/engines.ts";
import { exportForEngine } from "./engines/export-for-engine.ts";
import { GltfBuilder } from "./gltf-builder.ts";
import type { PlainNode } from "./gltf-nodes.ts";
import { checkNodeCount, childNodes, nodeTransformOf, transformOf } from "./placement-nodes.ts";

export const GLB_LAYOUTS = ["plain", "instanced", "merged", "godot", "unity", "unreal"] as const;

const ENGINES = { godot: GODOT, unity: UNITY, unreal: UNREAL };

export interface GlbOptions {
  /**
   * - "plain": a node for each placement, with meshes shared. Opens everywhere.
   * - "instanced": a node for each module, drawn through EXT_mesh_gpu_instancing.
   * - "merged": one mesh, with a primitive for each material.
   * - "godot", "unity" and "unreal": a node for each placement but air, with collision and navigation for that engine.
   *
   * In all but "plain", a child has a mesh of its own only if it has custom properties.
   * @default "plain"
   */
  readonly layout?: "plain" | "instanced" | "merged" | "godot" | "unity" | "unreal";
  /** For an engine's layout: the level's navmesh, if you have it already. */
  readonly navmesh?: Navmesh;
}

/**
 * A level as binary glTF 2.0, in world coordinates, with its textures inside.
 *
 * @example
 * await writeFileAtomically("level.glb", await exportGlb(level, { layout: "instanced" }));
 */
export async function exportGlb(
  level: Level,
  { layout = "plain", navmesh }: GlbOptions = {},
): Promise<Uint8Array> {
  if (!GLB_LAYOUTS.includes(layout))
    throw new InputError(
      `There is no layout ${JSON.stringify(layout)}.${didYouMean(String(layout), GLB_LAYOUTS) || ` Use one of ${GLB_LAYOUTS.join(", ")}.`}`,
    );
  if (layout === "godot" || layout === "unity" || layout === "unreal")
    return exportForEngine(level, ENGINES[layout], navmesh);
  return exportGeometry(level, layout);
}

/** What is drawn, without collision or navigation. */
async function exportGeometry(level: Level, layout: "plain" | "instanced" | "merged"): Promise<Uint8Array> {
  const { name } = level.kit;
  const batchOf = batchOfEachPlacement(level);
  const batches = [...new Set(batchOf.map(([, batch]) => batch))];
  const builder = new GltfBuilder();
  const scene = builder.addScene(name, levelExtras(level));

  const separation = layout === "plain" ? "all" : "marked";
  const contents = new Map(batches.map((batch) => [batch, batch.content()]));
  const bodies = new Map([...contents].map(([batch, content]) => [batch, bodyOf(content, separation)]));
  const meshes = new Map<Batch, GltfMesh | null>();
  if (layout === "merged") scene.addChild(mergedNode(builder, level, bodies));
  else for (const [batch, body] of bodies) meshes.set(batch, builder.mesh(batch.name, mergeParts(body)));
  for (const [batch, mesh] of layout === "instanced" ? meshes : [])
    if (mesh) scene.addChild(instancedNode(builder, level, batch).setMesh(mesh));

  const children = new Map<Batch, PlainNode[]>();
  let childCount = 0;
  for (const [batch, content] of contents) {
    children.set(batch, childNodes(builder, toLocalNodes(content, separation)));
    childCount += batch.placements.length * (content.nodes?.length ?? 0);
  }
  checkNodeCount(batchOf.length + childCount);

  const nodes = batchOf.flatMap(([placement, batch]): PlainNode | [] => {
    const { module } = batch;
    // The other layouts still get a node, without a mesh, for each placement that a game may look for.
    if (layout !== "plain" && module.tags.length === 0 && !hasProperties(batch)) return [];
    return {
      name: module.name,
      mesh: (layout === "plain" && meshes.get(batch)) || undefined,
      ...nodeTransformOf(level, placement),
      extras: placementExtras(placement, module),
      children: children.get(batch),
    };
  });
  for (const { name, extras, position } of listMarkerNodes(level))
    nodes.push({ name, extras, translation: [...position] });
  // glTF does not allow an empty list of nodes, so an empty level gets a placeholder.
  return builder.toGlb(nodes.length + scene.listChildren().length > 0 ? nodes : [{ name }]);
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
  const rooms = placements.map(({ room }) => room ?? null);
  return builder.document
    .createNode(name)
    .setExtras(moduleExtras(module, { mirrored, cells, ...(rooms.some(Boolean) && { rooms }) }))
    .setExtension(extension.extensionName, instances);
}

function mergedNode(builder: GltfBuilder, level: Level, bodies: ReadonlyMap<Batch, Mesh>): Node {
  const copies = [...bodies].map(([{ placements }, body]) => ({ mesh: body.map(withNormals), placements }));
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
