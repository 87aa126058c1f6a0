import type { Material } from "../../../src/index.ts";
import { about, archway, box, cylinder, prism, type Solid, turn, turned, union } from "../solids.ts";
import { block, divide, shaft, tapered } from "./shapes.ts";
import { blue, brass, darkPlank, flame, green, iron, linen, oak, plank, red, steel } from "./style.ts";

/** Four copies, at plus and minus x and z. */
function atCorners(solid: Solid, x: number, z: number): Solid[] {
  return [-x, x].flatMap((atX) => [-z, z].map((atZ) => solid.translate(atX, 0, atZ)));
}

/** As `turned`, with the radius and height of each point in one flat list. */
function lathe(paint: Material, sides: number, ...profile: number[]): Solid {
  const points = profile.flatMap((radius, at): [number, number][] =>
    at % 2 ? [] : [[radius, profile[at + 1]]],
  );
  return turned(paint, points, sides);
}

export function barrel(): Solid {
  return union(
    lathe(darkPlank, 10, 0.35, 0, 0.44, 0.33, 0.44, 0.72, 0.35, 1.05),
    lathe(iron, 10, 0.405, 0.14, 0.43, 0.23),
    lathe(iron, 10, 0.43, 0.82, 0.405, 0.91),
  ).subtract(cylinder(plank, 0.3, [1.01, 2], 10));
}

export function crate(size = 0.9): Solid {
  const [half, panel] = [size / 2, size / 2 - 0.1];
  const recess = box(plank, about(panel), about(panel, half), [half - 0.04, size]);
  const brace = block(darkPlank, 0.05, about(panel * Math.SQRT2), 0.015)
    .rotate(0, 0, 45)
    .translate(0, half, half - 0.03);
  const sides = (solid: Solid): Solid[] => [0, 1, 2, 3].map((quarter) => turn(solid, quarter));
  const hollows = union(...sides(recess), block(plank, panel, [size - 0.04, size + 1]));
  return union(block(darkPlank, half, [0, size]).subtract(hollows), ...sides(brace));
}

export function crateStack(): Solid {
  return union(
    crate().translate(-0.47, 0, 0),
    crate().rotate(0, 6, 0).translate(0.5, 0, 0.03),
    crate(0.7).rotate(0, -16, 0).translate(-0.12, 0.9, 0),
  );
}

export function table(): Solid {
  return union(
    ...divide(about(0.5), 4).map((z, at) => box(at % 2 ? plank : darkPlank, about(1), [0.72, 0.8], z)),
    block(oak, 0.86, [0.6, 0.72], 0.38),
    ...atCorners(block(oak, 0.06, [0, 0.72]), 0.83, 0.35),
  );
}

export function chair(): Solid {
  return union(
    block(plank, 0.25, [0.42, 0.48]),
    ...atCorners(block(oak, 0.035, [0, 0.42]), 0.2, 0.2),
    ...[-0.2, 0.2].map((x) => box(oak, about(0.035, x), [0.48, 1.05], about(0.035, -0.2))),
    ...[0.7, 0.92].map((y) => box(plank, about(0.2), about(0.06, y), about(0.02, -0.2))),
  );
}

/** Its head is at -z. */
export function bed(): Solid {
  const end = (z: number, top: number): Solid =>
    union(
      block(darkPlank, 0.55, [0.2, top - 0.1], 0.03),
      ...[-0.55, 0.55].map((x) => block(oak, 0.055, [0, top]).translate(x, 0, 0)),
    ).translate(0, 0, z);
  return union(
    end(-1.05, 1.1),
    end(1.05, 0.72),
    block(darkPlank, 0.57, [0.2, 0.34], 1.05),
    block(linen, 0.52, [0.34, 0.5], 1.02),
    box(red, about(0.55), [0.34, 0.54], [-0.3, 1.02]),
    box(linen, about(0.56), [0.34, 0.56], [-0.46, -0.3]),
    tapered(linen, about(0.36), [0.5, 0.62], [-0.98, -0.58], 0.06),
  );
}

export function chest(): Solid {
  const trunk = (paint: Material, grow: number, half: number, x = 0): Solid =>
    turn(prism(paint, archway(0.32 + grow, [0, 0.72 + grow]), about(half, x)), 1);
  return union(
    trunk(darkPlank, 0, 0.52),
    ...[-0.36, 0.36].map((x) => trunk(iron, 0.02, 0.05, x)),
    block(oak, 0.53, [0.37, 0.41], 0.33),
    box(brass, about(0.07), [0.28, 0.46], [0.3, 0.36]),
  );
}

