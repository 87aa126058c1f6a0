/** Cells waiting their turn, first in, first out. A cell that is waiting already is not added again. */
export class CellQueue {
  length = 0;
  private readonly ring: Int32Array;
  private readonly waiting: Uint8Array;
  private start = 0;

  constructor(cellCount: number) {
    this.ring = new Int32Array(cellCount);
    this.waiting = new Uint8Array(cellCount);
  }

  has(cell: number): boolean {
    return this.waiting[cell] === 1;
  }

  add(cell: number): void {
    if (this.waiting[cell] === 1) return;
    this.waiting[cell] = 1;
    const end = this.start + this.length++;
    this.ring[end < this.ring.length ? end : end - this.ring.length] = cell;
  }

  /** Replaces what is waiting with every cell. */
  addAll(): void {
    for (let cell = 0; cell < this.ring.length; cell++) this.ring[cell] = cell;
    this.waiting.fill(1);
    this.start = 0;
    this.length = this.ring.length;
  }

  take(): number {
    const cell = this.ring[this.start++];
    // Going back to the front whenever possible keeps a large ring in the cache.
    if (--this.length === 0 || this.start === this.ring.length) this.start = 0;
    this.waiting[cell] = 0;
    return cell;
  }

  clear(): void {
    while (this.length > 0) this.take();
  }
}
