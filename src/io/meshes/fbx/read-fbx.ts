// three's FBXLoader is not used: what it reads differs between the versions of three that Levelwave supports, and it
// refuses valid text files over their indentation, drops PBR materials and trusts every length in a file.
import { Matrix4 } from "three";
import { checkLimit } from "../../../errors/limits.ts";
import { transformPart } from "../../../kit/geometry/transform-part.ts";
import type { MeshPart, VertexAttribute } from "../../../kit/mesh.ts";
import { hasSignature } from "../../files/bytes.ts";
import { decodeText } from "../../text/decode-text.ts";
import { isFromBlender } from "../blender.ts";
import { cleanPart } from "../clean-part.ts";
import { warnLeftOut } from "../left-out.ts";
import { PLAIN_MATERIAL } from "../material-library.ts";
import type { MeshFileContext } from "../mesh-file-context.ts";
import type { MeshNode } from "../mesh-node.ts";
import { moveNodes } from "../placed-node.ts";
import { type FbxGeometry, readGeometry } from "./geometry.ts";
import { type FbxMaterial, type FbxMaterialContext, readMaterial } from "./material.ts";
import { isAnimated, LIGHT_TURN, listLeftOut, readExtras, readLight } from "./node-properties.ts";
import { type FbxObject, FbxProperties, inputsOf, readObjects } from "./objects.ts";
import { BINARY_SIGNATURE, parseBinary } from "./parse-binary.ts";
import { parseText } from "./parse-text.ts";
import { childNamed } from "./records.ts";
import { FbxTextures } from "./textures.ts";
import { geometricMatrix, type ModelTransform, modelTransform, sceneMatrix, unitOf } from "./transforms.ts";

const FIRST_LARGE_ID = 2 ** 32 - 1;

/** The root nodes of an .fbx file, binary or text, in metres with +Y up. */
export async function readFbx(bytes: Uint8Array, context: MeshFileContext): Promise<MeshNode[]> {
  const root = hasSignature(bytes, BINARY_SIGNATURE)
    ? parseBinary(bytes)
    : parseText(decodeText(bytes, context.file, { onLegacyEncoding: () => {} }));
  const objects = readObjects(root);
  const settings = new FbxProperties(childNamed(root, "GlobalSettings"));
  const reader = new NodeReader(unitOf(settings), {
    context,
    textures: new FbxTextures(objects, context),
    isFromBlender: isFromBlender(bytes, "Blender (stable FBX IO)"),
  });
  const models = objects.filter(({ kind }) => kind === "Model");
  const inner = new Set(models.flatMap((model) => inputsOf(model, "Model")));
  const origin = { local: new Matrix4(), world: new Matrix4() };
  const children = await reader.read(
    models.filter((model) => !inner.has(model)),
    origin,
    1,
  );
  warnLeftOut(context, listLeftOut(objects));
  return [{ name: "", matrix: sceneMatrix(settings), parts: [], children }];
}

/** Turns one file's models into nodes. A geometry or a material that several use is read once. */
class NodeReader {
  readonly #unit: number;
  readonly #shared: FbxMaterialContext;
  readonly #geometries = new Map<FbxObject, FbxGeometry>();
  readonly #materials = new Map<FbxObject, FbxMaterial>();
  #nodes = 0;
  #triangles = 0;

  constructor(unit: number, shared: FbxMaterialContext) {
    this.#unit = unit;
    this.#shared = shared;
  }

