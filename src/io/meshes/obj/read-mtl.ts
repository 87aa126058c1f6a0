import { Color } from "three";
import type { Material, Texture } from "../../../kit/mesh.ts";
import { isFromBlender } from "../blender.ts";
import { toEmission } from "../emission.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import { packMetalRough } from "../metal-rough-map.ts";
import { parseNumbers, readStatements } from "./statements.ts";

/** A material's statements by keyword, in lower case. */
export interface MtlEntry {
  readonly file: string;
  readonly statements: Map<string, string>;
  /** Blender wrote the file, so its colours are linear and not sRGB. */
  readonly isLinear: boolean;
}

export interface MtlMaterial {
  readonly material: Material;
  readonly uvOffset: readonly number[];
  readonly uvScale: readonly number[];
}

/** One of a map's options, with either numbers or one word. */
const MAP_OPTION = String.raw`-(?:(o|s|t|mm)((?:\s+[-+]?[.,\d][-+.,\de]*(?!\S)){1,3})|(blendu|blendv|bm|boost|cc|clamp|colorspace|imfchan|texres|type)\s+(\S+))`;
/** The format puts options before the path, and some exporters put them after it. */
const LEADING_OPTION = new RegExp(String.raw`^${MAP_OPTION}\s+`, "i");
const TRAILING_OPTION = new RegExp(String.raw`\s${MAP_OPTION}$`, "i");

export function readMtl(bytes: Uint8Array, file: string, context: MeshFileContext): Map<string, MtlEntry> {
  const entries = new Map<string, MtlEntry>();
  const isLinear = isFromBlender(bytes, "# Blender");
  let statements = new Map<string, string>();
  for (const { keyword, rest } of readStatements(bytes, file, context)) {
    if (keyword === "newmtl") {
      statements = new Map();
      entries.set(rest, { file, statements, isLinear });
    } else statements.set(keyword.toLowerCase(), rest);
  }
  return entries;
}

export async function toMaterial(
  name: string,
  entry: MtlEntry,
  context: MeshFileContext,
): Promise<MtlMaterial> {
  const numbers = (keyword: string): number[] => parseNumbers(entry.statements.get(keyword) ?? "");
  const colourOf = (keyword: string, otherwise: number): [number, number, number] => {
    const [r = otherwise, g = r, b = r] = numbers(keyword);
    const colour = entry.isLinear ? new Color(r, g, b) : new Color(r, g, b).convertSRGBToLinear();
    return [colour.r, colour.g, colour.b];
  };
  const { path, options } = parseMap(entry.statements.get("map_kd") ?? "");
  const picture = path === "" ? undefined : await context.texture(path, entry.file);
  const colour = colourOf("kd", 1);
  // Maya writes black where a picture takes the colour's place.
  if (path !== "" && colour.every((value) => value === 0)) colour.fill(1);
  // Exporters disagree on whether Tr is transparency or opacity. "Tr 1" is read as opaque, never as invisible.
  const opacity = numbers("d")[0] ?? (1 - (numbers("tr")[0] ?? 0) || 1);
  const mapAt = async (keyword: string): Promise<Texture | undefined> => {
    const map = parseMap(entry.statements.get(keyword) ?? "");
    return map.path === "" ? undefined : context.texture(map.path, entry.file);
  };
  const emissiveMap = await mapAt("map_ke");
  const [roughness, metalness] = [await mapAt("map_pr"), await mapAt("map_pm")];
  const metalRoughMap = await context.orWarn(async () => packMetalRough({ roughness, metalness }));
  const material = context.material({
    name,
    colour: [...colour, opacity],
    texture: picture && { ...picture, clamped: options.get("clamp") === "on" },
    // Blender writes its normal map as a bump map. Other tools mean heights by that.
    normalMap: (await mapAt("norm")) ?? (entry.isLinear ? await mapAt("map_bump") : undefined),
    emissiveMap,
    ...toEmission(emissiveMap ? [1, 1, 1] : entry.statements.has("map_ke") ? [0, 0, 0] : colourOf("ke", 0)),
    roughness: metalRoughMap && roughness ? 1 : numbers("pr")[0],
    metalness: metalRoughMap && metalness ? 1 : numbers("pm")[0],
    metalRoughMap,
    alphaMode: opacity < 1 ? "BLEND" : picture && entry.statements.has("map_d") ? "MASK" : "OPAQUE",
  });
  return {
    material,
    uvOffset: parseNumbers(options.get("o") ?? ""),
    uvScale: parseNumbers(options.get("s") ?? ""),
  };
}

function parseMap(statement: string): { path: string; options: Map<string, string> } {
  const options = new Map<string, string>();
  // A path may hold "#", so a comment starts only after its ending.
  let path = statement.replace(/(\.[a-z]{3,4}"?(?:\s+-[^#]*)?)\s#.*/i, "$1").trim();
  for (const option of [LEADING_OPTION, TRAILING_OPTION])
    for (let match = option.exec(path); match; match = option.exec(path)) {
      options.set((match[1] ?? match[3]).toLowerCase(), (match[2] ?? match[4]).toLowerCase());
      path = path.replace(option, "").trim();
    }
  return { path: path.replace(/^"(.*)"$/, "$1"), options };
}
