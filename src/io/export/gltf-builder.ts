import {
  type Accessor,
  Document,
  Format,
  GLB_BUFFER,
  type GLTF,
  type Material as GltfMaterial,
  type Mesh as GltfMesh,
  type Texture as GltfTexture,
  Logger,
  TextureInfo,
  WebIO,
} from "@gltf-transform/core";
import { EXTMeshGPUInstancing, EXTTextureWebP, KHRMaterialsUnlit } from "@gltf-transform/extensions";
import { hasTextures, type Material, type Mesh, type Texture } from "../../kit/mesh.ts";
import { packGlb } from "../meshes/gltf/container.ts";

/** A node as plain JSON, which `toGlb` writes without adding it to the document. */
export type PlainNode = Omit<GLTF.INode, "mesh"> & { readonly mesh?: GltfMesh };

type TextureSlot = "BaseColor" | "Normal" | "MetallicRoughness" | "Occlusion" | "Emissive";
type Values = Float32Array | Uint32Array | Uint16Array;

/** The most vertices that 16-bit indices can serve: the index 0xffff itself is reserved for restarting a strip. */
const MAX_VERTICES_FOR_16_BITS = 0xffff;

/** A glTF document that takes Levelwave's meshes, and stores each material and picture once. */
export class GltfBuilder {
  readonly document = new Document();
  readonly #materials = new Map<Material, GltfMaterial>();
  readonly #textures = new Map<Texture, GltfTexture>();

  /** Null if there are no triangles, since glTF has no empty mesh. */
  mesh(name: string, parts: Mesh): GltfMesh | null {
    const solid = parts.filter(({ indices }) => indices.length > 0);
    if (solid.length === 0) return null;
    const mesh = this.document.createMesh(name);
    for (const { positions, indices, normals, uvs, colours, material } of solid) {
      const vertexCount = positions.length / 3;
      const primitive = this.document
        .createPrimitive()
        .setMaterial(this.#material(material))
        .setIndices(
          this.accessor(
            "SCALAR",
            vertexCount <= MAX_VERTICES_FOR_16_BITS ? new Uint16Array(indices) : indices,
          ),
        )
        .setAttribute("POSITION", this.accessor("VEC3", positions));
      if (normals) primitive.setAttribute("NORMAL", this.accessor("VEC3", normals));
      if (colours) primitive.setAttribute("COLOR_0", this.accessor("VEC3", colours));
      if (hasTextures(material))
        primitive.setAttribute("TEXCOORD_0", this.accessor("VEC2", uvs ?? new Float32Array(2 * vertexCount)));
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
      .registerExtensions([EXTMeshGPUInstancing, EXTTextureWebP, KHRMaterialsUnlit])
      .writeJSON(this.document, { format: Format.GLB });
    const meshIndices = new Map(root.listMeshes().map((mesh, index) => [mesh, index]));
    const scene = json.scenes?.[0];
    if (scene && nodes.length > 0) {
      const earlier = json.nodes ?? [];
      scene.nodes = [...(scene.nodes ?? []), ...nodes.map((_, at) => earlier.length + at)];
      json.nodes = [
        ...earlier,
        ...nodes.map((node) => ({ ...node, mesh: node.mesh && meshIndices.get(node.mesh) })),
      ];
    }
    return packGlb(json, resources[GLB_BUFFER]);
  }

  #material(source: Material): GltfMaterial {
    const known = this.#materials.get(source);
    if (known) return known;
    const { name, colour, roughness = 1, metalness = 0, emissive = [0, 0, 0] } = source;
    const material = this.document
      .createMaterial(name)
      .setBaseColorFactor([...colour])
      .setRoughnessFactor(roughness)
      .setMetallicFactor(metalness)
      .setEmissiveFactor([...emissive])
      .setDoubleSided(source.doubleSided ?? false)
      .setAlphaMode(source.alphaMode ?? "OPAQUE");
    if (source.unlit)
      material.setExtension(
        "KHR_materials_unlit",
        this.document.createExtension(KHRMaterialsUnlit).createUnlit(),
      );
    const attach = (texture: Texture | undefined, slot: TextureSlot): void => {
      if (!texture) return;
      const info = material[`set${slot}Texture`](this.#texture(texture))[`get${slot}TextureInfo`]();
      const wrap = texture.clamped ? TextureInfo.WrapMode.CLAMP_TO_EDGE : TextureInfo.WrapMode.REPEAT;
      info?.setWrapS(wrap).setWrapT(wrap);
      if (texture.pixelated) info?.setMagFilter(TextureInfo.MagFilter.NEAREST);
    };
    attach(source.texture, "BaseColor");
    attach(source.normalMap, "Normal");
    attach(source.metalRoughMap, "MetallicRoughness");
    attach(source.occlusionMap, "Occlusion");
    attach(source.emissiveMap, "Emissive");
    this.#materials.set(source, material);
    return material;
  }

  #texture(source: Texture): GltfTexture {
    const { name, mimeType, bytes } = source;
    if (mimeType === "image/webp") this.document.createExtension(EXTTextureWebP);
    const texture =
      this.#textures.get(source) ?? this.document.createTexture(name).setMimeType(mimeType).setImage(bytes);
    this.#textures.set(source, texture);
    return texture;
  }
}
