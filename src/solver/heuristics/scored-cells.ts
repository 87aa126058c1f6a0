import { CellQueue } from "../cell-queue.ts";
import type { Random } from "../random.ts";
import type { VariantSet } from "../variant-sets.ts";
import type { Listener, Wave } from "../wave.ts";

const ABSENT = -1;
/** Small enough to do nothing but break ties. */
const TIE_BREAK_NOISE = 1e-7;

/** Picks the undecided cell whose domain scores lowest, from a binary heap. Ties fall at random. */
export class ScoredCells implements Listener {
  private readonly wave: Wave;
  private readonly random: Random;
  private readonly score: (domain: VariantSet) => number;
  /** Cells to score again. A cell often changes many times between two picks. */
  private readonly stale: CellQueue;
  private readonly cells: Int32Array;
  private readonly scores: Float64Array;
  /** Each cell's position in the heap, or ABSENT. */
  private readonly positions: Int32Array;
  private size = 0;

  constructor(wave: Wave, random: Random, score: (domain: VariantSet) => number) {
    const { cellCount } = wave.topology;
    this.wave = wave;
    this.random = random;
    this.score = score;
    this.stale = new CellQueue(cellCount);
    this.cells = new Int32Array(cellCount);
    this.scores = new Float64Array(cellCount);
    this.positions = new Int32Array(cellCount).fill(ABSENT);
    this.stale.addAll();
    wave.listeners.push(this);
  }

  changed(cell: number): void {
    this.stale.add(cell);
  }

  next(): number {
    const { positions, stale, wave } = this;
    while (stale.length > 0) {
      const cell = stale.take();
      if (wave.isUndecided(cell)) {
        const score = this.score(wave.get(cell)) + TIE_BREAK_NOISE * this.random.next();
        this.sift(cell, score, positions[cell] === ABSENT ? this.size++ : positions[cell]);
      } else if (positions[cell] !== ABSENT) this.remove(cell);
    }
    return this.cells[0];
  }

  private remove(cell: number): void {
    const last = --this.size;
    if (this.positions[cell] < last) this.sift(this.cells[last], this.scores[last], this.positions[cell]);
    this.positions[cell] = ABSENT;
  }

  /** Puts a cell in the heap, sifting it up or down from the vacant position `start`. */
  private sift(cell: number, score: number, start: number): void {
    const { cells, scores, size } = this;
    let position = start;
    while (position > 0 && scores[(position - 1) >> 1] > score) {
      const parent = (position - 1) >> 1;
      this.put(cells[parent], scores[parent], position);
      position = parent;
    }
    for (let child = 2 * position + 1; child < size; child = 2 * position + 1) {
      // Adding spares a branch that the processor cannot predict.
      if (child + 1 < size) child += Number(scores[child + 1] < scores[child]);
      if (scores[child] >= score) break;
      this.put(cells[child], scores[child], position);
      position = child;
    }
    this.put(cell, score, position);
  }

  private put(cell: number, score: number, position: number): void {
    this.cells[position] = cell;
    this.scores[position] = score;
    this.positions[cell] = position;
  }
}
