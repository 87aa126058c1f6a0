import type { Material, Vec3 } from "../../../src/index.ts";
import { about, box, cylinder, hull, type Solid, turn, turned, union } from "../solids.ts";
import { FLOOR, PAINT } from "./style.ts";

// Props keep to the +x +z corner of their cell, so that a walker can always pass from any side to any other.

export function crate(side: number): Solid {
  const [half, panel] = [side / 2, side / 2 - 0.11];
  const panels = [0, 1, 2, 3].map((quarter) =>
    turn(box(PAINT.crate, about(panel), about(panel, half), [half - 0.04, side]), quarter),
  );
  const lid = box(PAINT.crate, about(panel), [side - 0.04, side + 1], about(panel));
  return box(PAINT.wood, about(half), [0, side], about(half))
    .subtract(union(...panels, lid))
    .translate(0, FLOOR, 0);
}

export function jar(): Solid {
  return turned(
    PAINT.clay,
    [
      [0.16, FLOOR],
      [0.33, 0.65],
      [0.14, 0.98],
      [0.2, 1.08],
    ],
    7,
  );
}

export function crates(): Solid {
  return union(crate(1.2).translate(1.25, 0, 1.25), crate(0.8).rotate(0, 15, 0).translate(0.1, 0, 1.4));
}

/** Cover for someone standing. */
export function crateStack(): Solid {
  return union(
    crate(1.2).translate(1.25, 0, 1.25),
    crate(1.2).translate(0, 0, 1.3),
    crate(1).rotate(0, 20, 0).translate(0.75, 1.18, 1.25),
  );
}

export function barrels(): Solid {
  const barrel = turned(
    PAINT.teal,
    [
      [0.32, FLOOR],
      [0.4, 0.7],
      [0.32, 1.2],
    ],
    8,
  );
  return union(barrel.translate(1.45, 0, 1.45), barrel.translate(0.6, 0, 1.5), jar().translate(1.5, 0, 0.65));
}

/** Cover for someone crouching. */
export function lowWall(): Solid {
  return union(
    box(PAINT.stone, [-0.4, 1.7], [FLOOR, 1.2], [0.9, 1.3]),
    box(PAINT.trim, [-0.46, 1.76], [1.2, 1.32], [0.84, 1.36]),
  );
}

/** A market stall under a striped awning. */
export function stall(paint: Material): Solid {
  const posts = [-0.5, 1.8].flatMap((x) =>
    [0.75, 1.8].map((z) => box(PAINT.wood, about(0.05, x), [FLOOR, z > 1 ? 2.7 : 2.48], about(0.05, z))),
  );
  const stripes = [0, 1, 2, 3, 4].map((stripe) => {
    const corners = [stripe, stripe + 1].flatMap((edge): Vec3[] => {
      const x = -0.62 + edge * 0.51;
      return [
        [x, 2.68, 1.92],
        [x, 2.74, 1.92],
        [x, 2.3, 0],
        [x, 2.36, 0],
      ];
    });
    return hull(stripe % 2 === 0 ? paint : PAINT.linen, corners);
  });
  const wares = [PAINT.gold, PAINT.leaf, PAINT.red].map((ware, index) =>
    box(ware, about(0.26, index * 0.7 - 0.05), [1, 1.14], [0.9, 1.5]),
  );
  return union(...posts, ...stripes, box(PAINT.crate, [-0.45, 1.75], [FLOOR, 1], [0.8, 1.75]), ...wares);
}

export function well(): Solid {
  const shaft = cylinder(PAINT.stone, 0.72, [FLOOR, 1], 8).subtract(cylinder(PAINT.stone, 0.52, [0.7, 2], 8));
  const frame = [-0.62, 0.62].map((x) => box(PAINT.wood, about(0.05, x), [1, 2.1], about(0.05)));
  const parts = [
    shaft,
    cylinder(PAINT.water, 0.52, [0.7, 0.8], 8),
    ...frame,
    box(PAINT.wood, about(0.75), [2.1, 2.2], about(0.06)),
  ];
  return union(...parts).translate(1.15, 0, 1.15);
}

export function banner(paint: Material): Solid {
  return union(
    cylinder(PAINT.stone, 0.25, [FLOOR, 1], 6),
    cylinder(PAINT.wood, 0.05, [1, 2.9], 5),
    box(paint, [-1, 0], [2.1, 2.8], about(0.02)),
  ).translate(1.6, 0, 1.6);
}

/** Two storeys tall. It leans from its corner to the middle of the cell, so that the crown stays inside. */
export function palm(): Solid {
  const spine: Vec3[] = [
    [1.3, FLOOR, 1.3],
    [1.1, 1.8, 1.1],
    [0.75, 3.4, 0.75],
    [0.15, 5, 0.15],
  ];
  const ringAt = ([x, y, z]: Vec3, radius: number): Vec3[] =>
    [0, 1, 2, 3, 4].map((step) => [
      x + radius * Math.cos(step * 0.4 * Math.PI),
      y,
      z + radius * Math.sin(step * 0.4 * Math.PI),
    ]);
  const trunk = spine
    .slice(1)
    .map((top, index) =>
      hull(PAINT.wood, [...ringAt(spine[index], 0.22 - index * 0.03), ...ringAt(top, 0.19 - index * 0.03)]),
    );
  const frond = (rise: number, reach: number): Solid => {
    const rib: Vec3[] = [
      [reach / 2, rise, 0],
      [reach / 2, rise - 0.16, 0.3],
      [reach / 2, rise - 0.16, -0.3],
    ];
    return union(
      hull(PAINT.leaf, [[0, 0.04, 0], [0, -0.08, 0], ...rib]),
      hull(PAINT.leaf, [[reach, rise - 0.65, 0], ...rib]),
    );
  };
  const crown = Array.from({ length: 9 }, (_, index) =>
    (index % 3 === 0 ? frond(0.8, 1.3) : frond(0.4, 1.78)).rotate(0, index * 40, 0),
  );
  const bed = cylinder(PAINT.stone, 0.55, [FLOOR, 1], 6).subtract(cylinder(PAINT.dust, 0.42, [0.92, 2], 6));
  return union(bed.translate(1.28, 0, 1.28), ...trunk, union(...crown).translate(0.15, 5, 0.15));
}