export function bookshelf(): Solid {
  const covers = [red, blue, linen, green, red, brass, blue];
  const shelves = [0.12, 0.62, 1.12, 1.62];
  const books = shelves.flatMap((y, shelf) =>
    Array.from({ length: [8, 6, 9, 5][shelf] }, (_, at) => {
      const x = (shelf % 2 ? -1 : 1) * (at * 0.135 - 0.6);
      const top = y + 0.26 + 0.04 * ((5 * at + shelf) % 3);
      return box(covers[(3 * shelf + at) % covers.length], about(0.06, x), [y, top], [-0.14, 0.14]);
    }),
  );
  const hollows = shelves.map((y) => box(oak, about(0.7), [y, y + 0.43], [-0.16, 1]));
  return union(
    block(darkPlank, 0.78, [0, 2.12], 0.22).subtract(union(...hollows)),
    box(oak, about(0.82), [2.12, 2.2], [-0.22, 0.26]),
    ...books,
  );
}

export function candle(): Solid {
  return union(
    lathe(brass, 8, 0.08, 0, 0.08, 0.015, 0.02, 0.04, 0.02, 0.09, 0.05, 0.11),
    cylinder(linen, 0.03, [0.11, 0.27], 8),
    lathe(flame, 5, 0.006, 0.27, 0.022, 0.3, 0.002, 0.36),
  );
}

export function bottle(): Solid {
  return union(
    lathe(green, 8, 0.06, 0, 0.075, 0.04, 0.075, 0.17, 0.027, 0.24, 0.027, 0.32),
    cylinder(plank, 0.02, [0.32, 0.35], 8),
  );
}

/** The back of its bracket is at z = 0. */
export function torch(): Solid {
  const brand = union(
    lathe(oak, 6, 0.025, -0.3, 0.045, 0.2),
    lathe(iron, 6, 0.05, 0.14, 0.095, 0.26),
    lathe(flame, 6, 0.06, 0.26, 0.1, 0.35, 0.005, 0.58),
  );
  return union(
    box(iron, about(0.08), about(0.17), [0, 0.03]),
    box(iron, about(0.02), about(0.02), [0, 0.17]),
    brand.rotate(16, 0, 0).translate(0, 0, 0.17),
  );
}

/** It hangs down from its rod, with its back at z = 0. */
export function banner(cloth: Material): Solid {
  const pennant = (paint: Material, half: number, length: number, front: number): Solid =>
    prism(
      paint,
      [
        [-half, 0],
        [-half, 0.55 * half - length],
        [0, -length],
        [half, 0.55 * half - length],
        [half, 0],
      ],
      [0.02, front],
    );
  const emblem = box(brass, about(0.15), about(0.15), [0.03, 0.06]).rotate(0, 0, 45).scale([1, 1.4, 1]);
  return union(
    box(oak, about(0.6), about(0.035), [0, 0.08]),
    pennant(brass, 0.48, 1.7, 0.04),
    pennant(cloth, 0.42, 1.63, 0.05),
    emblem.translate(0, -0.72, 0),
  );
}

export function knight(): Solid {
  const limbs = [-1, 1].flatMap((side) => [
    shaft(steel, 0.085, [0, 0.8], 0.03).translate(0.12 * side, 0, 0),
    box(iron, about(0.09, 0.12 * side), [0, 0.1], [-0.1, 0.18]),
    shaft(steel, 0.065, [0.85, 1.35], 0.02).translate(0.31 * side, 0, 0),
    tapered(steel, about(0.11, 0.3 * side), [1.32, 1.46], about(0.12), 0.04),
  ]);
  const visor = box(iron, about(0.1), [1.61, 1.65], [0.06, 1]);
  return union(
    ...limbs,
    block(blue, 0.23, [0.68, 1.44], 0.14),
    block(oak, 0.24, [0.9, 0.98], 0.15),
    lathe(steel, 8, 0.15, 1.44, 0.15, 1.7, 0.05, 1.8).subtract(visor),
    box(red, about(0.025), [1.76, 1.9], [-0.16, 0.05]),
    box(steel, about(0.03, 0.31), [0.98, 1.75], about(0.012, 0.11)),
    box(brass, about(0.1, 0.31), [0.94, 0.98], [0.04, 0.14]),
  );
}
