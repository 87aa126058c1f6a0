import type { GLTF, Mesh as GltfMesh } from "@gltf-transform/core";
import type { ModuleLight } from "../../kit/mesh.ts";
import { DistinctList, declareExtension } from "./gltf-json.ts";

const LIGHTS = "KHR_lights_punctual";

/** A node that is written without being added to a document. One object may be the child of many nodes. */
export interface PlainNode extends Omit<GLTF.INode, "mesh" | "children"> {
  readonly mesh?: GltfMesh;
  readonly light?: ModuleLight;
  readonly children?: readonly PlainNode[];
}

/** Adds `roots` and all that is below them to the first scene. */
export function writeNodes(json: GLTF.IGLTF, roots: readonly PlainNode[], meshes: readonly GltfMesh[]): void {
  const scene = json.scenes?.[0];
  if (!scene || roots.length === 0) return;
  const meshIndices = new Map(meshes.map((mesh, index) => [mesh, index]));
  const lights = new DistinctList<object>();
  const nodes = json.nodes ?? [];
  const write = ({ mesh, light, children = [], ...rest }: PlainNode): number => {
    const node: GLTF.INode = { ...rest, mesh: mesh && meshIndices.get(mesh) };
    const index = nodes.push(node) - 1;
    if (light) node.extensions = { [LIGHTS]: { light: lights.add(writeLight(light)) } };
    if (children.length > 0) node.children = children.map(write);
    return index;
  };
  scene.nodes = [...(scene.nodes ?? []), ...roots.map(write)];
  json.nodes = nodes;
  if (lights.items.length === 0) return;
  json.extensions = { ...json.extensions, [LIGHTS]: { lights: lights.items } };
  declareExtension(json, LIGHTS);
}

function writeLight({ colour, ...light }: ModuleLight): object {
  return { ...light, color: colour, ...(light.type === "spot" && { spot: light.spot ?? {} }) };
}
