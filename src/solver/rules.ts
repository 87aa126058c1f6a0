import { reverse } from "../topology/topology.ts";

/** The 32-bit words in a set of variants. */
export function wordsFor(variantCount: number): number {
  return Math.max(1, Math.ceil(variantCount / 32));
}

/** The adjacency rules: which variants may stand at the two ends of an edge. Also each variant's weight. */
export class Rules {
  readonly variantCount: number;
  /** 0 means "only where nothing else fits". */
  readonly weights: Float64Array;
  readonly labelCount: number;
  /** The 32-bit words in one set of variants. */
  readonly words: number;
  /** Per label, a bitset for each variant: what may stand at the far end of an edge that leaves it. */
  readonly allowed: readonly Int32Array[];

  /** Starts with no pair allowed. Finish the rules before a solver first sees them. */
  constructor(weights: ArrayLike<number>, labelCount: number) {
    this.variantCount = weights.length;
    this.weights = Float64Array.from(weights);
    this.labelCount = labelCount;
    this.words = wordsFor(weights.length);
    this.allowed = Array.from({ length: labelCount }, () => new Int32Array(weights.length * this.words));
  }

  /** Lets `to` stand at the end of an edge with this label that leaves `from`, and so the reverse too. */
  allow(from: number, label: number, to: number): void {
    this.allowed[label][from * this.words + (to >> 5)] |= 1 << to;
    this.allowed[reverse(label)][to * this.words + (from >> 5)] |= 1 << from;
  }

  allows(from: number, label: number, to: number): boolean {
    return (this.allowed[label][from * this.words + (to >> 5)] & (1 << to)) !== 0;
  }
}
