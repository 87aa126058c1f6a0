import { Accessor, type GLTF } from "@gltf-transform/core";
import { checkLimit } from "../../../errors/limits.ts";

/** A range of a buffer. With meshopt, a view is unpacked from a range that its extension names. */
interface ByteRange {
  readonly buffer: number;
  readonly byteOffset?: number;
  readonly byteLength: number;
}
type MeshoptRange = ByteRange & { readonly count: number; readonly byteStride: number };

/**
 * glTF Transform trusts a file's numbers: it allocates what they ask for and reads where they point. This checks
 * them first. `bufferSizes` are the sizes that the buffers really have.
 */
export function checkGltf(json: GLTF.IGLTF, bufferSizes: readonly number[]): void {
  checkHierarchy(json);
  let unpackedBytes = 0;
  const viewSizes = (json.bufferViews ?? []).map((view) => {
    const packed = view.extensions?.EXT_meshopt_compression as MeshoptRange | undefined;
    const { buffer, byteOffset = 0, byteLength }: ByteRange = packed ?? view;
    if (!(checkWhole(byteOffset) + checkWhole(byteLength) <= bufferSizes[buffer]))
      throw new Error("a buffer view runs past the end of its buffer");
    if (!packed) return byteLength;
    const size = checkWhole(packed.count) * checkWhole(packed.byteStride);
    unpackedBytes += size;
    return size;
  });

  const checkRange = (
    { bufferView, byteOffset = 0 }: { bufferView?: number; byteOffset?: number },
    count: number,
    itemBytes: number,
  ): void => {
    unpackedBytes += checkWhole(count) * itemBytes;
    if (bufferView === undefined || count === 0) return;
    const stride = checkWhole(json.bufferViews?.[bufferView]?.byteStride ?? itemBytes);
    if (!(checkWhole(byteOffset) + (count - 1) * stride + itemBytes <= viewSizes[bufferView]))
      throw new Error("an accessor runs past the end of its data");
  };
  for (const accessor of json.accessors ?? []) {
    const itemBytes =
      Accessor.getElementSize(accessor.type) * Accessor.getComponentSize(accessor.componentType);
    checkRange(accessor, accessor.count, itemBytes);
    if (!accessor.sparse) continue;
    const { count, indices, values } = accessor.sparse;
    checkRange(indices, count, Accessor.getComponentSize(indices.componentType));
    checkRange(values, count, itemBytes);
  }
  for (const { bufferView } of json.images ?? [])
    unpackedBytes += bufferView === undefined ? 0 : (viewSizes[bufferView] ?? 0);
  checkTriangles(json);
  checkLimit("unpackedBytes", unpackedBytes);
}

function checkTriangles({ meshes = [], accessors = [] }: GLTF.IGLTF): void {
  let corners = 0;
  for (const { indices, attributes } of meshes.flatMap(({ primitives }) => primitives)) {
    const counts = [indices, ...Object.values(attributes)].map((index) => {
      if (index !== undefined && !accessors[index]) throw new Error("a mesh names data that does not exist");
      return index === undefined ? 0 : accessors[index].count;
    });
    corners += counts.reduce((most, count) => Math.max(most, count));
  }
  checkLimit("triangles", Math.floor(corners / 3));
}

/** Nodes must form trees: a cycle would be walked for ever, and shared children multiply exponentially. */
function checkHierarchy({ nodes = [], meshes = [] }: GLTF.IGLTF): void {
  checkLimit("nodes", nodes.length);
  const parents = new Map<number, number>();
  nodes.forEach(({ children = [], mesh }, parent) => {
    if (mesh !== undefined && !meshes[mesh]) throw new Error("a node names a mesh that does not exist");
    for (const child of children) {
      if (!nodes[checkWhole(child)] || parents.has(child)) throw new Error("its nodes do not form a tree");
      parents.set(child, parent);
    }
  });
  for (const start of parents.keys()) {
    let depth = 1;
    for (let node = parents.get(start); node !== undefined; node = parents.get(node)) {
      if (node === start) throw new Error("a node is its own ancestor");
      checkLimit("nesting", ++depth);
    }
  }
}

function checkWhole(value: number): number {
  if (!Number.isSafeInteger(value) || value < 0)
    throw new Error("a count or an offset is not a whole number");
  return value;
}
