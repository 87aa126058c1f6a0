import type { GLTF } from "@gltf-transform/core";
import type { ModuleLight } from "../../../kit/mesh.ts";
import { isRecord } from "../../../util/objects.ts";
import type { MeshNode } from "../mesh-node.ts";
import { readExtras, readNumber, readNumbers } from "./json-values.ts";

type NodeProperties = Pick<MeshNode, "extras" | "light" | "animated" | "isGroup">;

/** What each node of a file has besides its name, place and triangles. */
export function readNodeProperties(json: GLTF.IGLTF): NodeProperties[] {
  const { nodes = [], meshes = [], animations = [], skins = [], extensions } = json;
  const punctual = extensions?.KHR_lights_punctual;
  const lights = isRecord(punctual) && Array.isArray(punctual.lights) ? punctual.lights.map(readLight) : [];
  const animated = new Set(
    animations.flatMap(({ channels = [] }) => channels.map(({ target }) => target?.node)),
  );
  const bones = new Set(skins.flatMap(({ joints }) => joints));
  return nodes.map((node, index) => {
    const reference = node.extensions?.KHR_lights_punctual;
    // Exporters put the names of morph targets among a mesh's custom properties.
    const { targetNames: _names, ...ofMesh } = readExtras(meshes[node.mesh ?? -1]?.extras) ?? {};
    return {
      extras: readExtras({ ...ofMesh, ...readExtras(node.extras) }),
      light: isRecord(reference) ? lights[readNumber(reference.light, -1)] : undefined,
      animated: animated.has(index),
      isGroup: bones.has(index),
    };
  });
}

function readLight(source: unknown): ModuleLight {
  const { type, name, color, intensity, range, spot, extras } = isRecord(source)
    ? source
    : { type: undefined };
  if (type !== "point" && type !== "spot" && type !== "directional")
    throw new Error("a light is not a point, spot or directional light");
  const cone = isRecord(spot) ? spot : {};
  return {
    type,
    name: typeof name === "string" ? name : undefined,
    colour: readNumbers(color, 1, 1, 1),
    intensity: readNumber(intensity, 1),
    range: readNumber(range, 0),
    spot: {
      innerConeAngle: readNumber(cone.innerConeAngle, 0),
      outerConeAngle: readNumber(cone.outerConeAngle, Math.PI / 4),
    },
    extras: readExtras(extras),
  };
}
