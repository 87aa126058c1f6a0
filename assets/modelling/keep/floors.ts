import type { Material } from "../../../src/index.ts";
import { about, box, type Range, type Solid, union } from "../solids.ts";
import { between, block, divide, inset, tapered } from "./shapes.ts";
import {
  darkFlagstone,
  darkPlank,
  flagstone,
  grout,
  HALF,
  HEIGHT,
  oak,
  paleStone,
  plank,
  SLAB,
  stone,
  terracotta,
  trim,
} from "./style.ts";

const GROOVE = 0.02;
const STEPS = 12;
/** Where the flagstones of each row meet. */
const FLAGSTONE_ROWS = [
  [-2, -0.7, 0.8, 2],
  [-2, -1.2, 0.1, 1.2, 2],
  [-2, -0.5, 0.6, 2],
  [-2, -1.1, -0.1, 1.1, 2],
];

function paver(paint: Material, x: Range, z: Range, joint: number): Solid {
  return tapered(paint, inset(x, joint), [-GROOVE, 0], inset(z, joint), joint);
}

export function stoneFloor(): Solid {
  const flagstones = divide(about(HALF), FLAGSTONE_ROWS.length).flatMap((z, row) =>
    between(FLAGSTONE_ROWS[row]).map((x, at) =>
      paver((2 * row + at) % 3 ? flagstone : darkFlagstone, x, z, 0.018),
    ),
  );
  return union(block(grout, HALF, [-SLAB, -GROOVE]), ...flagstones);
}

export function woodFloor(): Solid {
  const boards = divide(about(HALF), 10).flatMap((z, row) =>
    between([-HALF, [-0.7, 0.9, -0.1, 0.5, -1.1][row % 5], HALF]).map((x, at) =>
      paver((row + 2 * at) % 3 ? plank : darkPlank, x, z, 0.008),
    ),
  );
  return union(block(oak, HALF, [-SLAB, -GROOVE]), ...boards);
}

export function tiledFloor(): Solid {
  const rows = divide(about(HALF / 2), 4);
  const tiles = rows.flatMap((z, row) =>
    rows.map((x, at) => paver((row + at) % 2 ? trim : terracotta, x, z, 0.008)),
  );
  return union(block(grout, HALF / 2, [-SLAB, -GROOVE]), ...tiles);
}

/** It rises towards -z. */
export function stairs(): Solid {
  const rise = HEIGHT / STEPS;
  const steps = divide([HALF, -HALF], STEPS).flatMap(([front, back], step) => {
    const top = rise * (step + 1);
    return [
      box(step % 2 ? stone : paleStone, about(1.7), [top - rise, top - 0.06], [-HALF, front]),
      box(trim, about(1.7), [top - 0.06, top], [back, front]),
      ...(step < STEPS - 1
        ? [box(step % 2 ? stone : paleStone, about(1.7), [top - 0.06, top], [-HALF, back])]
        : []),
    ];
  });
  return union(...steps);
}

export function railing(): Solid {
  const posts = [-1.91, 0, 1.91].map((x) =>
    union(block(oak, 0.09, [0, 1.04]), tapered(oak, about(0.09), [1.04, 1.1], about(0.09), 0.05)).translate(
      x,
      0,
      0,
    ),
  );
  const balusters = [-4, -3, -2, -1, 1, 2, 3, 4].map((at) =>
    box(darkPlank, about(0.035, at * 0.382), [0.2, 0.9], about(0.035)),
  );
  return union(
    block(plank, 1.9, [0.88, 0.98], 0.07),
    block(plank, 1.9, [0.14, 0.22], 0.05),
    ...posts,
    ...balusters,
  );
}

/** The slab's underside is at 0, and the beams hang below it. */
export function ceiling(): Solid {
  return union(
    ...divide(about(HALF), 8).map((x, at) => box(at % 2 ? plank : darkPlank, x, [0, 0.05], about(HALF))),
    block(stone, HALF, [0.05, SLAB]),
    ...divide(about(HALF), 3).map(([from, to]) =>
      box(oak, about(HALF), [-0.2, 0], about(0.11, (from + to) / 2)),
    ),
  );
}
