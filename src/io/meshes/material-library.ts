import { type Material, mapTextures, TEXTURE_MAPS, type Texture } from "../../kit/mesh.ts";
import { digest } from "../files/digest.ts";
import { toUnitRange } from "./clean-part.ts";
import { cleanMember } from "./material-extensions.ts";

export const PLAIN_MATERIAL: Material = { name: "default", colour: [0.8, 0.8, 0.8, 1] };

/** Makes equal materials, textures and pictures one object, so that they are decoded, drawn and exported once. */
export class MaterialLibrary {
  readonly #materials = new Map<string, Material>();
  readonly #textures = new Map<string, Texture>();
  readonly #picturesByDigest = new Map<string, Uint8Array>();
  /** Many materials name the same large picture, so it is hashed only once. */
  readonly #sharedPictures = new WeakMap<Uint8Array, Uint8Array>();
  readonly #pictureNumbers = new Map<unknown, number>();

  /** The shared copy of `material`, with its numbers brought into range. */
  share(material: Material): Material {
    const [r, g, b, a] = [0, 1, 2, 3].map((channel) => toUnitRange(material.colour[channel], 1));
    const glow = [0, 1, 2].map((channel) => toUnitRange(material.emissive?.[channel] ?? 0, 0));
    const { alphaMode, alphaCutoff, extras } = material;
    const maps = TEXTURE_MAPS.flatMap((map) => (material[map] ? [[map, material[map]]] : []));
    const extensions = Object.entries(material.extensions ?? {}).map(([name, extension]) => {
      const members = Object.entries(extension).map(([key, value]) => [key, cleanMember(name, key, value)]);
      return [name, Object.fromEntries(members.filter(([, value]) => value !== undefined))];
    });
    const clean: Material = {
      name: String(material.name),
      colour: [r, g, b, a],
      roughness: toUnitRange(material.roughness ?? 1, 1),
      metalness: toUnitRange(material.metalness ?? 0, 0),
      emissive: glow.some((value) => value > 0) ? [glow[0], glow[1], glow[2]] : undefined,
      unlit: material.unlit === true,
      doubleSided: material.doubleSided === true,
      alphaMode: alphaMode === "MASK" || alphaMode === "BLEND" ? alphaMode : "OPAQUE",
      ...(alphaMode === "MASK" &&
        Number.isFinite(alphaCutoff) && { alphaCutoff: Math.max(0, Number(alphaCutoff)) }),
      ...Object.fromEntries(maps),
      ...(extensions.length > 0 && { extensions: Object.fromEntries(extensions) }),
      ...(extras && { extras }),
    };
    const textured = mapTextures(clean, (texture) => this.#shareTexture(texture));
    const key = this.#keyOf(textured);
    const shared = this.#materials.get(key) ?? textured;
    this.#materials.set(key, shared);
    return shared;
  }

  #shareTexture(texture: Texture): Texture {
    const { name: _name, pixelated = false, clamped = false, ...rest } = texture;
    const bytes = this.#sharePicture(texture.bytes);
    const key = this.#keyOf({ ...rest, bytes, pixelated, clamped });
    const shared = this.#textures.get(key) ?? { ...texture, bytes };
    this.#textures.set(key, shared);
    return shared;
  }

  #sharePicture(bytes: Uint8Array): Uint8Array {
    const known = this.#sharedPictures.get(bytes);
    if (known) return known;
    const key = digest(bytes);
    let shared = this.#picturesByDigest.get(key);
    if (!shared) {
      // A copy, or a view would keep its whole file alive, and take it along to every worker.
      shared = bytes.byteLength < bytes.buffer.byteLength ? new Uint8Array(bytes) : bytes;
      this.#picturesByDigest.set(key, shared);
      this.#pictureNumbers.set(shared, this.#pictureNumbers.size);
    }
    this.#sharedPictures.set(bytes, shared);
    return shared;
  }

  /** JSON, with a number in place of each texture's bytes. */
  #keyOf(value: object): string {
    return JSON.stringify(value, (_, member) =>
      this.#pictureNumbers.has(member?.bytes)
        ? { ...member, bytes: this.#pictureNumbers.get(member.bytes) }
        : member,
    );
  }
}
