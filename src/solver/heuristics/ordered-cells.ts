import type { Listener, Wave } from "../wave.ts";

/** One word of `pendingWords` covers a group of 32 × 32 cells. */
const GROUP_SHIFT = 10;
const GROUP_SIZE = 1 << GROUP_SHIFT;

/** Picks the first undecided cell of a fixed order. */
export class OrderedCells implements Listener {
  private readonly wave: Wave;
  private readonly order: Int32Array | undefined;
  /** Each cell's place in `order`. */
  private readonly ranks: Int32Array | undefined;
  /** A bit for each place in the order, set if its cell may be undecided. */
  private readonly pending: Int32Array;
  /** A bit for each word of `pending` that may be non-zero, so that a scan skips a whole decided group at once. */
  private readonly pendingWords: Int32Array;
  private firstPendingGroup = 0;

  /** Without an `order`, cells come by their number. */
  constructor(wave: Wave, order?: Int32Array) {
    const { cellCount } = wave.topology;
    this.wave = wave;
    this.order = order;
    this.pending = new Int32Array(Math.ceil(cellCount / 32)).fill(-1);
    this.pendingWords = new Int32Array(Math.ceil(cellCount / GROUP_SIZE)).fill(-1);
    if (order) {
      this.ranks = new Int32Array(cellCount);
      for (let rank = 0; rank < cellCount; rank++) this.ranks[order[rank]] = rank;
    }
    wave.wideningListeners.push(this);
  }

  changed(cell: number): void {
    const rank = this.ranks ? this.ranks[cell] : cell;
    this.pending[rank >> 5] |= 1 << rank;
    this.pendingWords[rank >> GROUP_SHIFT] |= 1 << (rank >> 5);
    this.firstPendingGroup = Math.min(this.firstPendingGroup, rank >> GROUP_SHIFT);
  }

  next(): number {
    const { order, pending, pendingWords } = this;
    for (;;) {
      while (pendingWords[this.firstPendingGroup] === 0) this.firstPendingGroup++;
      const word = this.firstPendingGroup * 32 + lowestBit(pendingWords[this.firstPendingGroup]);
      for (; pending[word] !== 0; pending[word] &= pending[word] - 1) {
        const rank = word * 32 + lowestBit(pending[word]);
        const cell = order ? order[rank] : rank;
        if (this.wave.isUndecided(cell)) return cell;
      }
      pendingWords[this.firstPendingGroup] &= ~(1 << word);
    }
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
