import {
  ClampToEdgeWrapping,
  Color,
  type ColorSpace,
  DoubleSide,
  FrontSide,
  LinearFilter,
  MeshBasicMaterial,
  MeshStandardMaterial,
  NearestFilter,
  NoColorSpace,
  RepeatWrapping,
  SRGBColorSpace,
  type Material as ThreeMaterial,
  Texture as ThreeTexture,
  Vector2,
} from "three";
import type { Material, MeshPart, Texture } from "../../kit/mesh.ts";

/** glTF's default. */
const ALPHA_CUTOFF = 0.5;

/** Gives a new texture its picture. */
export type FillTexture = (texture: ThreeTexture, picture: Texture) => void;

/** The three.js materials and textures of one kit, each made once. */
export class Materials {
  readonly #plain = new Map<Material, ThreeMaterial>();
  readonly #vertexColoured = new Map<Material, ThreeMaterial>();
  readonly #colourTextures = new Map<Texture, ThreeTexture>();
  readonly #dataTextures = new Map<Texture, ThreeTexture>();
  readonly #fill: FillTexture;

  constructor(fill: FillTexture) {
    this.#fill = fill;
  }

  of({ material, colours }: MeshPart): ThreeMaterial {
    const made = colours ? this.#vertexColoured : this.#plain;
    const result = made.get(material) ?? this.#material(material, colours !== undefined);
    made.set(material, result);
    return result;
  }

  dispose(): void {
    for (const made of [this.#plain, this.#vertexColoured, this.#colourTextures, this.#dataTextures]) {
      for (const resource of made.values()) resource.dispose();
      made.clear();
    }
  }

  #material(source: Material, vertexColors: boolean): ThreeMaterial {
    const { name, colour, texture, alphaMode, roughness = 1, metalness = 0, emissive = [0, 0, 0] } = source;
    const shared = {
      name,
      vertexColors,
      color: new Color().fromArray(colour),
      opacity: colour[3],
      map: this.#texture(texture, SRGBColorSpace),
      side: source.doubleSided ? DoubleSide : FrontSide,
      transparent: alphaMode === "BLEND",
      depthWrite: alphaMode !== "BLEND",
      alphaTest: alphaMode === "MASK" ? ALPHA_CUTOFF : 0,
    };
    if (source.unlit) return new MeshBasicMaterial(shared);
    const metalRoughMap = this.#texture(source.metalRoughMap, NoColorSpace);
    return new MeshStandardMaterial({
      ...shared,
      roughness,
      metalness,
      emissive: new Color(...emissive),
      emissiveMap: this.#texture(source.emissiveMap, SRGBColorSpace),
      roughnessMap: metalRoughMap,
      metalnessMap: metalRoughMap,
      aoMap: this.#texture(source.occlusionMap, NoColorSpace),
      normalMap: this.#texture(source.normalMap, NoColorSpace),
      // Tangents come from the texture coordinates, whose v runs downwards in glTF.
      normalScale: new Vector2(1, -1),
    });
  }

  #texture(source: Texture | undefined, colorSpace: ColorSpace): ThreeTexture | null {
    if (!source) return null;
    const made = colorSpace === SRGBColorSpace ? this.#colourTextures : this.#dataTextures;
    const known = made.get(source);
    if (known) return known;
    const texture = new ThreeTexture();
    texture.name = source.name;
    texture.flipY = false;
    texture.colorSpace = colorSpace;
    texture.wrapS = texture.wrapT = source.clamped ? ClampToEdgeWrapping : RepeatWrapping;
    texture.magFilter = source.pixelated ? NearestFilter : LinearFilter;
    made.set(source, texture);
    this.#fill(texture, source);
    return texture;
  }
}
