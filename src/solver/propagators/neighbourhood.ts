/** Which cells lie around which. No cell is around itself. */
export interface Neighbourhood {
  around(cell: number): readonly number[];
  /** The inverse: in it, A lies around B exactly if here B lies around A. */
  reversed(): Neighbourhood;
  /** `onLowCount` is called for every cell whose count changes to 0, 1 or 2, and may be called for others. */
  createCounter(cellCount: number, onLowCount: (cell: number) => void): NeighbourCounter;
}

/** Counts, for every cell, the marked cells around it. None is marked at first. */
export interface NeighbourCounter {
  countAround(cell: number): number;
  /** A `change` of 1 marks a cell, and -1 unmarks it. */
  mark(cell: number, change: number): void;
}

const MAX_LOW_COUNT = 2;

/** A neighbourhood that differs from cell to cell. `aroundWhich` is the inverse of `around`. */
export function perCellNeighbourhood(
  around: (cell: number) => readonly number[],
  aroundWhich: (cell: number) => readonly number[],
): Neighbourhood {
  return {
    around,
    reversed: () => perCellNeighbourhood(aroundWhich, around),
    createCounter(cellCount, onLowCount) {
      const counts = new Int32Array(cellCount);
      return {
        countAround: (cell) => counts[cell],
        mark(cell, change) {
          for (const centre of aroundWhich(cell)) {
            counts[centre] += change;
            if (counts[centre] <= MAX_LOW_COUNT) onLowCount(centre);
          }
        },
      };
    },
  };
}

/** A neighbourhood in which the same area lies around all the `centres`, so one count serves them all. */
export function sharedNeighbourhood(area: ReadonlySet<number>, centres: ReadonlySet<number>): Neighbourhood {
  return {
    around: (cell) => (centres.has(cell) ? [...area].filter((other) => other !== cell) : []),
    reversed: () => sharedNeighbourhood(centres, area),
    createCounter(cellCount, onLowCount) {
      const marks = new Int8Array(cellCount);
      let total = 0;
      return {
        countAround: (cell) => (centres.has(cell) ? total - marks[cell] : 0),
        mark(cell, change) {
          if (!area.has(cell)) return;
          marks[cell] += change;
          total += change;
          if (total <= MAX_LOW_COUNT + 1) for (const centre of centres) onLowCount(centre);
        },
      };
    },
  };
}
