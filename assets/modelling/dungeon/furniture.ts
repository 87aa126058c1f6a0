import type { Material, Vec3 } from "../../../src/index.ts";
import { about, box, cylinder, hull, type Solid, turn, turned, union } from "../solids.ts";
import type { Item } from "./modules.ts";
import { banner, barrels, brazier } from "./props.ts";
import {
  cloth,
  coping,
  crimson,
  FLOOR,
  flame,
  gold,
  INNER,
  iron,
  paper,
  plank,
  trim,
  wood,
} from "./style.ts";

// Furniture stands by the wall at -x, and in a corner also by the wall at -z. It keeps 0.7 m from the cell's
// middle lines where they lead to an open side. No top is within a step of the floor or of the top of a wall.

function bookcase(): Solid {
  const front = -INNER + 0.42;
  const paints: Material[] = [crimson, cloth, paper, plank];
  const rows = [0, 1, 2].map((row) => FLOOR + 0.5 + row * 0.53);
  const gaps = rows.map((y) => box(wood, [-INNER + 0.06, 0], [y, y + 0.45], about(1)));
  const books = rows.flatMap((y, row) =>
    [0, 1, 2, 3].map((run) => {
      const mix = run * 3 + row * 5;
      const from = -0.97 + run * 0.49;
      return box(
        paints[(run + row * 3) % 4],
        [-INNER + 0.06, front - 0.06],
        [y, y + 0.26 + 0.04 * (mix % 4)],
        [from, from + 0.28 + 0.08 * ((mix + run) % 3)],
      );
    }),
  );
  return union(box(wood, [-INNER, front], [FLOOR, 2.3], about(1.08)).subtract(union(...gaps)), ...books);
}

function candle([x, y, z]: Vec3): Solid {
  const tip = turned(
    flame,
    [
      [0.05, 0.24],
      [0.01, 0.4],
    ],
    4,
  );
  return union(cylinder(paper, 0.05, [0, 0.24], 4), tip).translate(x, y, z);
}

function table(): Solid {
  const legs = [-1.5, -0.95].flatMap((x) =>
    [-0.8, 0.8].map((z) => box(wood, about(0.05, x), [FLOOR, 0.95], about(0.05, z))),
  );
  return union(
    box(plank, [-1.6, -0.85], [0.95, 1.03], about(0.95)),
    ...legs,
    box(paper, [-1.3, -0.98], [1.03, 1.06], [-0.3, 0.2]),
    box(crimson, [-1.5, -1.2], [1.03, 1.17], [-0.8, -0.55]),
    candle([-1.3, 1.03, 0.6]),
  );
}

function sarcophagus(): Solid {
  const ring = (y: number, inset: number): Vec3[] =>
    [-1.6 + inset, -0.8 - inset].flatMap((x) => [-1, 1].map((end): Vec3 => [x, y, end * (1.1 - inset)]));
  return union(
    box(trim, [-1.54, -0.86], [FLOOR, 1.05], about(1.04)),
    hull(coping, [...ring(1.05, 0), ...ring(1.17, 0), ...ring(1.35, 0.2)]),
    box(gold, about(0.04, -1.2), [1.3, 1.38], about(0.6)),
    box(gold, about(0.17, -1.2), [1.3, 1.38], about(0.04, -0.3)),
  );
}

function urn(x: number, z: number, height: number): Solid {
  const profile: [number, number][] = [
    [0.14, 0],
    [0.3, 0.6 * height],
    [0.13, 0.87 * height],
    [0.2, height],
  ];
  return turned(iron, profile, 6).translate(x, FLOOR, z);
}

function obelisk(): Solid {
  const needle = turned(
    coping,
    [
      [0.3, 0.9],
      [0.18, 2.1],
      [0.01, 2.35],
    ],
    4,
  ).rotate(0, 45, 0);
  return union(box(trim, about(0.32), [FLOOR, 0.9], about(0.32)), needle).translate(-1.15, 0, -1.15);
}

function crate(size: number, [x, y, z]: Vec3): Solid {
  const [half, panel] = [size / 2, size / 2 - 0.09];
  const sides = [0, 1, 2, 3].map((side) =>
    turn(box(plank, about(panel), about(panel), [half - 0.03, size]), side),
  );
  const lid = box(plank, about(panel), [half - 0.03, size], about(panel));
  return box(wood, about(half), about(half), about(half))
    .subtract(union(...sides, lid))
    .translate(x, y + half, z);
}

export function carpet(): Solid {
  const layer = (paint: Material, half: number): Solid =>
    box(paint, about(half), [FLOOR, FLOOR + 0.02], about(half));
  const border = layer(plank, 1.4).subtract(box(plank, about(1.25), [0, 1], about(1.25)));
  const lozenge = layer(plank, 0.45).rotate(0, 45, 0);
  const pattern = union(border, lozenge);
  return union(layer(crimson, 1.55).subtract(pattern), pattern);
}

export interface Furnishing {
  readonly name: string;
  readonly tags: readonly string[];
  readonly items: readonly Item[];
}

export function sideFurnishings(): Furnishing[] {
  const crates = [
    crate(0.8, [-1.2, FLOOR, -0.45]),
    crate(0.8, [-1.22, FLOOR, 0.45]),
    crate(0.7, [-1.25, 1, -0.15]),
  ];
  const braziers = [-0.95, 0.95].map((z): Item => ["brazier", brazier().translate(0, 0, z)]);
  return [
    { name: "shelves", tags: ["library"], items: [["bookcase", bookcase()]] },
    {
      name: "table",
      tags: ["library"],
      items: [
        ["table", table()],
        ["banner", banner().translate(0, 0.15, 0)],
      ],
    },
    { name: "sarcophagus", tags: ["crypt", "cover"], items: [["sarcophagus", sarcophagus()]] },
    { name: "braziers", tags: ["crypt"], items: [...braziers, ["banner", banner()]] },
    { name: "crates", tags: ["store", "cover"], items: [["crates", union(...crates)]] },
  ];
}

export function cornerFurnishings(): Furnishing[] {
  const crates = [
    crate(0.8, [-1.13, FLOOR, -1.13]),
    crate(0.65, [-1.17, 1, -1.15]),
    crate(0.7, [-0.25, FLOOR, -1.25]),
  ];
  return [
    {
      name: "shelves",
      tags: ["library"],
      items: [
        ["bookcase", bookcase()],
        ["table", turn(table(), 3).translate(0.1, 0, 0)],
      ],
    },
    {
      name: "urns",
      tags: ["crypt"],
      items: [
        ["obelisk", obelisk()],
        ["urn", urn(-1.25, -0.3, 0.9)],
        ["urn", urn(-0.3, -1.25, 0.75)],
      ],
    },
    {
      name: "crates",
      tags: ["store", "cover"],
      items: [
        ["crates", union(...crates)],
        ["barrels", barrels().translate(0, 0, 0.25)],
      ],
    },
  ];
}
