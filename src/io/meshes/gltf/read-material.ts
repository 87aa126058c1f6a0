import type { GLTF } from "@gltf-transform/core";
import { isTextureKey, type Material, type MaterialExtension } from "../../../kit/mesh.ts";
import { isRecord } from "../../../util/objects.ts";
import { readExtras, readNumber, readNumbers } from "./json-values.ts";
import type { TextureInfoReader } from "./read-textures.ts";

const UNLIT = "KHR_materials_unlit";
const SPECULAR_GLOSSINESS = "KHR_materials_pbrSpecularGlossiness";

/** These extensions refer to the rest of their file only by textures, so they can be carried without being known. */
export function isMaterialExtension(name: string): boolean {
  return /^(KHR|EXT)_materials_(?!variants$|common$)/.test(name);
}

export async function readMaterial(
  source: GLTF.IMaterial,
  readTexture: TextureInfoReader,
): Promise<Material> {
  const { [UNLIT]: unlit, [SPECULAR_GLOSSINESS]: glossy, ...others } = source.extensions ?? {};
  const pbr = isRecord(glossy) ? toMetallicRoughness(glossy) : { ...source.pbrMetallicRoughness };
  const texture = await readTexture(pbr.baseColorTexture);
  const normalMap = await readTexture(source.normalTexture);
  const metalRoughMap = await readTexture(pbr.metallicRoughnessTexture);
  const emissiveMap = await readTexture(source.emissiveTexture);
  const occlusionMap = await readTexture(source.occlusionTexture);
  const extensions: Record<string, MaterialExtension> = {};
  // An unlit material shows no other extension, and glTF forbids it to have one.
  for (const [name, extension] of unlit ? [] : Object.entries(others))
    if (isMaterialExtension(name) && isRecord(extension))
      extensions[name] = await readExtension(extension, readTexture);
  return {
    name: source.name ?? "",
    colour: readNumbers(pbr.baseColorFactor, 1, 1, 1, 1),
    texture,
    normalMap,
    metalRoughMap,
    emissiveMap,
    occlusionMap,
    roughness: readNumber(pbr.roughnessFactor, 1),
    // A factor that scales a map is usually 1, and would make everything shine or glow without the map.
    metalness: pbr.metallicRoughnessTexture && !metalRoughMap ? 0 : readNumber(pbr.metallicFactor, 1),
    emissive:
      source.emissiveTexture && !emissiveMap ? undefined : readNumbers(source.emissiveFactor, 0, 0, 0),
    unlit: unlit !== undefined,
    doubleSided: source.doubleSided,
    alphaMode: source.alphaMode,
    alphaCutoff: source.alphaCutoff,
    extensions,
    extras: readExtras(source.extras),
  };
}

/** three.js no longer shows specular-glossiness, so it becomes the nearest material that is no metal. */
function toMetallicRoughness(glossy: MaterialExtension): Readonly<Record<string, unknown>> {
  return {
    baseColorFactor: glossy.diffuseFactor,
    baseColorTexture: glossy.diffuseTexture,
    metallicFactor: 0,
    roughnessFactor: glossy.specularGlossinessTexture ? 1 : 1 - readNumber(glossy.glossinessFactor, 0),
  };
}

async function readExtension(
  source: MaterialExtension,
  readTexture: TextureInfoReader,
): Promise<MaterialExtension> {
  const members: [string, unknown][] = [];
  for (const [key, value] of Object.entries(source))
    if (key !== "extensions") members.push([key, isTextureKey(key) ? await readTexture(value) : value]);
  return Object.fromEntries(members);
}
