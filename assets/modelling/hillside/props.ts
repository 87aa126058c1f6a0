import type { Material } from "../../../src/kit/mesh.ts";
import type { Vec3 } from "../../../src/topology/space.ts";
import { crate as arenaCrate } from "../arena/props.ts";
import { FLOOR as ARENA_FLOOR } from "../arena/style.ts";
import { about, box, cylinder, hull, type Range, type Solid, turned, union } from "../solids.ts";
import { HALF, PAINT } from "./style.ts";

/** Something that stands on y = 0, and the box that it collides as. None is low enough to be a step. */
export interface Obstacle {
  readonly solid: Solid;
  readonly bounds: readonly [x: Range, height: number, z: Range];
}

/** Against a wall on the -z side, a prop is no deeper than this, so that a lane of one cell stays open. */
const ALONG_WALL: Range = [-HALF, -HALF + 1];
const BACK = -HALF + 0.5;

export function crate(side: number, x = 0, y = 0, z = 0, angle = 0): Solid {
  return arenaCrate(side)
    .rotate(0, angle, 0)
    .translate(x, y - ARENA_FLOOR, z);
}

function barrel(x: number, z: number): Solid {
  const profile: [number, number][] = [
    [0.33, 0],
    [0.42, 0.55],
    [0.33, 1.1],
  ];
  const hoops = [0.25, 0.8].map((y) => cylinder(PAINT.iron, 0.4, [y, y + 0.06], 8));
  return union(turned(PAINT.wood, profile, 8), ...hoops).translate(x, 0, z);
}

/** A ball of leaves with few faces. */
export function bush(paint: Material, radius: number, [x, y, z]: Vec3): Solid {
  const profile: [number, number][] = [
    [0.55 * radius, -0.75 * radius],
    [radius, -0.1 * radius],
    [0.75 * radius, 0.55 * radius],
    [0.2 * radius, 0.85 * radius],
  ];
  return turned(paint, profile, 6).translate(x, y, z);
}

export function cypress(): Solid {
  const profile: [number, number][] = [
    [0.35, 0.5],
    [0.68, 1.5],
    [0.55, 3.4],
    [0.04, 5.8],
  ];
  return union(cylinder(PAINT.wood, 0.12, [0, 0.6], 5), turned(PAINT.cypress, profile, 6));
}

export function olive(): Solid {
  return union(
    cylinder(PAINT.wood, 0.15, [0, 2.2], 5),
    bush(PAINT.olive, 1.05, [0, 2.7, 0]),
    bush(PAINT.olive, 0.7, [0.55, 2.2, 0.4]),
    bush(PAINT.olive, 0.65, [-0.5, 2.3, -0.35]),
  );
}

/** A striped blind that slopes down towards +z. */
export function blind(paint: Material, half: number, [back, front]: Range, [low, high]: Range): Solid {
  const stripes = [0, 1, 2, 3, 4].map((stripe) =>
    hull(
      stripe % 2 === 0 ? paint : PAINT.linen,
      [stripe, stripe + 1].flatMap((edge): Vec3[] => {
        const x = half * (0.4 * edge - 1);
        return [
          [x, high, back],
          [x, high - 0.06, back],
          [x, low, front],
          [x, low - 0.12, front],
        ];
      }),
    ),
  );
  return union(...stripes);
}

function stall(paint: Material): Obstacle {
  const [back, front] = [-HALF + 0.1, -HALF + 0.95];
  const posts = [-0.85, 0.85].flatMap((x) =>
    [back, front].map((z) => box(PAINT.wood, about(0.04, x), [0, z === back ? 2.5 : 2.25], about(0.04, z))),
  );
  const wares = [PAINT.gold, PAINT.olive, PAINT.red].map((ware, at) =>
    box(ware, about(0.22, 0.55 * (at - 1)), [0.95, 1.1], about(0.28, BACK)),
  );
  const counter = box(PAINT.boards, about(0.85), [0, 0.95], [back, front]);
  const roof = blind(paint, 0.95, [-HALF + 0.02, front + 0.3], [2.2, 2.58]);
  return { solid: union(counter, roof, ...posts, ...wares), bounds: [about(0.9), 1.1, ALONG_WALL] };
}

export function trough(x: Range, z: Range): Solid {
  return union(
    box(PAINT.stone, x, [0, 0.8], z),
    box(PAINT.trim, [x[0] - 0.04, x[1] + 0.04], [0.8, 0.9], [z[0] - 0.04, z[1] + 0.04]),
  );
}

function banner(paint: Material): Obstacle {
  const solid = union(
    trough(about(0.3), about(0.3, BACK)),
    cylinder(PAINT.wood, 0.04, [0.9, 2.6], 5).translate(0, 0, BACK),
    box(paint, [0.04, 0.95], [1.8, 2.5], about(0.02, BACK)),
  );
  return { solid, bounds: [about(0.35), 0.9, [-HALF, BACK + 0.35]] };
}

/** Props with their backs to a wall on the -z side. */
export const BY_WALLS = {
  crates: {
    solid: union(crate(0.95, -0.4, 0, BACK), crate(0.7, 0.5, 0, BACK - 0.05, 12)),
    bounds: [about(0.9), 0.95, ALONG_WALL],
  },
  stack: {
    solid: union(crate(0.95, -0.49, 0, BACK), crate(0.95, 0.49, 0, BACK), crate(0.85, -0.2, 0.95, BACK, 8)),
    bounds: [about(0.97), 1.8, ALONG_WALL],
  },
  barrels: { solid: union(barrel(-0.43, BACK), barrel(0.43, BACK)), bounds: [about(0.85), 1.1, ALONG_WALL] },
  flowers: {
    solid: union(
      trough(about(0.85), [-HALF + 0.05, -HALF + 0.75]),
      bush(PAINT.olive, 0.42, [-0.42, 1.1, BACK - 0.1]),
      bush(PAINT.blossom, 0.38, [0.4, 1.08, BACK - 0.1]),
    ),
    bounds: [about(0.9), 1.2, [-HALF, -HALF + 0.8]],
  },
  "red-stall": stall(PAINT.red),
  "teal-stall": stall(PAINT.teal),
  "gold-banner": banner(PAINT.gold),
  "teal-banner": banner(PAINT.teal),
} satisfies Record<string, Obstacle>;

/** Props that stand free, with floor all round. They keep over a metre from their cell's corners, where a wall may end. */
export const IN_THE_OPEN = {
  box: { solid: crate(1), bounds: [about(0.5), 1, about(0.5)] },
  boxes: { solid: union(crate(1), crate(0.85, 0, 1, 0, 12)), bounds: [about(0.5), 1.85, about(0.5)] },
  barrier: {
    solid: trough(about(0.85), about(0.2)).scale([1, 1.3, 1]),
    bounds: [about(0.9), 1.17, about(0.25)],
  },
  tree: {
    solid: union(trough(about(0.46), about(0.46)), olive().translate(0, 0.8, 0)),
    bounds: [about(0.5), 0.9, about(0.5)],
  },
} satisfies Record<string, Obstacle>;
