/** A member of a glTF material extension: the three.js property that shows it, and the range of its numbers. */
export interface ExtensionMember {
  readonly property: string;
  readonly kind: "number" | "colour" | "colour map" | "data map";
  readonly min?: number;
  readonly max?: number;
}

const number = (property: string, min?: number, max?: number): ExtensionMember => ({
  property,
  kind: "number",
  min,
  max,
});
const share = (property: string): ExtensionMember => number(property, 0, 1);
const colour = (property: string, max?: number): ExtensionMember => ({
  property,
  kind: "colour",
  min: 0,
  max,
});
const colourMap = (property: string): ExtensionMember => ({ property, kind: "colour map" });
const dataMap = (property: string): ExtensionMember => ({ property, kind: "data map" });

/** The material extensions that three.js shows. Others are carried to a .glb all the same. */
export const SHOWN_EXTENSIONS: Readonly<Record<string, Readonly<Record<string, ExtensionMember>>>> = {
  EXT_materials_bump: { bumpFactor: number("bumpScale"), bumpTexture: dataMap("bumpMap") },
  KHR_materials_anisotropy: {
    anisotropyStrength: share("anisotropy"),
    anisotropyRotation: number("anisotropyRotation"),
    anisotropyTexture: dataMap("anisotropyMap"),
  },
  KHR_materials_clearcoat: {
    clearcoatFactor: share("clearcoat"),
    clearcoatTexture: dataMap("clearcoatMap"),
    clearcoatRoughnessFactor: share("clearcoatRoughness"),
    clearcoatRoughnessTexture: dataMap("clearcoatRoughnessMap"),
    clearcoatNormalTexture: dataMap("clearcoatNormalMap"),
  },
  KHR_materials_diffuse_roughness: {
    diffuseRoughnessFactor: share("diffuseRoughness"),
    diffuseRoughnessTexture: dataMap("diffuseRoughnessMap"),
  },
  KHR_materials_dispersion: { dispersion: number("dispersion", 0) },
  KHR_materials_emissive_strength: { emissiveStrength: number("emissiveIntensity", 0) },
  KHR_materials_ior: { ior: number("ior", 0) },
  KHR_materials_iridescence: {
    iridescenceFactor: share("iridescence"),
    iridescenceTexture: dataMap("iridescenceMap"),
    iridescenceIor: number("iridescenceIOR", 1),
    iridescenceThicknessMinimum: number("iridescenceThicknessMinimum", 0),
    iridescenceThicknessMaximum: number("iridescenceThicknessMaximum", 0),
    iridescenceThicknessTexture: dataMap("iridescenceThicknessMap"),
  },
  KHR_materials_sheen: {
    sheenColorFactor: colour("sheenColor", 1),
    sheenColorTexture: colourMap("sheenColorMap"),
    sheenRoughnessFactor: share("sheenRoughness"),
    sheenRoughnessTexture: dataMap("sheenRoughnessMap"),
  },
  KHR_materials_specular: {
    specularFactor: share("specularIntensity"),
    specularTexture: dataMap("specularIntensityMap"),
    specularColorFactor: colour("specularColor"),
    specularColorTexture: colourMap("specularColorMap"),
  },
  KHR_materials_transmission: {
    transmissionFactor: share("transmission"),
    transmissionTexture: dataMap("transmissionMap"),
  },
  KHR_materials_volume: {
    thicknessFactor: number("thickness", 0),
    thicknessTexture: dataMap("thicknessMap"),
    attenuationDistance: number("attenuationDistance"),
    attenuationColor: colour("attenuationColor", 1),
  },
};

/** A member's value in the range that glTF allows, or undefined if its default has to do. */
export function cleanMember(extension: string, key: string, value: unknown): unknown {
  const member: ExtensionMember | undefined = SHOWN_EXTENSIONS[extension]?.[key];
  if (member?.kind !== "number" && member?.kind !== "colour") return value;
  const { kind, min = -Infinity, max = Infinity } = member;
  const numbers = [value].flat();
  if (numbers.length !== (kind === "colour" ? 3 : 1) || !numbers.every(Number.isFinite)) return undefined;
  const clamped = numbers.map((each) => Math.min(max, Math.max(min, Number(each))));
  if (kind === "colour") return clamped;
  // A distance must be above 0, and an index of refraction must be 0 or at least 1.
  if (key === "attenuationDistance" && clamped[0] <= 0) return undefined;
  return key === "ior" && clamped[0] > 0 ? Math.max(1, clamped[0]) : clamped[0];
}
