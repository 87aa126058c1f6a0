import { CellQueue } from "../cell-queue.ts";
import type { Random } from "../random.ts";
import type { VariantSet } from "../variant-sets.ts";
import type { Listener, Wave } from "../wave.ts";

const ABSENT = -1;
/** Small enough to do nothing but break ties. */
const NOISE = 1e-7;

/** Picks the undecided cell whose domain scores lowest, from a binary heap. Ties fall at random. */
export class ScoredCells implements Listener {
  private readonly wave: Wave;
  private readonly random: Random;
  private readonly score: (domain: VariantSet) => number;
  /** Cells to score again. A cell often changes many times between two picks. */
  private readonly stale: CellQueue;
  private readonly cells: Int32Array;
  private readonly scores: Float64Array;
  /** Each cell's place in the heap. */
  private readonly places: Int32Array;
  private size = 0;

  constructor(wave: Wave, random: Random, score: (domain: VariantSet) => number) {
    const { cellCount } = wave.topology;
    this.wave = wave;
    this.random = random;
    this.score = score;
    this.stale = new CellQueue(cellCount);
    this.cells = new Int32Array(cellCount);
    this.scores = new Float64Array(cellCount);
    this.places = new Int32Array(cellCount).fill(ABSENT);
    this.stale.addAll();
    wave.listeners.push(this);
  }

  changed(cell: number): void {
    this.stale.add(cell);
  }

  next(): number {
    const { places, stale, wave } = this;
    while (stale.length > 0) {
      const cell = stale.take();
      if (wave.isOpen(cell)) {
        const score = this.score(wave.get(cell)) + NOISE * this.random.next();
        this.settle(cell, score, places[cell] === ABSENT ? this.size++ : places[cell]);
      } else if (places[cell] !== ABSENT) this.remove(cell);
    }
    return this.cells[0];
  }

  private remove(cell: number): void {
    const last = --this.size;
    if (this.places[cell] < last) this.settle(this.cells[last], this.scores[last], this.places[cell]);
    this.places[cell] = ABSENT;
  }

  /** Puts a cell in the heap, moving it up or down from the vacant place `start`. */
  private settle(cell: number, score: number, start: number): void {
    const { cells, scores, size } = this;
    let place = start;
    while (place > 0 && scores[(place - 1) >> 1] > score) {
      const parent = (place - 1) >> 1;
      this.put(cells[parent], scores[parent], place);
      place = parent;
    }
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && scores[child + 1] < scores[child]) child++;
      if (scores[child] >= score) break;
      this.put(cells[child], scores[child], place);
      place = child;
    }
    this.put(cell, score, place);
  }

  private put(cell: number, score: number, place: number): void {
    this.cells[place] = cell;
    this.scores[place] = score;
    this.places[cell] = place;
  }
}
