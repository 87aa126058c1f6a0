import {
  ClampToEdgeWrapping,
  Color,
  DoubleSide,
  FrontSide,
  LinearFilter,
  MeshBasicMaterial,
  MeshStandardMaterial,
  NearestFilter,
  RepeatWrapping,
  SRGBColorSpace,
  type Material as ThreeMaterial,
  Texture as ThreeTexture,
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
  readonly #textures = new Map<Texture, ThreeTexture>();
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
    for (const made of [this.#plain, this.#vertexColoured, this.#textures]) {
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
      map: texture ? this.#texture(texture) : null,
      side: source.doubleSided ? DoubleSide : FrontSide,
      transparent: alphaMode === "BLEND",
      depthWrite: alphaMode !== "BLEND",
      alphaTest: alphaMode === "MASK" ? ALPHA_CUTOFF : 0,
    };
    return source.unlit
      ? new MeshBasicMaterial(shared)
      : new MeshStandardMaterial({ ...shared, roughness, metalness, emissive: new Color(...emissive) });
  }

  #texture(source: Texture): ThreeTexture {
    const known = this.#textures.get(source);
    if (known) return known;
    const texture = new ThreeTexture();
    texture.name = source.name;
    texture.flipY = false;
    texture.colorSpace = SRGBColorSpace;
    texture.wrapS = texture.wrapT = source.clamped ? ClampToEdgeWrapping : RepeatWrapping;
    texture.magFilter = source.pixelated ? NearestFilter : LinearFilter;
    this.#textures.set(source, texture);
    this.#fill(texture, source);
    return texture;
  }
}
