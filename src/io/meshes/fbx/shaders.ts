import type { FbxObject } from "./objects.ts";

/** The names, in any letter case, under which a kind of material keeps its values and maps after its `prefix`. */
export interface FbxShader {
  readonly prefix: string;
  /** Only this kind of material has a property or a map that matches. */
  readonly signature: RegExp;
  readonly values: Partial<Record<ShaderValue, string>>;
  readonly maps: Partial<Record<ShaderMap, string>>;
}

export type ShaderValue =
  | "colour"
  | "roughness"
  | "metalness"
  /** 1 if the roughness and its map hold glossiness, the opposite. */
  | "isGlossiness"
  | "emissive"
  | "emissiveStrength"
  | "opacity"
  | "transparency";
export type ShaderMap =
  "colour" | "normal" | "emissive" | "occlusion" | "roughness" | "metalness" | "opacity";

/** FBX's own Lambert and Phong materials. Every other kind falls back on their slots. */
export const STANDARD_MAPS: FbxShader["maps"] = {
  colour: "DiffuseColor",
  normal: "NormalMap",
  emissive: "EmissiveColor",
  opacity: "TransparentColor",
};

/** Blender puts the maps of its Principled BSDF into Phong's slots. */
export const BLENDER_MAPS: FbxShader["maps"] = {
  ...STANDARD_MAPS,
  roughness: "ShininessExponent",
  metalness: "ReflectionFactor",
  opacity: "TransparencyFactor",
};

/** The two PBR Materials of 3ds Max differ in what they call their roughness. */
function maxPbrShader(signature: RegExp, roughness: string): FbxShader {
  return {
    prefix: "3dsMax|main|",
    signature,
    values: {
      colour: "basecolor",
      roughness,
      isGlossiness: "useGlossiness",
      metalness: "metalness",
      emissive: "emit_color",
    },
    maps: {
      colour: "base_color_map",
      normal: "norm_map",
      emissive: "emit_color_map",
      occlusion: "ao_map",
      roughness: `${roughness}_map`,
      metalness: "metalness_map",
      opacity: "opacity_map",
    },
  };
}

const PBR_SHADERS: readonly FbxShader[] = [
  maxPbrShader(/^3dsMax\|main\|glossiness/i, "glossiness"),
  maxPbrShader(/^3dsMax\|main\|/i, "roughness"),
  // 3ds Max: Physical Material.
  {
    prefix: "3dsMax|Parameters|",
    signature: /^3dsMax\|Parameters\|/i,
    values: {
      colour: "base_color",
      roughness: "roughness",
      metalness: "metalness",
      emissive: "emit_color",
      isGlossiness: "roughness_inv",
      emissiveStrength: "emission",
      transparency: "transparency",
    },
    maps: {
      colour: "base_color_map",
      normal: "bump_map",
      emissive: "emit_color_map",
      roughness: "roughness_map",
      metalness: "metalness_map",
      opacity: "cutout_map",
    },
  },
  // Maya: Stingray PBS.
  {
    prefix: "Maya|",
    signature: /^Maya\|(TEX_|use_color_map|base_color$)/i,
    values: {
      colour: "base_color",
      roughness: "roughness",
      metalness: "metallic",
      emissive: "emissive",
      emissiveStrength: "emissive_intensity",
      opacity: "opacity",
    },
    maps: {
      colour: "TEX_color_map",
      normal: "TEX_normal_map",
      emissive: "TEX_emissive_map",
      occlusion: "TEX_ao_map",
      roughness: "TEX_roughness_map",
      metalness: "TEX_metallic_map",
    },
  },
  // Maya: Standard Surface, and Arnold's.
  {
    prefix: "Maya|",
    signature: /^Maya\|(baseColor|normalCamera|emissionColor|specularRoughness)$/i,
    values: {
      colour: "baseColor",
      roughness: "specularRoughness",
      metalness: "metalness",
      emissive: "emissionColor",
      emissiveStrength: "emission",
      opacity: "opacity",
      transparency: "transmission",
    },
    maps: {
      colour: "baseColor",
      normal: "normalCamera",
      emissive: "emissionColor",
      roughness: "specularRoughness",
      metalness: "metalness",
      opacity: "opacity",
    },
  },
];

/** The physically based shader of 3ds Max or Maya that a material was made with, if any. */
export function findPbrShader({ properties, inputs }: FbxObject): FbxShader | undefined {
  const names = [...properties.own.keys(), ...inputs.map(({ slot }) => slot)];
  return PBR_SHADERS.find(({ signature }) => names.some((name) => signature.test(name)));
}
