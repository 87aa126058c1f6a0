import type { Pixels } from "../../kit/geometry/surface-colour.ts";
import type { Texture } from "../../kit/mesh.ts";
import { decodeImage } from "../images/decode-image.ts";
import { encodePng } from "../images/encode-png.ts";

/** Grey pictures, as FBX and MTL files have them. */
export interface GreyMaps {
  readonly roughness?: Texture;
  readonly metalness?: Texture;
  /** White in `roughness` means smooth. */
  readonly isGlossiness?: boolean;
}

/** By the bytes of the first picture. The files of a kit usually share theirs, and packing is slow. */
const lastPacked = new WeakMap<Uint8Array, { readonly maps: GreyMaps; readonly bytes: Uint8Array }>();

/** One picture with roughness in green and metalness in blue, as glTF has it. A missing map counts as white. */
export function packMetalRough(maps: GreyMaps): Texture | undefined {
  const first = maps.roughness ?? maps.metalness;
  if (!first) return undefined;
  const last = lastPacked.get(first.bytes);
  const bytes = last && isSame(last.maps, maps) ? last.bytes : pack(maps);
  lastPacked.set(first.bytes, { maps, bytes });
  return { ...first, mimeType: "image/png", bytes };
}

function isSame(a: GreyMaps, b: GreyMaps): boolean {
  return (
    a.roughness?.bytes === b.roughness?.bytes &&
    a.metalness?.bytes === b.metalness?.bytes &&
    a.isGlossiness === b.isGlossiness
  );
}

function pack({ roughness, metalness, isGlossiness }: GreyMaps): Uint8Array {
  const [rough, metal] = [roughness, metalness].map((map) => map && decodeImage(map.bytes, map.name));
  const width = Math.max(rough?.width ?? 1, metal?.width ?? 1);
  const height = Math.max(rough?.height ?? 1, metal?.height ?? 1);
  const data = new Uint8Array(4 * width * height).fill(255);
  // Each is read from the channel that it goes to, so a picture that is packed already keeps its meaning.
  const copy = (from: Pixels, channel: number, invert = false): void => {
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        const texel =
          Math.floor((y * from.height) / height) * from.width + Math.floor((x * from.width) / width);
        const value = from.data[4 * texel + channel];
        data[4 * (y * width + x) + channel] = invert ? 255 - value : value;
      }
  };
  if (rough) copy(rough, 1, isGlossiness);
  if (metal) copy(metal, 2);
  return encodePng({ width, height, data });
}
