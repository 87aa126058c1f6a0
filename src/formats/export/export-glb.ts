import type { Mesh as GltfMesh, Node, Scene, vec4 } from "@gltf-transform/core";
import { EXTMeshGPUInstancing } from "@gltf-transform/extensions";
import { Matrix4, Vector3 } from "three";
import { InputError } from "../../errors/input-error.ts";
import { checkLimit, overLimit } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { mergeParts } from "../../kit/geometry/merge-parts.ts";
import type { Module } from "../../kit/kit.ts";
import type { Mesh } from "../../kit/mesh.ts";
import { orientPoint } from "../../kit/orientation.ts";
import { type Level, originOf, type Placement } from "../../kit/placements.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { EXPORTED_LEVEL } from "../meshes/gltf/container.ts";
import { transformPart } from "../meshes/mesh-node.ts";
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
 * A module, plain or mirrored, and the placements that show it so. The mirror image is a mesh of its own: a
 * negative scale would turn triangles inside out for any consumer that only applies matrices.
 */
interface Shape {
  readonly name: string;
  readonly module: Module;
  readonly mirrored: boolean;
  readonly mesh: Mesh;
  readonly placements: Placement[];
}

/** Rotations about +Y, written out so that every machine gives the same bytes. */
const QUARTER_TURNS: readonly vec4[] = [
  [0, 0, 0, 1],
  [0, Math.SQRT1_2, 0, Math.SQRT1_2],
  [0, 1, 0, 0],
  [0, -Math.SQRT1_2, 0, Math.SQRT1_2],
];

/** A level as binary glTF 2.0, in world coordinates, with its textures inside. */
export async function exportGlb(level: Level, { layout = "plain" }: GlbOptions = {}): Promise<Uint8Array> {
  const { name, cellSize } = level.kit;
  checkLimit("exportedPlacements", level.placements.length);
  const builder = new GltfBuilder();
  const scene = builder.document
    .createScene(name)
    .setExtras({ format: EXPORTED_LEVEL, size: level.size, cellSize });
  builder.document.getRoot().setDefaultScene(scene);
  const shapeOfPlacement = shapesOf(level);
  const shapes = [...new Set(shapeOfPlacement)];

  const meshes = new Map<Shape, GltfMesh | null>();
  if (layout === "merged") scene.addChild(mergedNode(builder, name, shapes, cellSize));
  else for (const shape of shapes) meshes.set(shape, builder.mesh(shape.name, mergeParts(shape.mesh)));
  if (layout === "instanced") addInstances(builder, scene, meshes, cellSize);

  const nodes = level.placements.flatMap((placement, at) => {
    const shape = shapeOfPlacement[at];
    const { module } = shape;
    if (layout === "plain") return placementNode(placement, module, cellSize, meshes.get(shape) ?? undefined);
    // The other layouts keep an empty node wherever a game will look for a tag.
    return module.tags.length > 0 ? placementNode(placement, module, cellSize) : [];
  });
  // glTF has no empty scene.
  return builder.toGlb(nodes.length + scene.listChildren().length > 0 ? nodes : [{ name }]);
}

/** The shape of each placement. */
function shapesOf({ kit, placements }: Level): Shape[] {
  const modules = new Map(kit.modules.map((module) => [module.name, module]));
  const shapes = new Map<string, Shape>();
  return placements.map((placement) => {
    const { mirrored, cell } = placement;
    const module = modules.get(placement.module);
    if (!module) {
      const hint = didYouMean(placement.module, modules.keys());
      throw new InputError(
        `${JSON.stringify(placement.module)} at ${formatCell(cell)} is not in the kit.${hint}`,
      );
    }
    const key = `${mirrored} ${module.name}`;
    const shape = shapes.get(key) ?? {
      name: mirrored ? `${module.name} (mirrored)` : module.name,
      module,
      mirrored,
      mesh: mirrored
        ? module.mesh.map((part) => transformPart(part, new Matrix4().makeScale(-1, 1, 1)))
        : module.mesh,
      placements: [],
    };
    shapes.set(key, shape);
    shape.placements.push(placement);
    return shape;
  });
}

function placementNode(
  placement: Placement,
  { name, tags }: Module,
  cellSize: Vec3,
  mesh?: GltfMesh,
): PlainNode {
  const { cell, turns, mirrored } = placement;
  return {
    name,
    mesh,
    translation: [...originOf(cell, cellSize)],
    rotation: turns & 3 ? QUARTER_TURNS[turns & 3] : undefined,
    extras: { module: name, cell, turns, mirrored, tags },
  };
}

function addInstances(
  builder: GltfBuilder,
  scene: Scene,
  meshes: ReadonlyMap<Shape, GltfMesh | null>,
  cellSize: Vec3,
): void {
  for (const [{ name, module, mirrored, placements }, mesh] of meshes) {
    if (!mesh) continue;
    const translations = Float32Array.from(placements.flatMap(({ cell }) => originOf(cell, cellSize)));
    const rotations = Float32Array.from(placements.flatMap(({ turns }) => QUARTER_TURNS[turns & 3]));
    // Required, because a reader that ignored it would show one of each module, all at the origin.
    const extension = builder.document.createExtension(EXTMeshGPUInstancing).setRequired(true);
    const instances = extension
      .createInstancedMesh()
      .setAttribute("TRANSLATION", builder.accessor("VEC3", translations))
      .setAttribute("ROTATION", builder.accessor("VEC4", rotations));
    const extras = {
      module: module.name,
      mirrored,
      tags: module.tags,
      cells: placements.map(({ cell }) => cell),
    };
    const node = builder.document.createNode(name).setMesh(mesh).setExtras(extras);
    scene.addChild(node.setExtension(extension.extensionName, instances));
  }
}

function mergedNode(builder: GltfBuilder, name: string, shapes: readonly Shape[], cellSize: Vec3): Node {
  let triangles = 0;
  for (const { mesh, placements } of shapes)
    for (const { indices } of mesh) triangles += (placements.length * indices.length) / 3;
  const tooLarge = overLimit("triangles", triangles);
  if (tooLarge) throw new InputError(`${tooLarge} Export the level plain or instanced, which share meshes.`);

  const parts = shapes.flatMap(({ mesh, placements }) =>
    placements.flatMap(({ cell, turns }) => {
      const turned = (axis: Vec3): Vector3 => new Vector3(...orientPoint(axis, { turns, mirrored: false }));
      const matrix = new Matrix4()
        .makeBasis(turned([1, 0, 0]), turned([0, 1, 0]), turned([0, 0, 1]))
        .setPosition(...originOf(cell, cellSize));
      return mesh.map((part) => transformPart(part, matrix));
    }),
  );
  return builder.document.createNode(name).setMesh(builder.mesh(name, mergeParts(parts)));
}
