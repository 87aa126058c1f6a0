import { type Material, TEXTURE_MAPS, type Texture } from "../../kit/mesh.ts";
import { crc32 } from "../files/checksum.ts";
import { toUnitRange } from "./clean-part.ts";

export const PLAIN_MATERIAL: Material = { name: "default", colour: [0.8, 0.8, 0.8, 1] };

/** Makes equal materials and equal textures one object, so that they are decoded, drawn and exported once. */
export class MaterialLibrary {
  readonly #materials = new Map<string, Material[]>();
  readonly #textures = new Map<string, Texture[]>();
  /** Many materials name the same large picture, so its checksum is computed only once. */
  readonly #checksums = new WeakMap<Uint8Array, number>();

  /** The shared copy of `material`, with its numbers brought into range. */
  share(material: Material): Material {
    const [r, g, b, a] = [0, 1, 2, 3].map((channel) => toUnitRange(material.colour[channel], 1));
    const glow = [0, 1, 2].map((channel) => toUnitRange(material.emissive?.[channel] ?? 0, 0));
    const { alphaMode } = material;
    const plain: Material = {
      name: String(material.name),
      colour: [r, g, b, a],
      roughness: toUnitRange(material.roughness ?? 1, 1),
      metalness: toUnitRange(material.metalness ?? 0, 0),
      emissive: glow.some((value) => value > 0) ? [glow[0], glow[1], glow[2]] : undefined,
      unlit: material.unlit === true,
      doubleSided: material.doubleSided === true,
      alphaMode: alphaMode === "MASK" || alphaMode === "BLEND" ? alphaMode : "OPAQUE",
    };
    const maps = TEXTURE_MAPS.flatMap((map) =>
      material[map] ? [[map, this.#shareTexture(material[map])]] : [],
    );
    const shared: Material = { ...plain, ...Object.fromEntries(maps) };
    const key = JSON.stringify(plain);
    const candidates = this.#materials.get(key) ?? [];
    const known = candidates.find((other) => TEXTURE_MAPS.every((map) => other[map] === shared[map]));
    if (known) return known;
    this.#materials.set(key, [...candidates, shared]);
    return shared;
  }

  #shareTexture(texture: Texture): Texture {
    const { bytes, pixelated = false, clamped = false } = texture;
    const checksum = this.#checksums.get(bytes) ?? crc32(bytes);
    this.#checksums.set(bytes, checksum);
    const key = [checksum, bytes.length, pixelated, clamped].join();
    const candidates = this.#textures.get(key) ?? [];
    const known = candidates.find(
      (other) => other.bytes === bytes || other.bytes.every((byte, at) => byte === bytes[at]),
    );
    if (known) return known;
    // A copy, or a view would keep its whole file alive, and take it along to every worker.
    const shared = {
      ...texture,
      bytes: bytes.byteLength < bytes.buffer.byteLength ? new Uint8Array(bytes) : bytes,
    };
    this.#textures.set(key, [...candidates, shared]);
    return shared;
  }
}
