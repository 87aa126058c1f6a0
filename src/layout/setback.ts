import type { Requirement } from "../scene/requirements/resolve.ts";

/** Why one try at a floor plan failed. Equal causes are counted together, and the commonest is reported. */
export interface Setback {
  /** Reads as a statement: `the room "vault" found no space`. */
  readonly cause: string;
  /** What to change, as a sentence. */
  readonly advice: string;
  /** The plan was drawn, but the solver could not build it. */
  readonly isSolvers?: boolean;
}

export function isSetback(value: object): value is Setback {
  return "cause" in value;
}

export function missedRequirement({ name, kind, settings }: Requirement): Setback {
  // A summary speaks of the default tags.
  const tags = new Map(Object.entries(kind.defaults).map(([key, usual]) => [usual, settings[key]]));
  const summary = kind.summary
    .replace(/^./, (first) => first.toLowerCase())
    .replace(/\b[a-z]+\b/g, (word) => `${tags.get(word) ?? word}`);
  return {
    cause: `the floor plan missed ${JSON.stringify(name)} (${summary})`,
    advice: "Loosen that requirement, or change the level's size or its room graph.",
  };
}

/** Counts the setbacks of a layout's tries. */
export class Setbacks {
  total = 0;
  readonly #byCause = new Map<string, Setback & { count: number }>();

  add(setback: Setback): void {
    this.total++;
    this.#byCause.set(setback.cause, {
      ...setback,
      count: (this.#byCause.get(setback.cause)?.count ?? 0) + 1,
    });
  }

  get commonest(): (Setback & { count: number }) | undefined {
    return [...this.#byCause.values()].sort((a, b) => b.count - a.count)[0];
  }
}
