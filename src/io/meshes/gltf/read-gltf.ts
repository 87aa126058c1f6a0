import { type Document, type GLTF, type Mesh as GltfMesh, type Node, Primitive } from "@gltf-transform/core";
import type { InstancedMesh } from "@gltf-transform/extensions";
import { Matrix4, Quaternion, Vector3 } from "three";
import { checkLimit } from "../../../errors/limits.ts";
import type { Material, Mesh } from "../../../kit/mesh.ts";
import { warnLeftOut } from "../left-out.ts";
import { PLAIN_MATERIAL } from "../material-library.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import type { MeshNode } from "../mesh-node.ts";
import { EXPORTED_LEVEL, openGltf } from "./container.ts";
import { readExtras } from "./json-values.ts";
import { listLeftOut } from "./list-left-out.ts";
import { loadDocument } from "./load-document.ts";
import { readMaterial } from "./read-material.ts";
import { readNodeProperties } from "./read-node-properties.ts";
import { readFloats, readPrimitive } from "./read-primitive.ts";
import { createTextureReader } from "./read-textures.ts";

const FLOAT_BYTES = 4;

/** The root nodes of all the scenes of a .glb or .gltf file, those of the default scene first. */
export async function readGltf(bytes: Uint8Array, context: MeshFileContext): Promise<MeshNode[]> {
  const container = openGltf(bytes, context.file);
  const { json } = container;
  const document = await loadDocument(container, context);
  const root = document.getRoot();
  const materials = await readMaterials(document, json, context);
  const plain = context.material(PLAIN_MATERIAL);
  const properties = readNodeProperties(json);
  const indexOf = new Map(root.listNodes().map((node, index) => [node, index]));
  const meshes = new Map<GltfMesh, Mesh>();
  let [instanceCount, triangles] = [0, 0];

  const partsOf = (mesh: GltfMesh, name: string): Mesh => {
    const parts =
      meshes.get(mesh) ??
      mesh.listPrimitives().flatMap((each) => readPrimitive(each, name, materials.get(each) ?? plain));
    meshes.set(mesh, parts);
    return parts.map((part) => ({ ...part, name }));
  };
  const convert = (node: Node, parentName: string): MeshNode[] => {
    const mesh = node.getMesh();
    const own = properties[indexOf.get(node) ?? -1];
    const name = String(node.getName() || (mesh?.getName() ?? own.light?.name ?? ""));
    const children = node.listChildren().flatMap((child) => convert(child, name || parentName));
    const isCameraRig = node.getCamera() !== null || (node.listChildren().length > 0 && !own.extras);
    if (isCameraRig && !mesh && children.length === 0 && !own.light) return [];
    const parts = mesh ? partsOf(mesh, name || parentName) : [];
    const matrix = new Matrix4().fromArray(node.getMatrix());
    const instances = node.getExtension<InstancedMesh>("EXT_mesh_gpu_instancing");
    const copyCount = instances ? (instances.listAttributes()[0]?.getCount() ?? 0) : 1;
    for (const { indices } of parts) triangles += (copyCount * indices.length) / 3;
    checkLimit("triangles", triangles);
    if (!instances)
      return [{ ...own, name, matrix, parts, children, quantised: mesh?.listPrimitives().some(isQuantised) }];
    instanceCount += copyCount;
    checkLimit("nodes", instanceCount);
    const copies = instanceMatrices(instances, copyCount).map((each) => ({
      name,
      matrix: each,
      parts,
      children: [],
      isGroup: true,
    }));
    return [{ ...own, name, matrix, parts: [], children: [...copies, ...children] }];
  };

  const roots = listRoots(document, json).flatMap((node) => convert(node, ""));
  warnLeftOut(context, listLeftOut(json));
  const extras = readExtras(json.scenes?.[json.scene ?? 0]?.extras);
  if (extras?.format === EXPORTED_LEVEL) return roots.map((node) => ({ ...node, isLevel: true }));
  return extras ? [{ name: "", matrix: new Matrix4(), parts: [], children: roots, extras }] : roots;
}

/** Scenes may share nodes, and the library leaves a node only in its last scene, so this goes by the JSON. */
function listRoots(document: Document, { scenes = [], scene = 0 }: GLTF.IGLTF): Node[] {
  const nodes = document.getRoot().listNodes();
  const listed = [scenes[scene], ...scenes].flatMap((each) => each?.nodes ?? []).map((index) => nodes[index]);
  return [...new Set(scenes.length > 0 ? listed : nodes)].filter((node) => !node.getParentNode());
}

/** The material of each primitive that has one. A material that none uses is not read, nor are its pictures. */
async function readMaterials(
  document: Document,
  json: GLTF.IGLTF,
  context: MeshFileContext,
): Promise<Map<Primitive, Material>> {
  const readTexture = createTextureReader(document, json, context);
  const placeholders = document.getRoot().listMaterials();
  const materials = new Map<Primitive, Material>();
  for (const [index, source] of (json.materials ?? []).entries()) {
    const users = placeholders[index].listParents().filter((parent) => parent instanceof Primitive);
    if (users.length === 0) continue;
    const material = context.material(await readMaterial(source, readTexture));
    for (const primitive of users) materials.set(primitive, material);
  }
  return materials;
}

/** Whether its positions are stored in fewer bytes than a float has. */
function isQuantised(primitive: Primitive): boolean {
  return (primitive.getAttribute("POSITION")?.getComponentSize() ?? FLOAT_BYTES) < FLOAT_BYTES;
}

function instanceMatrices(instances: InstancedMesh, count: number): Matrix4[] {
  const translations = readFloats(instances.getAttribute("TRANSLATION"), 3);
  const rotations = readFloats(instances.getAttribute("ROTATION"), 4);
  const scales = readFloats(instances.getAttribute("SCALE"), 3);
  return Array.from({ length: count }, (_, index) =>
    new Matrix4().compose(
      translations ? new Vector3().fromArray(translations, 3 * index) : new Vector3(),
      rotations ? new Quaternion().fromArray(rotations, 4 * index) : new Quaternion(),
      scales ? new Vector3().fromArray(scales, 3 * index) : new Vector3(1, 1, 1),
    ),
  );
}
