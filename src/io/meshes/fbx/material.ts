import { Color } from "three";
import type { Material, Texture } from "../../../kit/mesh.ts";
import { toEmission } from "../emission.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import { packMetalRough } from "../metal-rough-map.ts";
import { readExtras } from "./node-properties.ts";
import type { FbxObject, FbxProperties } from "./objects.ts";
import {
  BLENDER_MAPS,
  type FbxShader,
  findPbrShader,
  type ShaderMap,
  type ShaderValue,
  STANDARD_MAPS,
} from "./shaders.ts";
import { type FbxTextures, findFileTexture, pathOf } from "./textures.ts";

/** What the materials of one file share. */
export interface FbxMaterialContext {
  readonly context: MeshFileContext;
  readonly textures: FbxTextures;
  readonly isFromBlender: boolean;
}

export interface FbxMaterial {
  readonly material: Material;
  /** The properties of its first texture, which say what coordinates to use. */
  readonly mapping?: FbxProperties;
}

/** What a material is without its maps. Colours are linear. */
interface Factors {
  readonly colour: Color;
  readonly opacity: number;
  readonly emissive: Color;
  readonly emissiveStrength: number;
  readonly roughness?: number;
  readonly metalness?: number;
  readonly isGlossiness?: boolean;
}

/** The first of these maps decides the coordinates of all. */
const MAP_ORDER: readonly ShaderMap[] = [
  "colour",
  "emissive",
  "normal",
  "roughness",
  "metalness",
  "occlusion",
];
/** A bump slot takes heights as well as normals, and only the picture's name tells which. */
const NORMAL_MAP_NAME = /norm|nrm|[_-]n\.\w+$/i;

export async function readMaterial(
  source: FbxObject,
  { context, textures, isFromBlender }: FbxMaterialContext,
): Promise<FbxMaterial> {
  const shader = findPbrShader(source);
  const standard = standardFactors(source.properties, isFromBlender);
  const factors = shader ? pbrFactors(source, shader, standard) : standard;
  const find = (map: ShaderMap): FbxObject | undefined =>
    (shader && textureOfShader(source, shader, map)) ??
    textureIn(source, (isFromBlender ? BLENDER_MAPS : STANDARD_MAPS)[map]);
  const first = MAP_ORDER.map(find).find(Boolean);
  const read = async (map: ShaderMap): Promise<Texture | undefined> => {
    const found = find(map);
    if (!found || !first || sharesCoordinates(found, first)) return found && textures.read(found);
    context.warn(
      `The ${map} map of ${JSON.stringify(source.name)} is left out, since it has a UV set of its own.`,
    );
    return undefined;
  };

  const [texture, emissiveMap] = [await read("colour"), await read("emissive")];
  const [roughness, metalness] = [await read("roughness"), await read("metalness")];
  const { opacity, emissiveStrength, isGlossiness } = factors;
  const metalRoughMap = await context.orWarn(async () =>
    packMetalRough({ roughness, metalness, isGlossiness }),
  );
  const [colourSource, opacitySource] = [find("colour"), find("opacity")];
  const isCutOut = texture && colourSource && opacitySource && pathOf(colourSource) === pathOf(opacitySource);
  if (opacitySource && !isCutOut && (texture || !colourSource))
    context.warn("An opacity map is left out. Put it in the alpha channel of the base colour's picture.");

  // In FBX a picture takes the place of a colour or a number, instead of being multiplied by it.
  const colour = texture ? new Color(1, 1, 1) : factors.colour;
  const glow = emissiveMap
    ? new Color().setScalar(emissiveStrength || 1)
    : factors.emissive.multiplyScalar(find("emissive") ? 0 : emissiveStrength);
  const material = context.material({
    name: source.name,
    colour: [colour.r, colour.g, colour.b, opacity],
    ...toEmission(glow.toArray()),
    extras: readExtras(source),
    roughness: metalRoughMap && roughness ? 1 : factors.roughness,
    metalness: metalRoughMap && metalness ? 1 : factors.metalness,
    texture,
    emissiveMap,
    metalRoughMap,
    normalMap: await read("normal"),
    occlusionMap: await read("occlusion"),
    alphaMode: opacity < 1 ? "BLEND" : isCutOut ? "MASK" : "OPAQUE",
  });

  return { material, mapping: first?.properties };
}

