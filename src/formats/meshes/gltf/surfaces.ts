import { type Document, type GLTF, type Material as GltfMaterial, TextureInfo } from "@gltf-transform/core";
import type { PBRSpecularGlossiness, Transform } from "@gltf-transform/extensions";
import type { Material, Texture } from "../../../kit/mesh.ts";
import type { SideFiles } from "../side-files.ts";
import { decodePath } from "./load-document.ts";

/** A material, and how a primitive's texture coordinates must be read for it. */
export interface Surface {
  readonly material: Material;
  readonly uvSet: number;
  readonly uvTransform?: Transform | null;
}

/** The surface of each material that a primitive uses. Pictures other than base colours are never read. */
export async function readSurfaces(
  document: Document,
  json: GLTF.IGLTF,
  side: SideFiles,
): Promise<Map<GltfMaterial | null, Surface>> {
  const root = document.getRoot();
  const pictures = root.listTextures();
  const surfaces = new Map<GltfMaterial | null, Surface>();
  for (const primitive of root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    const source = primitive.getMaterial();
    if (!source || surfaces.has(source)) continue;
    const legacy = source.getExtension<PBRSpecularGlossiness>("KHR_materials_pbrSpecularGlossiness");
    const picture = legacy ? legacy.getDiffuseTexture() : source.getBaseColorTexture();
    const info = legacy ? legacy.getDiffuseTextureInfo() : source.getBaseColorTextureInfo();
    let texture: Texture | undefined;
    if (picture && info) {
      const uri = json.images?.[pictures.indexOf(picture)].uri;
      const name = String(picture.getName() || "texture");
      const found = await (uri === undefined
        ? side.embeddedTexture(name, picture.getImage() ?? new Uint8Array())
        : side.texture(decodePath(uri)));
      texture = found && { ...found, ...samplingOf(info) };
    }
    // A factor that scales a map is usually 1, and would make everything shine or glow without the map.
    const hasMetalMap = legacy !== null || source.getMetallicRoughnessTexture() !== null;
    const material = side.material({
      name: source.getName(),
      colour: legacy ? legacy.getDiffuseFactor() : source.getBaseColorFactor(),
      texture,
      roughness: source.getRoughnessFactor(),
      metalness: hasMetalMap ? 0 : source.getMetallicFactor(),
      emissive: source.getEmissiveTexture() ? undefined : source.getEmissiveFactor(),
      unlit: source.getExtension("KHR_materials_unlit") !== null,
      doubleSided: source.getDoubleSided(),
      alphaMode: source.getAlphaMode(),
    });
    const uvTransform = info?.getExtension<Transform>("KHR_texture_transform");
    surfaces.set(source, {
      material,
      uvTransform,
      uvSet: uvTransform?.getTexCoord() ?? info?.getTexCoord() ?? 0,
    });
  }
  return surfaces;
}

/** Applies KHR_texture_transform in place: scale, then rotation, then offset. */
export function bakeUvTransform(uvs: Float32Array, transform: Transform): void {
  const [offsetU, offsetV] = transform.getOffset();
  const [scaleU, scaleV] = transform.getScale();
  const [cos, sin] = [Math.cos(transform.getRotation()), Math.sin(transform.getRotation())];
  for (let at = 0; at < uvs.length; at += 2) {
    const [u, v] = [uvs[at] * scaleU, uvs[at + 1] * scaleV];
    uvs[at] = offsetU + cos * u + sin * v;
    uvs[at + 1] = offsetV - sin * u + cos * v;
  }
}

function samplingOf(info: TextureInfo): Pick<Texture, "pixelated" | "clamped"> {
  return {
    pixelated: info.getMagFilter() === TextureInfo.MagFilter.NEAREST,
    clamped: [info.getWrapS(), info.getWrapT()].every((wrap) => wrap === TextureInfo.WrapMode.CLAMP_TO_EDGE),
  };
}
