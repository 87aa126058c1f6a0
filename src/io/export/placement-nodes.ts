import type { vec3, vec4 } from "@gltf-transform/core";
import { Quaternion } from "three";
import { InputError } from "../../errors/input-error.ts";
import { overLimit } from "../../errors/limits.ts";
import { mergeParts } from "../../kit/geometry/merge-parts.ts";
import { placementMatrix } from "../../level/batches.ts";
import type { LocalNode } from "../../level/node-tree.ts";
import type { Level, Placement } from "../../level/placements.ts";
import type { GltfBuilder } from "./gltf-builder.ts";
import type { PlainNode } from "./gltf-nodes.ts";

/** The nodes directly below a placement's, each with its own children. */
export function childNodes(
  builder: GltfBuilder,
  nodes: readonly LocalNode[],
  nameMesh = (name: string): string => name,
): PlainNode[] {
  const top: PlainNode[] = [];
  const below = nodes.map((): PlainNode[] => []);
  for (const [at, { name, parent, mesh, light, extras, translation, rotation, scale }] of nodes.entries()) {
    (parent === undefined ? top : below[parent]).push({
      name: name || undefined,
      mesh: mesh.length > 0 ? (builder.mesh(nameMesh(name), mergeParts(mesh)) ?? undefined) : undefined,
      light,
      translation,
      rotation: unlessUnturned(rotation),
      scale: scale.every((factor) => factor === 1) ? undefined : scale,
      extras,
      children: below[at],
    });
  }
  return top;
}

export function transformOf(level: Level, placement: Placement): { translation: vec3; rotation: vec4 } {
  const matrix = placementMatrix(level, placement);
  const [x, y, z] = matrix.elements.slice(12);
  const rotation = new Quaternion().setFromRotationMatrix(matrix).normalize().toArray();
  return { translation: [x, y, z], rotation };
}

/** `transformOf` for a node, which leaves out what is glTF's default. */
export function nodeTransformOf(
  level: Level,
  placement: Placement,
): Pick<PlainNode, "translation" | "rotation"> {
  const { translation, rotation } = transformOf(level, placement);
  return { translation, rotation: unlessUnturned(rotation) };
}

function unlessUnturned(rotation: vec4): vec4 | undefined {
  return rotation[3] === 1 ? undefined : rotation;
}

/** `count` is of the placements and of the nodes inside them. */
export function checkNodeCount(count: number): void {
  const tooLarge = overLimit("exportedPlacements", count);
  if (tooLarge) throw new InputError(`${tooLarge} Each child, empty and light of a module counts as one.`);
}
