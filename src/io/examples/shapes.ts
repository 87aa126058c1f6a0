import { BoxGeometry, Color, SRGBColorSpace } from "three";
import type { Material, Mesh, Texture } from "../../kit/mesh.ts";

/** The name of the one part that a picture tile's mesh has. */
const PICTURE = "picture";
const FIRST_HUE = 0.66;
/** The golden ratio's fraction, which keeps the hues of consecutive numbers far apart. */
const HUE_STEP = 0.618034;
const SATURATION = 0.45;
const LIGHTNESSES = [0, 1, 2].map((step) => 0.5 + 0.08 * step);
const SQUARE = {
  positions: new Float32Array([-0.5, 0, -0.5, 0.5, 0, -0.5, 0.5, 0, 0.5, -0.5, 0, 0.5]),
  indices: new Uint32Array([0, 2, 1, 0, 3, 2]),
};

/** A floor of one metre that shows a picture, with its right side at +x and its bottom at +z. */
export function pictureQuad(texture: Texture, transparent: boolean): Mesh {
  const material: Material = {
    name: texture.name,
    colour: [1, 1, 1, 1],
    texture: { ...texture, pixelated: true, clamped: true },
    unlit: true,
    alphaMode: transparent ? "BLEND" : "OPAQUE",
  };
  return [{ name: PICTURE, ...SQUARE, uvs: new Float32Array([0, 0, 1, 0, 1, 1, 0, 1]), material }];
}

/** A picture of one pixel, given as four sRGB bytes. */
export function pixelQuad(name: string, [red, green, blue, alpha]: Iterable<number>): Mesh {
  const { r, g, b } = new Color().setRGB(red / 255, green / 255, blue / 255, SRGBColorSpace);
  const alphaMode = alpha < 255 ? "BLEND" : "OPAQUE";
  return [
    { name: PICTURE, ...SQUARE, material: { name, colour: [r, g, b, alpha / 255], unlit: true, alphaMode } },
  ];
}

/** The material of a mesh that `pictureQuad` or `pixelQuad` made. */
export function pictureOf(mesh: Mesh): Material | undefined {
  const isPicture =
    mesh.length === 1 && mesh[0].name === PICTURE && mesh[0].indices.length === SQUARE.indices.length;
  return isPicture ? mesh[0].material : undefined;
}

/** The inverse of what `pixelQuad` does to a colour. */
export function pixelOf({ colour: [red, green, blue, alpha] }: Material): Uint8Array {
  const { r, g, b } = new Color(red, green, blue).convertLinearToSRGB();
  return Uint8Array.from([r, g, b, alpha], (channel) => Math.round(channel * 255));
}

/** A colour for a whole number, clearly different from those of the numbers near it. */
export function colourOfNumber(number: number): Color {
  const hue = (FIRST_HUE + number * HUE_STEP) % 1;
  return new Color().setHSL(hue, SATURATION, LIGHTNESSES[number % LIGHTNESSES.length], SRGBColorSpace);
}

/** A cube of one metre in the label's own colour. */
export function labelBlock(label: number): Mesh {
  const box = new BoxGeometry().translate(0, 0.5, 0);
  const { r, g, b } = colourOfNumber(label);
  return [
    {
      name: "block",
      positions: Float32Array.from(box.attributes.position.array),
      normals: Float32Array.from(box.attributes.normal.array),
      indices: Uint32Array.from(box.index?.array ?? []),
      material: { name: `label ${label}`, colour: [r, g, b, 1] },
    },
  ];
}