  async read(models: readonly FbxObject[], parent: ModelTransform, depth: number): Promise<MeshNode[]> {
    const nodes: MeshNode[] = [];
    for (const model of inReleasedOrder(models)) {
      checkLimit("nesting", depth);
      checkLimit("nodes", ++this.#nodes);
      const transform = modelTransform(model.properties, parent);
      const parts = await this.#parts(model);
      // A group of levels of detail lists the finest first.
      const inner = inputsOf(model, "Model").slice(0, model.subkind === "LodGroup" ? 1 : undefined);
      const children = await this.read(inner, transform, depth + 1);
      const [extras, light] = [readExtras(model), readLight(model, this.#shared.isFromBlender, this.#unit)];
      const isEmptyNode = /^(Null|Marker)$/.test(model.subkind) && (inner.length === 0 || extras);
      if (parts.length + children.length === 0 && !isEmptyNode && !light) continue;
      const isBone = /^(LimbNode|Limb|Root)$/.test(model.subkind);
      const node = {
        name: model.name,
        matrix: transform.local,
        parts,
        children,
        extras,
        animated: isAnimated(model),
        isGroup: isBone,
      };
      nodes.push(
        light
          ? {
              ...node,
              light,
              matrix: node.matrix.clone().multiply(LIGHT_TURN),
              children: moveNodes(children, LIGHT_TURN.clone().invert()),
            }
          : node,
      );
    }
    return nodes;
  }

  async #parts(model: FbxObject): Promise<MeshPart[]> {
    const { context } = this.#shared;
    const source = inputsOf(model, "Geometry").at(0);
    if (!source) return [];

    const geometry =
      this.#geometries.get(source) ?? readGeometry(source.record, (reason) => context.warn(reason));
    this.#geometries.set(source, geometry);
    const [materials, matrix] = [inputsOf(model, "Material"), geometricMatrix(model.properties)];
    const parts: MeshPart[] = [];
    for (const [slot, corners] of geometry.triangles) {
      this.#triangles += corners.length / 3;
      checkLimit("triangles", this.#triangles);
      const material = await this.#material(materials[slot] ?? materials[0]);
      parts.push(transformPart(toPart(model.name, geometry, corners, material), matrix));
    }
    return parts;
  }

  async #material(source: FbxObject | undefined): Promise<FbxMaterial> {
    if (!source) return { material: this.#shared.context.material(PLAIN_MATERIAL) };
    const material = this.#materials.get(source) ?? (await readMaterial(source, this.#shared));
    this.#materials.set(source, material);
    return material;
  }
}

/** Small ids in rising order, then the rest as listed. Saved scenes rely on it, since repeated names are numbered. */
function inReleasedOrder(models: readonly FbxObject[]): FbxObject[] {
  const rank = ({ id }: FbxObject): number =>
    Number(id) >= 0 ? Math.min(Number(id), FIRST_LARGE_ID) : FIRST_LARGE_ID;
  return models.toSorted((a, b) => rank(a) - rank(b) || a.index - b.index);
}

function toPart(
  name: string,
  { positions, normals, colourSets, uvSets }: FbxGeometry,
  corners: readonly number[],
  { material, mapping }: FbxMaterial,
): MeshPart {
  const [scale, offset] = [mapping?.vector("Scaling") ?? [1, 1], mapping?.vector("Translation") ?? [0, 0]];
  const fromTop = (value: number, at: number): number => (at % 2 === 0 ? value : 1 - value);
  const mapped = uvSets.find((each) => each.name === mapping?.text("UVSet")) ?? uvSets.at(0);
  const attributes: Record<string, VertexAttribute> = {};
  for (const [at, { uvs }] of uvSets.filter((each) => each !== mapped).entries())
    attributes[`TEXCOORD_${at + 1}`] = { size: 2, values: uvs.map(fromTop) };
  for (const [set, values] of colourSets.entries())
    if (set > 0 || values.some((value, at) => at % 4 === 3 && value < 1))
      attributes[`COLOR_${set}`] = { size: 4, values };
  return cleanPart({
    name,
    material,
    indices: Uint32Array.from(corners),
    positions,
    normals,
    uvs: mapped?.uvs.map((value, at) => fromTop(value * scale[at % 2] + offset[at % 2], at)),
    colours: colourSets.at(0)?.filter((_, at) => at % 4 < 3),
    attributes,
  });
}
