import { checkLimit } from "../../errors/limits.ts";
import type { Material } from "../../kit/mesh.ts";
import { type Orientation, orientationIndex, orientPoint } from "../../kit/orientation.ts";
import type { Level } from "../../level/placements.ts";
import { most } from "../../util/lists.ts";
import { decodeImage } from "../images/decode-image.ts";
import type { RgbaImage } from "../images/image.ts";
import { pictureOf, pixelOf } from "./shapes.ts";

/**
 * A level of picture tiles or pixels, seen from above at the pictures' own resolution. Cells without a
 * placement are transparent. Undefined for any other kit.
 */
export function renderPicture({ kit, size, placements }: Level): RgbaImage | undefined {
  const images = new Map<Material, RgbaImage>();
  const imageOfModule = new Map<string, RgbaImage>();
  for (const { name, mesh } of kit.modules) {
    const material = pictureOf(mesh);
    if (!material) return undefined;
    const image = images.get(material) ?? decodeMaterialImage(material);
    images.set(material, image);
    imageOfModule.set(name, image);
  }

  const side = most([1, ...[...images.values()].map(({ width, height }) => Math.max(width, height))]);
  const [width, height] = [size[0] * side, size[2] * side];
  checkLimit("pixels", width * height);
  const data = new Uint8Array(width * height * 4);
  const tiles = new Map<string, Uint8Array>();
  for (const placement of placements.toSorted((a, b) => a.cell[1] - b.cell[1])) {
    const [x, , z] = placement.cell;
    const image = imageOfModule.get(placement.module);
    if (!image || x < 0 || z < 0 || x >= size[0] || z >= size[2]) continue;
    const key = orientationIndex(placement) + placement.module;
    const tile = tiles.get(key) ?? orientedTile(image, placement, side);
    tiles.set(key, tile);
    for (let row = 0; row < side; row++) {
      data.set(
        tile.subarray(4 * row * side, 4 * (row + 1) * side),
        4 * ((z * side + row) * width + x * side),
      );
    }
  }
  return { width, height, data };
}

function decodeMaterialImage(material: Material): RgbaImage {
  const { texture } = material;
  return texture
    ? decodeImage(texture.bytes, texture.name)
    : { width: 1, height: 1, data: pixelOf(material) };
}

/** The pixels of a picture that is stretched to `side` × `side` and then oriented. */
function orientedTile(
  { width, height, data }: RgbaImage,
  orientation: Orientation,
  side: number,
): Uint8Array {
  const tile = new Uint8Array(side * side * 4);
  const middle = (side - 1) / 2;
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const from = 4 * (Math.floor((row * height) / side) * width + Math.floor((column * width) / side));
      const [x, , z] = orientPoint([column - middle, 0, row - middle], orientation);
      tile.set(data.subarray(from, from + 4), 4 * ((z + middle) * side + x + middle));
    }
  }
  return tile;
}
