import {
  type Document,
  type GLTF,
  type Material as GltfMaterial,
  type Texture as GltfTexture,
  TextureInfo,
} from "@gltf-transform/core";
import type { PBRSpecularGlossiness, Transform } from "@gltf-transform/extensions";
import type { MapName, Material, Texture } from "../../../kit/mesh.ts";
import { decodeUriPath } from "../../files/paths.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";

/** A material, and how a primitive's texture coordinates must be read for it. */
export interface GltfSurface {
  readonly material: Material;
  readonly uvSet: number;
  readonly uvTransform?: Transform | null;
}

type SourceTextureSlot = readonly [MapName, GltfTexture | null, TextureInfo | null];

/** The surface of each material that a primitive uses. */
export async function readSurfaces(
  document: Document,
  json: GLTF.IGLTF,
  context: MeshFileContext,
): Promise<Map<GltfMaterial | null, GltfSurface>> {
  const root = document.getRoot();
  const pictures = root.listTextures();
  const read = (picture: GltfTexture): Promise<Texture | undefined> => {
    const uri = json.images?.[pictures.indexOf(picture)].uri;
    return uri === undefined
      ? context.embeddedTexture(
          String(picture.getName() || "texture"),
          picture.getImage() ?? new Uint8Array(),
        )
      : context.texture(uri.startsWith("data:") ? uri : decodeUriPath(uri));
  };
  const surfaces = new Map<GltfMaterial | null, GltfSurface>();
  for (const primitive of root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    const source = primitive.getMaterial();
    if (source && !surfaces.has(source)) surfaces.set(source, await readSurface(source, read, context));
  }
  return surfaces;
}

async function readSurface(
  source: GltfMaterial,
  read: (picture: GltfTexture) => Promise<Texture | undefined>,
  context: MeshFileContext,
): Promise<GltfSurface> {
  const legacy = source.getExtension<PBRSpecularGlossiness>("KHR_materials_pbrSpecularGlossiness");
  const slots: SourceTextureSlot[] = [
    legacy
      ? ["texture", legacy.getDiffuseTexture(), legacy.getDiffuseTextureInfo()]
      : ["texture", source.getBaseColorTexture(), source.getBaseColorTextureInfo()],
    ["normalMap", source.getNormalTexture(), source.getNormalTextureInfo()],
    ["metalRoughMap", source.getMetallicRoughnessTexture(), source.getMetallicRoughnessTextureInfo()],
    ["emissiveMap", source.getEmissiveTexture(), source.getEmissiveTextureInfo()],
    ["occlusionMap", source.getOcclusionTexture(), source.getOcclusionTextureInfo()],
  ];
  const coordinates = coordinatesOf(slots.find(([, picture]) => picture)?.[2]);
  const maps: Partial<Record<MapName, Texture>> = {};
  for (const [map, picture, info] of slots) {
    if (!picture || !info) continue;
    if (keyOf(coordinatesOf(info)) !== keyOf(coordinates)) {
      context.warn("A map with texture coordinates of its own is left out.");
      continue;
    }
    const found = await read(picture);
    maps[map] = found && { ...found, ...samplingOf(info) };
  }
  // A factor that scales a map is usually 1, and would make everything shine or glow without the map.
  const lostMetalMap = legacy !== null || (source.getMetallicRoughnessTexture() && !maps.metalRoughMap);
  const lostEmissiveMap = source.getEmissiveTexture() && !maps.emissiveMap;
  const material = context.material({
    name: source.getName(),
    colour: legacy ? legacy.getDiffuseFactor() : source.getBaseColorFactor(),
    ...maps,
    roughness: source.getRoughnessFactor(),
    metalness: lostMetalMap ? 0 : source.getMetallicFactor(),
    emissive: lostEmissiveMap ? undefined : source.getEmissiveFactor(),
    unlit: source.getExtension("KHR_materials_unlit") !== null,
    doubleSided: source.getDoubleSided(),
    alphaMode: source.getAlphaMode(),
  });
  return { material, ...coordinates };
}

function coordinatesOf(info?: TextureInfo | null): Omit<GltfSurface, "material"> {
  const uvTransform = info?.getExtension<Transform>("KHR_texture_transform");
  return { uvTransform, uvSet: uvTransform?.getTexCoord() ?? info?.getTexCoord() ?? 0 };
}

function keyOf({ uvSet, uvTransform: by }: Omit<GltfSurface, "material">): string {
  return [uvSet, by?.getOffset() ?? [0, 0], by?.getScale() ?? [1, 1], by?.getRotation() ?? 0].join();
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
