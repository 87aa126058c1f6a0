import type { Material, Vec3 } from "../../../src/index.ts";
import { Random } from "../../../src/solver/index.ts";
import { about, box, cylinder, hull, material, prism, type Solid, turned, union } from "../solids.ts";

export const PAINT = {
  ocean: material("ocean", "#1f77b8"),
  sea: material("sea", "#2b9bd0"),
  shallows: material("shallows", "#5fd0dc"),
  foam: material("foam", "#e6fbf7"),
  sand: material("sand", "#f0dca0"),
  earth: material("earth", "#a97b4c"),
  grass: material("grass", "#8cc653"),
  moor: material("moor", "#5fa556"),
  rock: material("rock", "#8d8a8c"),
  crag: material("crag", "#a9a5a3"),
  snow: material("snow", "#f5f9fc"),
  track: material("track", "#e2c48c"),
  wheat: material("wheat", "#ecc54a"),
  bark: material("bark", "#7a5233"),
  leaves: material("leaves", "#4ea343"),
  lime: material("lime", "#79bd3c"),
  autumn: material("autumn", "#e59a35"),
  needles: material("needles", "#27724f"),
  plaster: material("plaster", "#f6eedc"),
  stone: material("stone", "#cfc8bb"),
  tiles: material("tiles", "#d2593a"),
  slate: material("slate", "#4d5a70"),
};

export function placed(solid: Solid, [x, y, z]: Vec3, degrees = 0, scale = 1): Solid {
  return solid.scale(scale).rotate(0, degrees, 0).translate(x, y, z);
}

export function cone(
  paint: Material,
  radius: number,
  [bottom, top]: readonly number[],
  sides: number,
): Solid {
  const rim = Array.from({ length: sides }, (_, at): Vec3 => {
    const angle = (2 * Math.PI * (at + 0.5)) / sides;
    return [radius * Math.cos(angle), bottom, radius * Math.sin(angle)];
  });
  return hull(paint, [...rim, [0, top, 0]]);
}

/** About 2.5 m high, as is `pine`. */
export function tree(paint = PAINT.leaves): Solid {
  const crown = turned(
    paint,
    [
      [0.45, 0.7],
      [0.9, 1.3],
      [0.75, 2],
      [0.25, 2.4],
    ],
    5,
  );
  return union(cylinder(PAINT.bark, 0.14, [-0.1, 0.8], 3), crown);
}

export function pine(): Solid {
  return union(
    cylinder(PAINT.bark, 0.13, [-0.1, 0.6], 3),
    cone(PAINT.needles, 0.8, [0.5, 2], 5),
    cone(PAINT.needles, 0.55, [1.45, 2.9], 5),
  );
}

export function boulder(seed: number, paint = PAINT.rock): Solid {
  const random = new Random(seed);
  const around = (count: number, radius: number, y: number): Vec3[] =>
    Array.from({ length: count }, (_, at) => {
      const [angle, reach] = [
        (2 * Math.PI * (at + 0.6 * random.next())) / count,
        radius * (0.75 + 0.25 * random.next()),
      ];
      return [reach * Math.cos(angle), y * (0.8 + 0.4 * random.next()), reach * Math.sin(angle)];
    });
  return hull(paint, [...around(6, 1, -0.05), ...around(4, 0.55, 0.75)]);
}

/** A peak of this radius and height, with snow from `snowLine` up. */
export function mountain(seed: number, radius: number, height: number, snowLine: number): Solid {
  const random = new Random(seed);
  const ring = (count: number, share: number, y: number): Vec3[] =>
    Array.from({ length: count }, (_, at) => {
      const [angle, reach] = [
        (2 * Math.PI * (at + 0.6 * random.next())) / count,
        radius * share * (0.8 + 0.2 * random.next()),
      ];
      return [reach * Math.cos(angle), y * height * (0.8 + 0.4 * random.next()), reach * Math.sin(angle)];
    });
  const points: Vec3[] = [...ring(8, 1, -0.01), ...ring(5, 0.62, 0.48), [0.1 * radius, height, 0]];
  const above = box(PAINT.snow, about(99), [snowLine, 99], about(99)).rotate(7, 0, 9);
  return union(hull(PAINT.crag, points).subtract(above), hull(PAINT.snow, points).intersect(above));
}

/** A gabled house with its ridge along z. */
export function house(wall: Material, roof: Material, [halfX, eaves, halfZ]: Vec3, pitch = 0.85): Solid {
  const [ridge, lip] = [eaves + halfX * pitch, 0.14 * Math.min(halfX, 1.8)];
  const drop = eaves - lip * pitch;
  return union(
    prism(
      wall,
      [
        [-halfX, -0.05],
        [halfX, -0.05],
        [halfX, eaves],
        [0, ridge],
        [-halfX, eaves],
      ],
      about(halfZ),
    ),
    prism(
      roof,
      [
        [-halfX - lip, drop],
        [0, ridge - 0.02],
        [halfX + lip, drop],
        [halfX + lip, drop + lip],
        [0, ridge + lip],
        [-halfX - lip, drop + lip],
      ],
      about(halfZ + lip),
    ),
  );
}

export function tower(wall: Material, roof: Material, radius: number, height: number): Solid {
  return union(
    cylinder(wall, radius, [-0.05, height], 8),
    cone(roof, radius * 1.3, [height, height + 2.2 * radius], 8),
  );
}

export function sailingBoat(): Solid {
  const deck: Vec3[] = [
    [1.4, 0.45, 0],
    [0.4, 0.35, 0.5],
    [0.4, 0.35, -0.5],
    [-1.1, 0.4, 0.4],
    [-1.1, 0.4, -0.4],
  ];
  return union(
    hull(PAINT.bark, [...deck, ...deck.map(([x, , z]): Vec3 => [x * 0.75, -0.05, z * 0.6])]),
    prism(
      PAINT.snow,
      [
        [-1, 0.6],
        [0.15, 0.6],
        [0.15, 2.6],
      ],
      about(0.04),
    ),
    prism(
      PAINT.tiles,
      [
        [0.3, 0.6],
        [1.2, 0.6],
        [0.3, 2.1],
      ],
      about(0.04),
    ),
  );
}

/** Spots at least `gap` apart, within `radius` of the centre, where `isFree`. */
export function scatter(
  seed: number,
  radius: number,
  gap: number,
  isFree: (x: number, z: number) => boolean = () => true,
): [x: number, z: number, chance: number][] {
  const random = new Random(seed);
  const spots: [number, number, number][] = [];
  for (let tries = 0; tries < 200; tries++) {
    const [x, z] = [(random.next() * 2 - 1) * radius, (random.next() * 2 - 1) * radius];
    const isClear = spots.every((spot) => Math.hypot(spot[0] - x, spot[1] - z) >= gap);
    if (Math.hypot(x, z) <= radius && isClear && isFree(x, z)) spots.push([x, z, random.next()]);
  }
  return spots;
}

export function grove(
  spots: ReturnType<typeof scatter>,
  height: number,
  kinds: readonly Solid[],
  scale = 1,
): Solid {
  return union(
    ...spots.map(([x, z, chance], at) =>
      placed(kinds[at % kinds.length], [x, height, z], chance * 360, scale * (0.75 + 0.4 * chance)),
    ),
  );
}