function standardFactors(properties: FbxProperties, isFromBlender: boolean): Factors {
  const toColour = (rgb: [number, number, number]): Color =>
    isFromBlender ? new Color(...rgb) : new Color(...rgb).convertSRGBToLinear();
  // Exporters disagree on a factor of 0 or 1, so then "Opacity" decides, as in Blender's importer.
  const transparency = properties.number("TransparencyFactor") ?? 0;
  const shininess = properties.number("Shininess");
  return {
    colour: toColour(properties.vector("Diffuse") ?? properties.vector("DiffuseColor") ?? [1, 1, 1]),
    opacity: transparency > 0 && transparency < 1 ? 1 - transparency : (properties.number("Opacity") ?? 1),
    emissive: toColour(
      properties.vector(properties.own.has("EmissiveColor") ? "EmissiveColor" : "Emissive") ?? [0, 0, 0],
    ),
    emissiveStrength: properties.number("EmissiveFactor") ?? 1,
    // Blender writes (10 * (1 - roughness))² as the shininess.
    ...(isFromBlender && {
      roughness: shininess === undefined ? undefined : 1 - Math.sqrt(shininess) / 10,
      metalness: properties.number("ReflectionFactor"),
    }),
  };
}

function pbrFactors({ properties }: FbxObject, { prefix, values }: FbxShader, standard: Factors): Factors {
  const names = [...properties.own.keys()];
  const nameOf = (value: ShaderValue): string =>
    names.find((name) => isSameName(name, prefix + values[value])) ?? "";
  const number = (value: ShaderValue): number | undefined => properties.number(nameOf(value));
  const colour = (value: ShaderValue): Color | undefined => {
    const rgb = properties.vector(nameOf(value));
    return rgb && new Color(...rgb);
  };
  const [roughness, isGlossiness] = [number("roughness"), number("isGlossiness") === 1];
  const emissive = colour("emissive");
  return {
    colour: colour("colour") ?? standard.colour,
    opacity: Math.min(number("opacity") ?? standard.opacity, 1 - (number("transparency") ?? 0)),
    emissive: emissive ?? standard.emissive,
    emissiveStrength: emissive ? (number("emissiveStrength") ?? 1) : standard.emissiveStrength,
    roughness: isGlossiness && roughness !== undefined ? 1 - roughness : roughness,
    metalness: number("metalness"),
    isGlossiness,
  };
}

function textureOfShader(
  source: FbxObject,
  { prefix, maps }: FbxShader,
  map: ShaderMap,
): FbxObject | undefined {
  const slot = maps[map];
  if (slot === undefined) return undefined;
  // 3ds Max and Stingray keep a map connected while it is switched off.
  const switches = [`${slot}_on`, slot.replace("TEX_", "use_")].filter((name) => name !== slot);
  if (switches.some((name) => source.properties.number(prefix + name) === 0)) return undefined;
  const texture = textureIn(source, prefix + slot);
  return texture && slot === "bump_map" && !NORMAL_MAP_NAME.test(pathOf(texture)) ? undefined : texture;
}

function textureIn({ inputs }: FbxObject, slot: string | undefined): FbxObject | undefined {
  const input = inputs.find((each) => slot !== undefined && isSameName(each.slot, slot));
  return input && findFileTexture(input.object);
}

function sharesCoordinates(...textures: FbxObject[]): boolean {
  const names = textures.map(({ properties }) => properties.text("UVSet"));
  return new Set(names.filter((name) => name !== "" && name !== "default")).size <= 1;
}

function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
