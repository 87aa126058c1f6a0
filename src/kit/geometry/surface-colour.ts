import type { Material, MeshPart, Texture } from "../mesh.ts";

/** A decoded texture: sRGB and alpha, a byte each, row by row from the top. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

/** Gives undefined for a texture that cannot be decoded, which then counts as white. */
export type TextureReader = (texture: Texture) => Pixels | undefined;

/** sRGB as 0xRRGGBB: distances in it are close to what the eye sees. */
export type Colour = number;

/** The colour at a point of a triangle, given as the weights of its second and third corners. */
export function colourAt(
  part: MeshPart,
  triangle: number,
  u: number,
  v: number,
  pixelsOf: TextureReader,
): Colour {
  const { indices, colours, uvs, material } = part;
  if (!colours && !material.texture) return plainColourOf(material);
  const blend = (values: Float32Array, stride: number, channel: number): number =>
    values[indices[triangle * 3] * stride + channel] * (1 - u - v) +
    values[indices[triangle * 3 + 1] * stride + channel] * u +
    values[indices[triangle * 3 + 2] * stride + channel] * v;
  const pixels = uvs && material.texture && pixelsOf(material.texture);
  const texel = pixels ? texelAt(pixels, blend(uvs, 2, 0), blend(uvs, 2, 1)) : 0;
  let colour = 0;
  for (let channel = 0; channel < 3; channel++) {
    let linear = material.colour[channel];
    if (colours) linear *= blend(colours, 3, channel);
    if (pixels) linear *= toLinear(pixels.data[texel + channel] / 255);
    colour = (colour << 8) | toByte(linear);
  }
  return colour;
}

const plainColours = new WeakMap<Material, Colour>();

function plainColourOf(material: Material): Colour {
  let colour = plainColours.get(material);
  if (colour === undefined) {
    const [red, green, blue] = material.colour;
    colour = (toByte(red) << 16) | (toByte(green) << 8) | toByte(blue);
    plainColours.set(material, colour);
  }
  return colour;
}

function toByte(linear: number): number {
  return Math.round(255 * toSrgb(Math.min(1, Math.max(0, linear))));
}

/** From 0 to 441, the distance between black and white. */
export function colourDistance(a: Colour, b: Colour): number {
  const red = (a >> 16) - (b >> 16);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = (a & 255) - (b & 255);
  return Math.sqrt(red * red + green * green + blue * blue);
}

function texelAt({ width, height }: Pixels, u: number, v: number): number {
  const wrap = (at: number, length: number): number =>
    Math.min(length - 1, Math.floor((at - Math.floor(at)) * length)) || 0;
  return (wrap(v, height) * width + wrap(u, width)) * 4;
}

function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
}

function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
}
