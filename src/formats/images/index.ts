export { decodeImage } from "./decode-image.ts";
export { encodePng } from "./encode-png.ts";
export type { RgbaImage } from "./image.ts";
