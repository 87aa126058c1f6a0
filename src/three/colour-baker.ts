import { hasTextures, type Material, type MeshPart } from "../kit/mesh.ts";

/** Moves plain colours from materials into vertices, so that a module of many colours is drawn in one call. */
export class ColourBaker {
  readonly #whiteMaterials = new Map<string, Material>();

  /** A part with a map, an extension or transparency stays as it is. */
  bake(part: MeshPart): MeshPart {
    const { material, positions, colours } = part;
    const hasAlpha = (material.alphaMode ?? "OPAQUE") !== "OPAQUE" || part.attributes?.COLOR_0;
    if (hasAlpha || hasTextures(material) || material.extensions) return part;
    const { name: _name, colour, ...otherProperties } = material;
    const key = JSON.stringify(otherProperties);
    const white = this.#whiteMaterials.get(key) ?? {
      ...otherProperties,
      name: "vertex colours",
      colour: [1, 1, 1, 1],
    };
    this.#whiteMaterials.set(key, white);
    return {
      ...part,
      material: white,
      colours: positions.map((_, at) => colour[at % 3] * (colours?.[at] ?? 1)),
    };
  }
}
