import type { PlacedRaster } from "./placed-raster.ts";

const BITS = 32;

/** Which rasters cover each column of a rectangle, as one bit for each raster in every x and in every z. */
export class RasterIndex {
  /** The indices of the rasters that `list` found. */
  readonly found: Int32Array;
  readonly #words: number;
  readonly #atX: Int32Array;
  readonly #atZ: Int32Array;

  constructor(rasters: readonly PlacedRaster[], columns: number, rows: number) {
    this.found = new Int32Array(rasters.length);
    this.#words = Math.ceil(rasters.length / BITS);
    this.#atX = new Int32Array(columns * this.#words);
    this.#atZ = new Int32Array(rows * this.#words);
    for (let raster = 0; raster < rasters.length; raster++) {
      const { fromX, toX, fromZ, toZ } = rasters[raster];
      this.#mark(this.#atX, raster, fromX, Math.min(columns, toX));
      this.#mark(this.#atZ, raster, fromZ, Math.min(rows, toZ));
    }
  }

  /** Writes the rasters over a column into `found`, in their order, and returns how many there are. */
  list(x: number, z: number): number {
    const words = this.#words;
    let count = 0;
    for (let word = 0; word < words; word++) {
      for (let bits = this.#atX[x * words + word] & this.#atZ[z * words + word]; bits !== 0; ) {
        const leading = Math.clz32(bits);
        this.found[count++] = word * BITS + leading;
        bits ^= 1 << (BITS - 1 - leading);
      }
    }
    return count;
  }

  #mark(bits: Int32Array, raster: number, from: number, to: number): void {
    const word = Math.floor(raster / BITS);
    const bit = 1 << (BITS - 1 - (raster % BITS));
    for (let at = Math.max(0, from); at < to; at++) bits[at * this.#words + word] |= bit;
  }
}
