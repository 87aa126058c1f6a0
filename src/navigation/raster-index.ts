import type { PlacedRaster } from "./placed-raster.ts";

/** Which rasters cover each column of a rectangle. Their edges cut it into blocks, and each block has one list. */
export class RasterIndex {
  readonly rasters: readonly PlacedRaster[];
  readonly #blockX: Int32Array;
  readonly #blockZ: Int32Array;
  readonly #blocksAlongX: number;
  readonly #lists: number[][] = [];

  constructor(rasters: readonly PlacedRaster[], columns: number, rows: number) {
    this.rasters = rasters;
    this.#blockX = numberBlocks(columns, rasters, "fromX", "toX");
    this.#blockZ = numberBlocks(rows, rasters, "fromZ", "toZ");
    this.#blocksAlongX = this.#blockX[columns];
    for (let block = this.#blocksAlongX * this.#blockZ[rows]; block > 0; block--) this.#lists.push([]);
    rasters.forEach(({ fromX, toX, fromZ, toZ }, raster) => {
      for (let z = blockAt(this.#blockZ, fromZ); z < blockAt(this.#blockZ, toZ); z++) {
        for (let x = blockAt(this.#blockX, fromX); x < blockAt(this.#blockX, toX); x++)
          this.#lists[z * this.#blocksAlongX + x].push(raster);
      }
    });
  }

  /** As indices into `rasters`. */
  at(x: number, z: number): readonly number[] {
    return this.#lists[this.#blockZ[z] * this.#blocksAlongX + this.#blockX[x]];
  }
}

/** The block of each position from 0 to `length`. One starts at each edge, and the last position is past them all. */
function numberBlocks(
  length: number,
  rasters: readonly PlacedRaster[],
  ...edges: readonly ("fromX" | "toX" | "fromZ" | "toZ")[]
): Int32Array {
  const blocks = new Int32Array(length + 1);
  for (const edge of edges)
    for (const { [edge]: cut } of rasters) if (cut > 0 && cut < length) blocks[cut] = 1;
  blocks[length] = 1;
  for (let at = 1; at <= length; at++) blocks[at] += blocks[at - 1];
  return blocks;
}

function blockAt(blocks: Int32Array, position: number): number {
  return blocks[Math.max(0, Math.min(blocks.length - 1, position))];
}
