import type { GLTF } from "@gltf-transform/core";
import { isTextureKey, type Material, type Texture } from "../../kit/mesh.ts";
import { samplerOf } from "../meshes/samplers.ts";
import { DistinctList, declareExtension } from "./gltf-json.ts";

const WEBP = "EXT_texture_webp";

/** Writes `materials`, their textures and their samplers into a file that has the images already. */
export function writeMaterials(
  json: GLTF.IGLTF,
  materials: readonly Material[],
  imageOf: (texture: Texture) => number,
): void {
  const [samplers, textures] = [new DistinctList<GLTF.ISampler>(), new DistinctList<GLTF.ITexture>()];
  const writeInfo = (texture: Texture | undefined): GLTF.ITextureInfo | undefined => {
    if (!texture) return undefined;
    const { mimeType, uvSet, transform, scale, strength } = texture;
    const source = imageOf(texture);
    const isWebp = mimeType === "image/webp";
    // Required, since there is no PNG or JPEG to fall back on.
    if (isWebp) declareExtension(json, WEBP, "extensionsRequired");
    if (transform) declareExtension(json, "KHR_texture_transform");
    const index = textures.add({
      sampler: samplers.add(samplerOf(texture) as GLTF.ISampler),
      ...(isWebp ? { extensions: { [WEBP]: { source } } } : { source }),
    });
    const extensions = transform && { KHR_texture_transform: transform };
    return { index, texCoord: uvSet, ...{ scale, strength }, extensions };
  };

  const written = materials.map((material) => writeMaterial(material, writeInfo));
  for (const { extensions = {} } of written)
    for (const name of Object.keys(extensions)) declareExtension(json, name);
  if (written.length > 0) json.materials = written;
  if (textures.items.length > 0) Object.assign(json, { textures: textures.items, samplers: samplers.items });
}

function writeMaterial(
  material: Material,
  writeInfo: (texture: Texture | undefined) => GLTF.ITextureInfo | undefined,
): GLTF.IMaterial {
  const { name, colour, roughness = 1, metalness = 0, emissive, alphaMode } = material;
  const extensions = Object.entries(material.extensions ?? {}).map(([extension, members]) => {
    const written = Object.entries(members).map(([key, value]) => [
      key,
      isTextureKey(key) ? writeInfo(value as Texture) : value,
    ]);
    return [extension, Object.fromEntries(written)];
  });
  if (material.unlit) extensions.push(["KHR_materials_unlit", {}]);
  return {
    name: name || undefined,
    pbrMetallicRoughness: {
      baseColorFactor: [...colour],
      baseColorTexture: writeInfo(material.texture),
      metallicFactor: metalness,
      roughnessFactor: roughness,
      metallicRoughnessTexture: writeInfo(material.metalRoughMap),
    },
    normalTexture: writeInfo(material.normalMap),
    occlusionTexture: writeInfo(material.occlusionMap),
    emissiveTexture: writeInfo(material.emissiveMap),
    emissiveFactor: emissive && [...emissive],
    alphaMode: alphaMode === "OPAQUE" ? undefined : alphaMode,
    alphaCutoff: alphaMode === "MASK" ? material.alphaCutoff : undefined,
    doubleSided: material.doubleSided || undefined,
    extensions: extensions.length > 0 ? Object.fromEntries(extensions) : undefined,
    extras: material.extras,
  };
}
