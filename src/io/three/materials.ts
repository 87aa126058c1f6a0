import {
  Color,
  DoubleSide,
  FrontSide,
  MeshBasicMaterial,
  MeshPhysicalMaterial,
  MeshStandardMaterial,
  NoColorSpace,
  SRGBColorSpace,
  type Material as ThreeMaterial,
  Vector2,
} from "three";
import type { Material, Texture } from "../../kit/mesh.ts";
import type { DrawnPart } from "../../level/drawn-part.ts";
import { type ExtensionMember, SHOWN_EXTENSIONS } from "../meshes/material-extensions.ts";
import { type FillTexture, Textures } from "./textures.ts";

/** glTF's default. */
const ALPHA_CUTOFF = 0.5;
/** Stands in for an index of refraction of 0, by which glTF means an infinite one. */
const INFINITE_IOR = 1000;

/** The three.js materials of one kit, each made once, and as three's GLTFLoader makes them. */
export class Materials {
  /** A material has a version for each set of attributes that changes its shader. */
  readonly #made = new Map<Material, Map<string, ThreeMaterial>>();
  readonly #textures: Textures;

  constructor(fill: FillTexture) {
    this.#textures = new Textures(fill);
  }

  of({ material, attributes }: DrawnPart): ThreeMaterial {
    const vertexColors = attributes.has("COLOR_0");
    // Without tangents, three.js derives them from the texture coordinates, whose v runs downwards in glTF.
    const greenSign = attributes.has("TANGENT") ? 1 : -1;
    const versions = this.#made.get(material) ?? new Map<string, ThreeMaterial>();
    const key = `${vertexColors} ${greenSign}`;
    const result = versions.get(key) ?? this.#create(material, vertexColors, greenSign);
    this.#made.set(material, versions.set(key, result));
    return result;
  }

  dispose(): void {
    for (const versions of this.#made.values()) for (const material of versions.values()) material.dispose();
    this.#made.clear();
    this.#textures.dispose();
  }

  #create(source: Material, vertexColors: boolean, greenSign: number): ThreeMaterial {
    const { name, colour, texture, alphaMode, roughness = 1, metalness = 0, emissive = [0, 0, 0] } = source;
    const shared = {
      name,
      vertexColors,
      color: new Color().fromArray(colour),
      opacity: colour[3],
      map: this.#textures.of(texture, SRGBColorSpace),
      side: source.doubleSided ? DoubleSide : FrontSide,
      transparent: alphaMode === "BLEND",
      depthWrite: alphaMode !== "BLEND",
      alphaTest: alphaMode === "MASK" ? (source.alphaCutoff ?? ALPHA_CUTOFF) : 0,
      userData: { ...source.extras },
    };
    if (source.unlit) return new MeshBasicMaterial(shared);
    const metalRoughMap = this.#textures.of(source.metalRoughMap, NoColorSpace);
    const isPhysical = Object.keys(source.extensions ?? {}).some(
      (extension) => extension in SHOWN_EXTENSIONS && extension !== "KHR_materials_emissive_strength",
    );
    const material = new (isPhysical ? MeshPhysicalMaterial : MeshStandardMaterial)({
      ...shared,
      roughness,
      metalness,
      emissive: new Color(...emissive),
      emissiveMap: this.#textures.of(source.emissiveMap, SRGBColorSpace),
      roughnessMap: metalRoughMap,
      metalnessMap: metalRoughMap,
      aoMap: this.#textures.of(source.occlusionMap, NoColorSpace),
      aoMapIntensity: source.occlusionMap?.strength ?? 1,
      normalMap: this.#textures.of(source.normalMap, NoColorSpace),
      normalScale: normalScaleOf(source.normalMap, greenSign),
    });
    this.#applyExtensions(material, source);
    if (material instanceof MeshPhysicalMaterial) finishPhysical(material, source, greenSign);
    return material;
  }

  #applyExtensions(material: MeshStandardMaterial, { extensions = {} }: Material): void {
    for (const [name, extension] of Object.entries(extensions)) {
      for (const [key, member] of Object.entries(SHOWN_EXTENSIONS[name] ?? {})) {
        // An older three.js lacks some properties.
        if (extension[key] !== undefined && member.property in material)
          Object.assign(material, { [member.property]: this.#convert(extension[key], member) });
      }
    }
  }

  #convert(value: unknown, { kind }: ExtensionMember): unknown {
    if (kind === "number") return value;
    if (kind === "colour") return new Color().fromArray(value as number[]);
    return this.#textures.of(value as Texture, kind === "colour map" ? SRGBColorSpace : NoColorSpace);
  }
}

/** Sets the properties that no single member of an extension stands for. */
function finishPhysical(
  material: MeshPhysicalMaterial,
  { extensions = {} }: Material,
  greenSign: number,
): void {
  const clearcoatNormals = extensions.KHR_materials_clearcoat?.clearcoatNormalTexture as Texture | undefined;
  material.clearcoatNormalScale = normalScaleOf(clearcoatNormals, greenSign);
  if (material.ior === 0) material.ior = INFINITE_IOR;
  const { KHR_materials_sheen: sheen, KHR_materials_iridescence: film } = extensions;
  if (sheen) Object.assign(material, { sheen: 1, sheenRoughness: sheen.sheenRoughnessFactor ?? 0 });
  // Before r187, three.js has the film's thickness as one range.
  if (film && !Object.hasOwn(material, "iridescenceThicknessMinimum")) {
    const [least, most] = material.iridescenceThicknessRange;
    material.iridescenceThicknessRange = [
      Number(film.iridescenceThicknessMinimum ?? least),
      Number(film.iridescenceThicknessMaximum ?? most),
    ];
  }
}

function normalScaleOf(map: Texture | undefined, greenSign: number): Vector2 {
  return new Vector2(1, greenSign).multiplyScalar(map?.scale ?? 1);
}
