import type { Material } from "../../kit/mesh.ts";

/** A linear glow of any brightness as glTF has it: a colour of at most 1, and a strength for the rest. */
export function toEmission([r, g, b]: readonly number[]): Pick<Material, "emissive" | "extensions"> {
  const emissiveStrength = Math.max(r, g, b);
  if (!(emissiveStrength > 1 && Number.isFinite(emissiveStrength))) return { emissive: [r, g, b] };
  return {
    emissive: [r / emissiveStrength, g / emissiveStrength, b / emissiveStrength],
    extensions: { KHR_materials_emissive_strength: { emissiveStrength } },
  };
}
