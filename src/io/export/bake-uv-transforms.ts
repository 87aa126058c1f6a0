import { listAttributes } from "../../kit/geometry/vertex-attributes.ts";
import { listTextures, type Material, type MeshPart, mapTextures, type Texture } from "../../kit/mesh.ts";
import { transformUvs } from "../meshes/samplers.ts";
import { needsOwnMatrix, SHOWN_UV_SETS } from "../three/textures.ts";

/**
 * A .three.json cannot hold a texture's matrix. A texture that needs one gets a set of coordinates with the transform
 * applied, as long as three.js has a set to spare.
 */
export function bakeUvTransforms(part: MeshPart): MeshPart {
  const needsBaking = ({ transform }: Texture): boolean =>
    transform !== undefined && needsOwnMatrix(transform);
  if (!listTextures(part.material).some(needsBaking)) return part;
  const stored = listAttributes(part);
  const attributes = { ...part.attributes };
  const spare = Array.from({ length: SHOWN_UV_SETS }, (_, set) => set).filter(
    (set) => !stored.has(`TEXCOORD_${set}`),
  );
  const bakedSets = new Map<string, number | undefined>();
  const material: Material = mapTextures(part.material, (texture) => {
    const { transform, uvSet = 0 } = texture;
    const uvs = stored.get(`TEXCOORD_${uvSet}`)?.values;
    if (!transform || !uvs || !needsBaking(texture)) return texture;
    const key = JSON.stringify([uvSet, transform]);
    const set = bakedSets.get(key) ?? spare.shift();
    if (set === undefined) return texture;
    bakedSets.set(key, set);
    attributes[`TEXCOORD_${set}`] ??= { size: 2, values: transformUvs(uvs, transform) };
    return { ...texture, uvSet: set, transform: undefined };
  });
  return { ...part, attributes, material };
}
