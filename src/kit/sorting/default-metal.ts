import type { Material, Model } from "../mesh.ts";

/** glTF's defaults. Some exporters write them for every material, and without an environment map that looks black. */
function isDefaultMetal({ metalness, roughness = 1, metalRoughMap, unlit }: Material): boolean {
  return metalness === 1 && roughness === 1 && !metalRoughMap && !unlit;
}

/** The models with matt materials in place of the default metal. Undefined unless most of their materials are that. */
export function replaceDefaultMetal(models: readonly Model[]): Model[] | undefined {
  const materials = new Set(models.flatMap(({ mesh }) => mesh.map(({ material }) => material)));
  const matt = new Map(
    [...materials].filter(isDefaultMetal).map((material) => [material, { ...material, metalness: 0 }]),
  );
  if (2 * matt.size <= materials.size) return undefined;
  return models.map((model) => ({
    ...model,
    mesh: model.mesh.map((part) => ({ ...part, material: matt.get(part.material) ?? part.material })),
  }));
}
