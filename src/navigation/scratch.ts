/** Numbers that one step needs for a moment. Fresh memory for each tile would take longer than filling it. */
export class Scratch<Numbers extends Float32Array | Float64Array | Int32Array> {
  readonly #kind: new (
    length: number,
  ) => Numbers;
  #numbers: Numbers;

  constructor(kind: new (length: number) => Numbers) {
    this.#kind = kind;
    this.#numbers = new kind(0);
  }

  /** At least `length` numbers. It starts with what was written last time. */
  take(length: number): Numbers {
    if (this.#numbers.length < length) {
      const longer = new this.#kind(2 * length);
      longer.set(this.#numbers);
      this.#numbers = longer;
    }
    return this.#numbers;
  }
}
