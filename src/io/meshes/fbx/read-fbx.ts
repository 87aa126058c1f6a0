import {
  type BufferGeometry,
  ClampToEdgeWrapping,
  Matrix4,
  type MeshPhongMaterial,
  type Object3D,
  type Mesh as ThreeMesh,
  type Texture as ThreeTexture,
} from "three";
import { checkLimit } from "../../../errors/limits.ts";
import { hasTextures, type Material, type MeshPart, type Texture } from "../../../kit/mesh.ts";
import { isFromBlender } from "../blender.ts";
import { cleanPart, consecutiveIndices } from "../clean-part.ts";
import { PLAIN_MATERIAL } from "../material-library.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import type { MeshNode } from "../mesh-node.ts";
import { checkFbx } from "./check-fbx.ts";
import { type FbxScene, loadFbx } from "./load-fbx.ts";

type FbxMesh = ThreeMesh<BufferGeometry, MeshPhongMaterial | MeshPhongMaterial[]>;

const CENTIMETRE = 0.01;

/** The root nodes of an .fbx file, binary or text, in metres with +Y up. */
export async function readFbx(bytes: Uint8Array, context: MeshFileContext): Promise<MeshNode[]> {
  const fbx = await loadFbx(checkFbx(bytes, context.file));
  const materials = new Map<MeshPhongMaterial, Material>();
  const isLinear = isFromBlender(bytes, "Blender (stable FBX IO)");
  let corners = 0;

  const convert = async (object: Object3D, depth: number): Promise<MeshNode[]> => {
    checkLimit("nesting", depth);
    const parts: MeshPart[] = [];
    const name = String(object.userData.originalName ?? "");
    if ("isMesh" in object) {
      const { geometry, material } = object as FbxMesh;
      corners += geometry.attributes.position?.count ?? 0;
      checkLimit("triangles", Math.floor(corners / 3));
      for (const [source, indices] of trianglesByMaterial(geometry, [material].flat())) {
        const converted = materials.get(source) ?? (await toMaterial(source, fbx, context, isLinear));
        materials.set(source, converted);
        parts.push(toPart(name, geometry, indices, source, converted));
      }
    }
    const children: MeshNode[] = [];
    for (const child of object.children) children.push(...(await convert(child, depth + 1)));
    const isEmptyNode = object.type === "Group" && object.children.length === 0;
    if (parts.length + children.length === 0 && !isEmptyNode) return [];
    object.updateMatrix();
    return [{ name, matrix: object.matrix, parts, children }];
  };

  const unit = (Number(fbx.scene.userData.unitScaleFactor) || 1) * CENTIMETRE;
  const matrix = new Matrix4().makeScale(unit, unit, unit);
  return [{ name: "", matrix, parts: [], children: await convert(fbx.scene, 0) }];
}

function trianglesByMaterial(
  { attributes, groups }: BufferGeometry,
  materials: readonly MeshPhongMaterial[],
): Map<MeshPhongMaterial, number[]> {
  const whole = { start: 0, count: attributes.position?.count ?? 0, materialIndex: 0 };
  const triangles = new Map<MeshPhongMaterial, number[]>();
  for (const { start, count, materialIndex = 0 } of groups.length > 0 ? groups : [whole]) {
    const material = materials[materialIndex] ?? materials[0];
    const indices = triangles.get(material) ?? [];
    for (const index of consecutiveIndices(count, start)) indices.push(index);
    if (indices.length > 0) triangles.set(material, indices);
  }
  return triangles;
}

function toPart(
  name: string,
  { attributes }: BufferGeometry,
  indices: readonly number[],
  { map }: MeshPhongMaterial,
  material: Material,
): MeshPart {
  const floats = (attribute: string): Float32Array | undefined =>
    attributes[attribute]?.array as Float32Array | undefined;
  const toUv = (value: number, at: number): number => {
    const moved = value * (map?.repeat.getComponent(at % 2) ?? 1) + (map?.offset.getComponent(at % 2) ?? 0);
    return at % 2 === 0 ? moved : 1 - moved;
  };
  return cleanPart({
    name,
    material,
    indices: Uint32Array.from(indices),
    positions: attributes.position.array as Float32Array,
    normals: floats("normal"),
    uvs: hasTextures(material) ? floats("uv")?.map(toUv) : undefined,
    colours: floats("color"),
  });
}

async function toMaterial(
  source: MeshPhongMaterial,
  { embedded }: FbxScene,
  context: MeshFileContext,
  isLinear: boolean,
): Promise<Material> {
  if (source.name === "__DEFAULT") return context.material(PLAIN_MATERIAL);
  const { name, opacity, emissiveIntensity } = source;
  // The loader converts every colour from sRGB, which has to be undone if the file's colours were linear.
  const [color, emissive] = [source.color, source.emissive].map((read) =>
    isLinear ? read.clone().convertLinearToSRGB() : read,
  );
  const read = async (map: ThreeTexture | null): Promise<Texture | undefined> => {
    const reference: string | undefined = map?.userData.reference;
    if (!map || reference === undefined) return undefined;
    const blob = embedded.get(reference);
    const picture = await (blob
      ? context.embeddedTexture(map.name || "texture", new Uint8Array(await blob.arrayBuffer()))
      : context.texture(reference));
    return picture && { ...picture, clamped: map.wrapS === ClampToEdgeWrapping };
  };
  const [texture, emissiveMap] = [await read(source.map), await read(source.emissiveMap)];
  const glow = emissive.clone().multiplyScalar(source.emissiveMap ? 0 : emissiveIntensity);
  return context.material({
    name,
    // In FBX a picture takes the colour's place instead of being tinted by it.
    colour: texture ? [1, 1, 1, opacity] : [color.r, color.g, color.b, opacity],
    emissive: emissiveMap ? [1, 1, 1] : [glow.r, glow.g, glow.b],
    texture,
    emissiveMap,
    normalMap: await read(source.normalMap),
    alphaMode: opacity < 1 ? "BLEND" : "OPAQUE",
  });
}
