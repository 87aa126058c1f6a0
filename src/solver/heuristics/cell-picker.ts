import type { Random } from "../random.ts";
import type { CellOrder } from "../settings.ts";
import type { Wave } from "../wave.ts";
import { createEntropyFunction } from "./entropy.ts";
import { OrderedCells } from "./ordered-cells.ts";
import { ScoredCells } from "./scored-cells.ts";
import { sortCellsSpatially } from "./spatial-orders.ts";

/** Says which cell to decide next, without scanning the level. */
export interface CellPicker {
  /** An undecided cell. Only asked while there is one. */
  next(): number;
}

export function createCellPicker(order: CellOrder, wave: Wave, random: Random): CellPicker {
  switch (order) {
    case "scanline":
      return new OrderedCells(wave, wave.topology.scanOrder?.());
    case "random":
      return new OrderedCells(
        wave,
        random.shuffle(new Int32Array(wave.topology.cellCount).map((_, cell) => cell)),
      );
    case "fewest-options":
      return new ScoredCells(wave, random, (domain) => wave.sets.size(domain));
    case "lowest-entropy":
      return new ScoredCells(wave, random, createEntropyFunction(wave));
    case "highest-entropy": {
      const entropy = createEntropyFunction(wave);
      return new ScoredCells(wave, random, (domain) => -entropy(domain));
    }
    default:
      return new OrderedCells(wave, sortCellsSpatially(order, wave.topology));
  }
}
