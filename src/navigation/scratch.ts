/** Numbers that one step needs for a moment. Fresh memory for each tile would take longer than filling it. */
export class Scratch {
  #numbers = new Float32Array(0);

  /** At least `length` numbers. It starts with what was written last time. */
  take(length: number): Float32Array {
    if (this.#numbers.length < length) {
      const longer = new Float32Array(length);
      longer.set(this.#numbers);
      this.#numbers = longer;
    }
    return this.#numbers;
  }
}
