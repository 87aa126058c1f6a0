import { type Accessor, type Mesh as GltfMesh, type Node, Primitive } from "@gltf-transform/core";
import type { InstancedMesh } from "@gltf-transform/extensions";
import { Matrix4, Quaternion, Vector3 } from "three";
import { checkLimit } from "../../../errors/limits.ts";
import type { Mesh, MeshPart } from "../../../kit/mesh.ts";
import { cleanPart, consecutiveIndices } from "../clean-part.ts";
import { PLAIN_MATERIAL } from "../material-library.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import type { MeshNode } from "../mesh-node.ts";
import { EXPORTED_LEVEL, openGltf } from "./container.ts";
import { loadDocument } from "./load-document.ts";
import { bakeUvTransform, type GltfSurface, readSurfaces } from "./surfaces.ts";

const FLOAT_BYTES = 4;

/** The root nodes of a .glb or .gltf file's default scene. */
export async function readGltf(bytes: Uint8Array, context: MeshFileContext): Promise<MeshNode[]> {
  const container = openGltf(bytes, context.file);
  const document = await loadDocument(container, context);
  const surfaces = await readSurfaces(document, container.json, context);
  const plain: GltfSurface = { material: context.material(PLAIN_MATERIAL), uvSet: 0 };
  const meshes = new Map<GltfMesh, Mesh>();
  let [instanceCount, triangles] = [0, 0];

  const partsOf = (mesh: GltfMesh, name: string): Mesh => {
    const parts =
      meshes.get(mesh) ??
      mesh
        .listPrimitives()
        .flatMap((each) => readPrimitive(each, name, surfaces.get(each.getMaterial()) ?? plain));
    meshes.set(mesh, parts);
    return parts.map((part) => ({ ...part, name }));
  };
  const convert = (node: Node, parentName: string): MeshNode[] => {
    const mesh = node.getMesh();
    const isCameraOrLight = node.getCamera() !== null || node.getExtension("KHR_lights_punctual") !== null;
    const name = String(node.getName() || (mesh?.getName() ?? ""));
    const children = node.listChildren().flatMap((child) => convert(child, name || parentName));
    if (!mesh && children.length === 0 && (isCameraOrLight || node.listChildren().length > 0)) return [];
    const parts = mesh ? partsOf(mesh, name || parentName) : [];
    const matrix = new Matrix4().fromArray(node.getMatrix());
    const instances = node.getExtension<InstancedMesh>("EXT_mesh_gpu_instancing");
    const copyCount = instances ? (instances.listAttributes()[0]?.getCount() ?? 0) : 1;
    for (const { indices } of parts) triangles += (copyCount * indices.length) / 3;
    checkLimit("triangles", triangles);
    if (!instances)
      return [{ name, matrix, parts, children, quantised: mesh?.listPrimitives().some(isQuantised) }];
    instanceCount += copyCount;
    checkLimit("nodes", instanceCount);
    const copies = instanceMatrices(instances, copyCount).map((each) => ({
      name,
      matrix: each,
      parts,
      children: [],
    }));
    return [{ name, matrix, parts: [], children: [...copies, ...children] }];
  };

  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const roots = scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode());
  const isLevel = scene?.getExtras().format === EXPORTED_LEVEL;
  return roots.flatMap((node) => convert(node, "")).map((node) => ({ ...node, isLevel }));
}

/** One part, or none if the primitive has no triangles, as with points and lines. */
function readPrimitive(
  primitive: Primitive,
  name: string,
  { material, uvSet, uvTransform }: GltfSurface,
): MeshPart[] {
  const attribute = (semantic: string, width: number): Float32Array | undefined =>
    readFloats(primitive.getAttribute(semantic), width);
  const positions = attribute("POSITION", 3);
  if (!positions) return [];
  const listed = primitive.getIndices()?.getArray();
  const indices = toTriangles(
    listed ? Uint32Array.from(listed) : consecutiveIndices(positions.length / 3),
    primitive.getMode(),
  );
  if (indices.length < 3) return [];
  const uvs = attribute(`TEXCOORD_${uvSet}`, 2);
  if (uvs && uvTransform) bakeUvTransform(uvs, uvTransform);
  const [normals, colours] = [attribute("NORMAL", 3), attribute("COLOR_0", 3)];
  return [cleanPart({ name, positions, indices, normals, uvs, colours, material })];
}

/** The first `width` components of each element, with quantisation undone. */
function readFloats(accessor: Accessor | null, width: number): Float32Array | undefined {
  if (!accessor) return undefined;
  if (accessor.getElementSize() < width) throw new Error("an attribute has too few components");
  const values = new Float32Array(accessor.getCount() * width);
  const element: number[] = [];
  for (let index = 0; index < values.length / width; index++) {
    accessor.getElement(index, element);
    for (let axis = 0; axis < width; axis++) values[index * width + axis] = element[axis];
  }
  return values;
}

function toTriangles(indices: Uint32Array, mode: number): Uint32Array {
  const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;
  if (mode === TRIANGLES) return indices;
  if (mode !== TRIANGLE_STRIP && mode !== TRIANGLE_FAN) return new Uint32Array();
  const triangles = new Uint32Array(3 * Math.max(0, indices.length - 2));
  for (let at = 0; at + 2 < indices.length; at++) {
    const corners = mode === TRIANGLE_FAN ? [0, at + 1, at + 2] : [at, at + 1 + (at % 2), at + 2 - (at % 2)];
    for (let corner = 0; corner < 3; corner++) triangles[3 * at + corner] = indices[corners[corner]];
  }
  return triangles;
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
