import { isMapped, type Material, type MeshPart } from "../kit/mesh.ts";

/** Moves plain colours from materials into vertices, so that a module of many colours is drawn in one call. */
export class Palette {
  readonly #white = new Map<string, Material>();

  /** A part with a map or with transparency stays as it is. */
  fold(part: MeshPart): MeshPart {
    const { material, positions, colours } = part;
    if (isMapped(material) || (material.alphaMode ?? "OPAQUE") !== "OPAQUE") return part;
    const { name: _name, colour, ...finish } = material;
    const key = JSON.stringify(finish);
    const white = this.#white.get(key) ?? { ...finish, name: "vertex colours", colour: [1, 1, 1, 1] };
    this.#white.set(key, white);
    return {
      ...part,
      material: white,
      colours: positions.map((_, at) => colour[at % 3] * (colours?.[at] ?? 1)),
    };
  }
}
