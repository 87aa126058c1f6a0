import type { Lattice } from "../../topology/lattice.ts";
import type { PathStep } from "./find-steps.ts";

/** What counts against a path. */
export interface PathFlaws {
  readonly length: number;
  /** The required cells that it does not pass. */
  readonly missed: number;
  /** Its cells at the level's edge, and the sides at which it lies beside itself. */
  readonly crowded: number;
}

/** Some steps of a path in a row. In a loop, they may run on over its end. */
export interface Stretch {
  readonly start: number;
  readonly steps: readonly PathStep[];
}

/** A path that is being improved. Trying a detour costs the same however long the path is. */
export class PathDraft {
  flaws: PathFlaws;
  readonly #lattice: Lattice;
  readonly #isLoop: boolean;
  readonly #required: ReadonlySet<number>;
  readonly #steps: PathStep[];
  /** Where in `#steps` the path begins. A loop begins at its latest detour. */
  #origin = 0;
  /** By cell. */
  readonly #stepIn: (PathStep | undefined)[];

  constructor(lattice: Lattice, steps: readonly PathStep[], isLoop: boolean, required: readonly number[]) {
    this.#lattice = lattice;
    this.#isLoop = isLoop;
    this.#required = new Set(required);
    this.#steps = [...steps];
    this.#stepIn = new Array(lattice.cellCount).fill(undefined);
    this.flaws = { length: 0, missed: this.#required.size, crowded: 0 };
    this.lay(steps);
  }

  stepAt(index: number): PathStep {
    return this.#steps[(this.#origin + index) % this.#steps.length];
  }

  listSteps(): PathStep[] {
    return this.#steps.slice(this.#origin).concat(this.#steps.slice(0, this.#origin));
  }

  passes(cell: number): boolean {
    return cell >= 0 && this.#stepIn[cell] !== undefined;
  }

  listMissed(): number[] {
    return this.flaws.missed === 0 ? [] : [...this.#required].filter((cell) => !this.passes(cell));
  }

  /** Frees the cells of some steps, and counts the flaws without them. The order of the steps waits for `replace`. */
  lift(steps: readonly PathStep[]): void {
    for (const step of steps) {
      this.#stepIn[step.cell] = undefined;
      this.#count(step, -1);
    }
  }

  /** The reverse of `lift`. */
  lay(steps: readonly PathStep[]): void {
    for (const step of steps) {
      this.#count(step, 1);
      this.#stepIn[step.cell] = step;
    }
  }

  /** Puts a detour that has been laid in the place of a stretch that has been lifted. */
  replace({ start, steps }: Stretch, detour: readonly PathStep[]): void {
    const all = this.#steps;
    const at = (this.#origin + start) % all.length;
    const wrapped = Math.max(0, at + steps.length - all.length);
    all.splice(at, steps.length, ...detour);
    all.splice(0, wrapped);
    if (this.#isLoop) this.#origin = at - wrapped;
  }

  /** Adds or takes away the flaws that a step has, and those that it gives the steps beside it. */
  #count({ cell, from, to }: PathStep, sign: number): void {
    const lattice = this.#lattice;
    let crowded = Number(lattice.isAtEdge(cell));
    for (let side = 0; side < lattice.sideCount; side++) {
      const next = lattice.next(cell, side);
      const other = next < 0 ? undefined : this.#stepIn[next];
      if (!other) continue;
      const back = lattice.opposite(side);
      crowded += Number(side !== from && side !== to) + Number(back !== other.from && back !== other.to);
    }
    const { flaws } = this;
    this.flaws = {
      length: flaws.length + sign,
      missed: flaws.missed - sign * Number(this.#required.has(cell)),
      crowded: flaws.crowded + sign * crowded,
    };
  }
}
