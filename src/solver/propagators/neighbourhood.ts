/** Which cells lie around which. No cell is around itself. */
export interface Neighbourhood {
  around(cell: number): readonly number[];
  /** The other way round: what lies around a cell in it is what has that cell around it here. */
  reversed(): Neighbourhood;
  /** `notice` is told of every cell whose count changes to 0, 1 or 2, and may be told of others. */
  census(cellCount: number, notice: (cell: number) => void): Census;
}

/** Counts, for every cell, the marked cells around it. None is marked at first. */
export interface Census {
  around(cell: number): number;
  /** By 1 to mark a cell, and by -1 to take that back. */
  mark(cell: number, by: number): void;
}

const MOST_NOTICED = 2;

/** Each cell has its own surroundings. `aroundWhich` gives the cells that have a cell around them. */
export function nearby(
  around: (cell: number) => readonly number[],
  aroundWhich: (cell: number) => readonly number[],
): Neighbourhood {
  return {
    around,
    reversed: () => nearby(aroundWhich, around),
    census(cellCount, notice) {
      const counts = new Int32Array(cellCount);
      return {
        around: (cell) => counts[cell],
        mark(cell, by) {
          for (const centre of aroundWhich(cell)) {
            counts[centre] += by;
            if (counts[centre] <= MOST_NOTICED) notice(centre);
          }
        },
      };
    },
  };
}

/** One area lies around all the `centres`, so one count serves them all. */
export function sharedArea(area: ReadonlySet<number>, centres: ReadonlySet<number>): Neighbourhood {
  return {
    around: (cell) => (centres.has(cell) ? [...area].filter((other) => other !== cell) : []),
    reversed: () => sharedArea(centres, area),
    census(cellCount, notice) {
      const marks = new Int8Array(cellCount);
      let total = 0;
      return {
        around: (cell) => (centres.has(cell) ? total - marks[cell] : 0),
        mark(cell, by) {
          if (!area.has(cell)) return;
          marks[cell] += by;
          total += by;
          if (total <= MOST_NOTICED + 1) for (const centre of centres) notice(centre);
        },
      };
    },
  };
}
