import { encode } from "fast-png";
import type { RgbaImage } from "./image.ts";

export function encodePng({ width, height, data }: RgbaImage): Uint8Array {
  return encode({ width, height, data, channels: 4, depth: 8 });
}
