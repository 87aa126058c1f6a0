import type { Vec2 } from "manifold-3d";
import { Color } from "three";
import type { Material } from "../../src/index.ts";
import type { KitDesign } from "./design.ts";
import { cone, house, PAINT, placed, tower } from "./land/scenery.ts";
import { about, box, cylinder, material, meshOf, prism, type Solid, turned, union } from "./solids.ts";

const ink = material("ink", "#23283a");
const gold = material("gold", "#f5c132");
const blade = material("blade", "#e3e8ee");

/** A pen's way over a grid of 3 by 5 points, which are numbered in rows from the top left, in hexadecimal. */
const DIGITS = ["31dce", "0159ce", "0157bdc", "0682e", "2067bdc", "20ce86", "025d", "68ec028", "8602ec"];

function stroke(paint: Material, [from, to]: readonly Vec2[], half: number, top: number): Solid {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const degrees = (-Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  const ends = [from, to].map(([x, z]) => placed(cylinder(paint, half, [0, top], 8), [x, 0, z]));
  return union(
    placed(box(paint, [0, length], [0, top], about(half)), [from[0], 0, from[1]], degrees),
    ...ends,
  );
}

export function digitsKit(): KitDesign {
  const modules = DIGITS.map((path, index) => {
    const points = [...path].map((digit): Vec2 => {
      const point = Number.parseInt(digit, 16);
      return [((point % 3) - 1) * 0.15, (Math.floor(point / 3) - 2) * 0.13];
    });
    const paint = material(
      `tile ${index + 1}`,
      `#${new Color().setHSL(index / 9, 0.6, 0.72).getHexString()}`,
    );
    const strokes = points.slice(1).map((to, at) => stroke(ink, [points[at], to], 0.045, 0.13));
    const mesh = meshOf(union(box(paint, about(0.47), [0, 0.1], about(0.47)), ...strokes));
    return { name: String(index + 1), mesh };
  });
  return {
    name: "digits",
    files: "one",
    settings: { cellSize: [1, 1, 1], pivot: [0, 0, 0], turns: false, layout: "flat" },
    modules,
  };
}

function sword(): Solid {
  const edge = prism(
    blade,
    [
      [-0.14, 0.55],
      [0.14, 0.55],
      [0.14, 1.7],
      [0, 2],
      [-0.14, 1.7],
    ],
    about(0.05),
  );
  return union(
    edge,
    box(gold, about(0.38), [0.45, 0.58], about(0.09)),
    box(PAINT.bark, about(0.07), [0, 0.5], about(0.07)),
  );
}

function campfire(): Solid {
  const logs = [0, 60, 120].map((degrees) =>
    placed(box(PAINT.bark, about(0.8), [0, 0.22], about(0.12)), [0, 0, 0], degrees),
  );
  return union(...logs, cone(material("flame", "#ff8a2a", true), 0.5, [0.2, 1.4], 5));
}

export function encountersKit(): KitDesign {
  const crossed = union(
    ...[1, -1].map((way) =>
      sword()
        .rotate(0, 0, 32 * way)
        .translate(0.55 * way, 0, 0.06 * way),
    ),
  );
  const chest = union(
    box(PAINT.bark, about(0.7), [0, 0.85], about(0.45)),
    ...[-0.45, 0.45].map((x) => box(gold, about(0.1, x), [0, 0.9], about(0.5))),
    box(gold, about(0.12), [0.4, 0.65], about(0.52)),
  );
  const crystal = turned(
    material("crystal", "#c9a6ff"),
    [
      [0.02, 0],
      [0.55, 0.9],
      [0.02, 1.9],
    ],
    5,
  );
  const keep = union(
    tower(ink, PAINT.tiles, 0.6, 2),
    ...[-0.85, 0.85].map((x) => placed(tower(ink, PAINT.tiles, 0.35, 1.3), [x, 0, 0])),
  );
  const flag = union(
    cylinder(PAINT.bark, 0.07, [0, 2.1], 5),
    prism(
      PAINT.snow,
      [
        [0, 1.3],
        [1.1, 1.7],
        [0, 2.1],
      ],
      about(0.03),
    ),
  );
  const kinds: [name: string, colour: string, figure: Solid, weight: number][] = [
    ["start", "#3ecf7a", flag, 0],
    ["fight", "#7d8aa3", sword(), 4],
    ["elite", "#e2503b", crossed, 1.5],
    ["event", "#7a4fd0", crystal, 2],
    ["shop", "#2f9be0", house(PAINT.plaster, PAINT.tiles, [0.65, 0.85, 0.6]), 1],
    ["treasure", "#f0b429", chest, 1],
    ["rest", "#5fa556", campfire(), 1.2],
    ["boss", "#8c1d2f", keep, 0],
  ];
  const base = (name: string, colour: string): Solid =>
    union(cylinder(PAINT.stone, 1.55, [0, 0.25], 16), cylinder(material(name, colour), 1.35, [0, 0.4], 16));
  return {
    name: "encounters",
    files: "one",
    settings: { cellSize: [4, 4, 4], pivot: [0, 0, 0], turns: false, layout: "flat" },
    modules: [
      ...kinds.map(([name, colour, figure, weight]) => ({
        name,
        mesh: meshOf(union(base(name, colour), figure.translate(0, 0.39, 0))),
        tags: ["encounter"],
        weight,
      })),
      { name: "trail", mesh: meshOf(box(PAINT.track, about(2), [0, 0.1], about(0.22))), pass: "links" },
    ],
  };
}
