import { hasTextures, type Material, type MeshPart } from "../kit/mesh.ts";

/** Moves plain colours from materials into vertices, so that modules of many colours are drawn in one call. */
export class ColourBaker {
  readonly #whiteByProperties = new Map<string, Material>();
  readonly #whiteByMaterial = new WeakMap<Material, Material | undefined>();

  /** A part with a map, an extension or transparency stays as it is. */
  bake(part: MeshPart): MeshPart {
    const { material, positions } = part;
    const white = this.whiteFor(material);
    if (!white || part.attributes?.COLOR_0) return part;
    const colours = part.colours?.slice() ?? new Float32Array(positions.length).fill(1);
    tint(colours, material.colour);
    return { ...part, material: white, colours };
  }

  /** What stands for a material once its colour is in the vertices, unless it has to stay as it is. */
  whiteFor(material: Material): Material | undefined {
    if (!this.#whiteByMaterial.has(material)) this.#whiteByMaterial.set(material, this.#findWhite(material));
    return this.#whiteByMaterial.get(material);
  }

  #findWhite(material: Material): Material | undefined {
    const hasAlpha = (material.alphaMode ?? "OPAQUE") !== "OPAQUE";
    if (hasAlpha || hasTextures(material) || material.extensions) return undefined;
    const { name: _name, colour: _colour, ...otherProperties } = material;
    const key = JSON.stringify(otherProperties);
    const white = this.#whiteByProperties.get(key) ?? {
      ...otherProperties,
      name: "vertex colours",
      colour: [1, 1, 1, 1],
    };
    this.#whiteByProperties.set(key, white);
    return white;
  }
}

function tint(colours: Float32Array, [red, green, blue]: Material["colour"]): void {
  for (let at = 0; at < colours.length; at += 3) {
    colours[at] *= red;
    colours[at + 1] *= green;
    colours[at + 2] *= blue;
  }
}
