import type { PlacedRaster } from "./placed-raster.ts";

/** Which rasters cover each column of a rectangle. Their edges cut it into blocks, and each block has one list. */
export class RasterIndex {
  readonly rasters: readonly PlacedRaster[];
  readonly #blockX: Int32Array;
  readonly #blockZ: Int32Array;
  readonly #blocksAlongX: number;
  readonly #lists: number[][];

  constructor(rasters: readonly PlacedRaster[], columns: number, rows: number) {
    this.rasters = rasters;
    this.#blockX = numberBlocks(
      columns,
      rasters.flatMap(({ fromX, toX }) => [fromX, toX]),
    );
    this.#blockZ = numberBlocks(
      rows,
      rasters.flatMap(({ fromZ, toZ }) => [fromZ, toZ]),
    );
    this.#blocksAlongX = this.#blockX[columns];
    this.#lists = Array.from({ length: this.#blocksAlongX * this.#blockZ[rows] }, () => []);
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

/** The block of each position from 0 to `length`. One starts at each cut, and the last position is past them all. */
function numberBlocks(length: number, cuts: readonly number[]): Int32Array {
  const blocks = new Int32Array(length + 1);
  for (const cut of [...cuts, length]) if (cut > 0 && cut <= length) blocks[cut] = 1;
  for (let at = 1; at <= length; at++) blocks[at] += blocks[at - 1];
  return blocks;
}

function blockAt(blocks: Int32Array, position: number): number {
  return blocks[Math.max(0, Math.min(blocks.length - 1, position))];
}
