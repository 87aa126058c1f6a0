import {
  type Accessor,
  Document,
  Format,
  GLB_BUFFER,
  type GLTF,
  type Material as GltfMaterial,
  type Mesh as GltfMesh,
  Logger,
  type Scene,
  WebIO,
} from "@gltf-transform/core";
import { EXTMeshGPUInstancing } from "@gltf-transform/extensions";
import { withNormals } from "../../kit/geometry/flat-normals.ts";
import { listAttributes } from "../../kit/geometry/vertex-attributes.ts";
import { listTextures, type Material, type Mesh } from "../../kit/mesh.ts";
import { packGlb } from "../meshes/gltf/container.ts";
import { writeMaterials } from "./gltf-materials.ts";
import { type PlainNode, writeNodes } from "./gltf-nodes.ts";

type Values = Float32Array | Uint32Array | Uint16Array;

/** The most vertices that 16-bit indices can serve: the index 0xffff itself is reserved for restarting a strip. */
const MAX_VERTICES_FOR_16_BITS = 0xffff;
const ACCESSOR_TYPES = ["SCALAR", "VEC2", "VEC3", "VEC4"] as const;

/** A glTF document that takes Levelwave's meshes, and stores each material and picture once. */
export class GltfBuilder {
  readonly document = new Document();
  /** The document has only placeholders, since it would drop the extensions that it does not know. */
  readonly #materials = new Map<Material, GltfMaterial>();
  readonly #imageIndices = new Map<Uint8Array, number>();

  /** Adds the scene that the file opens with. */
  addScene(name: string, extras: Record<string, unknown>): Scene {
    const scene = this.document.createScene(name).setExtras(extras);
    this.document.getRoot().setDefaultScene(scene);
    return scene;
  }

  /** Null if there are no triangles, since glTF has no empty mesh. */
  mesh(name: string, parts: Mesh, { addNormals = true } = {}): GltfMesh | null {
    const solid = parts.filter(({ indices }) => indices.length > 0);
    if (solid.length === 0) return null;
    const mesh = this.document.createMesh(name);
    for (const part of addNormals ? solid.map(withNormals) : solid) {
      const { positions, indices, material } = part;
      const isSmall = positions.length / 3 <= MAX_VERTICES_FOR_16_BITS;
      const primitive = this.document
        .createPrimitive()
        .setMaterial(this.#material(material))
        .setIndices(this.accessor("SCALAR", isSmall ? new Uint16Array(indices) : indices));
      for (const [semantic, { size, values }] of listAttributes(part))
        primitive.setAttribute(semantic, this.accessor(ACCESSOR_TYPES[size - 1], values));
      mesh.addPrimitive(primitive);
    }
    return mesh;
  }

  accessor(type: GLTF.AccessorType, values: Values): Accessor {
    const buffer = this.document.getRoot().listBuffers()[0] ?? this.document.createBuffer();
    return this.document
      .createAccessor("", buffer)
      .setType(type)
      .setArray(values as Float32Array<ArrayBuffer>);
  }

  /** `nodes` are added to the first scene. A level has too many for a document's graph to hold them cheaply. */
  async toGlb(nodes: readonly PlainNode[] = []): Promise<Uint8Array> {
    const root = this.document.getRoot();
    root.getAsset().generator = "Levelwave";
    const { json, resources } = await new WebIO()
      .setLogger(new Logger(Logger.Verbosity.SILENT))
      .registerExtensions([EXTMeshGPUInstancing])
      .writeJSON(this.document, { format: Format.GLB });
    writeMaterials(json, [...this.#materials.keys()], ({ bytes }) => this.#imageIndices.get(bytes) ?? -1);
    writeNodes(json, nodes, root.listMeshes());
    return packGlb(json, resources[GLB_BUFFER]);
  }

  #material(source: Material): GltfMaterial {
    const placeholder = this.#materials.get(source) ?? this.document.createMaterial();
    this.#materials.set(source, placeholder);
    for (const { name, mimeType, bytes } of listTextures(source)) {
      if (this.#imageIndices.has(bytes)) continue;
      this.#imageIndices.set(bytes, this.#imageIndices.size);
      this.document.createTexture(name).setMimeType(mimeType).setImage(bytes);
    }
    return placeholder;
  }
}
