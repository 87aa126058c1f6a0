import type { BuildingRole } from "../../../src/kit/buildings/building-set.ts";
import type { Material, Mesh } from "../../../src/kit/mesh.ts";
import type { Vec3 } from "../../../src/topology/space.ts";
import type { PartDesign } from "../design.ts";
import {
  about,
  archway,
  box,
  cylinder,
  hull,
  meshOf,
  prism,
  type Range,
  type Solid,
  union,
} from "../solids.ts";
import { fronts, windows } from "./facades.ts";
import { bush, crate, cypress, olive, trough } from "./props.ts";
import { roofs } from "./roofs.ts";
import { face, HALF, level, PAINT, STYLES, upright } from "./style.ts";

const WALL_HEIGHTS = [1, 2, 3, 6];
const HOUSE_STOREY = 3;
/** A wall is a face. It collides as a slab this thick behind that. */
const THICKNESS = 0.3;
const PARAPET = { half: 0.14, height: 1.05 };

function part(role: BuildingRole, name: string, mesh: Mesh, more: Partial<PartDesign> = {}): PartDesign {
  return { name, role, mesh, ...more };
}

function block(x: Range, y: Range, z: Range): Mesh {
  return meshOf(box(PAINT.stone, x, y, z));
}

/** The -x -z half of a cell. */
function wedge(paint: Material, heights: Range): Solid {
  return hull(
    paint,
    heights.flatMap((y): Vec3[] => [
      [-HALF, y, -HALF],
      [HALF, y, -HALF],
      [-HALF, y, HALF],
    ]),
  );
}

function walls(style: string, plaster: Material): PartDesign[] {
  return WALL_HEIGHTS.flatMap((height) => {
    const diagonal = face(plaster, [
      [-HALF, 0, HALF],
      [HALF, 0, -HALF],
      [HALF, height, -HALF],
      [-HALF, height, HALF],
    ]);
    return [
      part("wall", `${style}-wall-${height}`, [upright(plaster, about(HALF), [0, height])], {
        style,
        collision: block(about(HALF), [0, height], [-THICKNESS, 0]),
      }),
      part("diagonal-wall", `${style}-diagonal-${height}`, [diagonal], {
        style,
        collision: meshOf(wedge(plaster, [0, height])),
      }),
    ];
  });
}

function doorway(style: string, plaster: Material): PartDesign {
  const [half, head] = [0.92, 2.6];
  const opening = prism(PAINT.trim, archway(half, [-1, head], 8), about(1));
  const frame = prism(PAINT.trim, archway(half + 0.14, [0, head + 0.14], 8), [-THICKNESS - 0.04, 0.05]);
  const wall = box(plaster, about(HALF), [0, HOUSE_STOREY], [-THICKNESS, 0]);
  const gap = box(PAINT.stone, about(half), [-1, head - 0.3], about(1));
  return part(
    "doorway",
    `${style}-doorway`,
    meshOf(union(wall, frame).subtract(opening), [0, HOUSE_STOREY]),
    {
      style,
      collision: meshOf(wall.subtract(gap)),
    },
  );
}

/** Courses of stone, two to a metre. All have their corners on one grid, which leaves no cracks between them. */
function footing(height: number): PartDesign {
  const joints = [-HALF, -0.55, 0.1, 0.6, HALF];
  const mesh = Array.from({ length: 2 * height }, (_, course) => {
    return joints.slice(1).map((to, at) => {
      const paint = (at + 3 * course) % 5 === 1 ? PAINT.darkStone : PAINT.stone;
      return upright(paint, [joints[at], to], [course / 2, (course + 1) / 2]);
    });
  });
  return part("footing", `footing-${height}`, mesh.flat(), {
    collision: block(about(HALF), [0, height], [-THICKNESS, 0]),
  });
}

/** It is a little longer than a cell, which closes the corners. */
function parapet(role: BuildingRole, height: number): PartDesign {
  const { half } = PARAPET;
  const solid = union(
    box(PAINT.stone, about(HALF + half), [-0.15, height - 0.1], about(half)),
    box(PAINT.trim, about(HALF + half + 0.03), [height - 0.1, height], about(half + 0.03)),
  );
  return part(role, role, meshOf(solid), { collision: block(about(HALF + half), [0, height], about(half)) });
}

function ceiling(): PartDesign {
  const beams = [-0.62, 0.62].map((x) => box(PAINT.wood, about(0.1, x), [-0.3, -0.12], about(HALF - 0.01)));
  const slab = box(PAINT.trim, about(HALF - 0.002), [-0.12, -0.002], about(HALF - 0.002));
  return part("ceiling", "ceiling", meshOf(union(slab, ...beams)), {
    collision: block(about(HALF), [-0.3, 0], about(HALF)),
  });
}

function planter(): PartDesign {
  const solid = union(
    wedge(PAINT.stone, [0, 1]),
    wedge(PAINT.grass, [1, 1.05]),
    bush(PAINT.olive, 0.6, [-0.5, 1.35, -0.5]),
    bush(PAINT.blossom, 0.35, [0.35, 1.2, -0.85]),
  );
  return part("planter", "planter", meshOf(solid, [0]), { collision: meshOf(wedge(PAINT.stone, [0, 2])) });
}

/** Each fills a cell, and is too high to climb. */
function monuments(): PartDesign[] {
  const base = trough(about(HALF - 0.04), about(HALF - 0.04));
  const quarters = [-0.62, 0.62].flatMap((x) => [-0.62, 0.62].map((z) => crate(1.22, x, 0, z)));
  const solids = {
    goods: [union(...quarters, crate(1.2, -0.58, 1.22, -0.55), crate(1, 0.6, 1.22, 0.2, 15)), 2.4],
    fountain: [
      union(
        base.subtract(box(PAINT.water, about(HALF - 0.25), [0.7, 2], about(HALF - 0.25))),
        cylinder(PAINT.trim, 0.22, [0.6, 2.1], 8),
        cylinder(PAINT.trim, 0.6, [1.45, 1.6], 8),
      ),
      0.9,
    ],
    "tree-bed": [
      union(base, box(PAINT.grass, about(1), [0.9, 0.94], about(1)), olive().translate(0, 0.9, 0)),
      0.9,
    ],
  } as const;
  return Object.entries(solids).map(([name, [solid, height]]) =>
    part("monument", name, meshOf(solid, [0]), { collision: block(about(HALF), [0, height], about(HALF)) }),
  );
}

export function buildings(): PartDesign[] {
  const facades = (style?: string, paint?: Material): PartDesign[] =>
    (["front", "window"] as const).flatMap((role) =>
      Object.entries((role === "front" ? fronts : windows)(paint)).map(([name, [mesh, weight]]) =>
        part(role, style ? `${style}-${name}` : name, mesh, { style, weight }),
      ),
    );
  return [
    ...Object.entries(STYLES).flatMap(([style, [plaster, paint]]) => [
      ...walls(style, plaster),
      doorway(style, plaster),
      ...facades(style, paint),
    ]),
    ...facades(),
    ...roofs(),
    ...[1, 2, 3].map(footing),
    parapet("parapet", PARAPET.height),
    parapet("stair-parapet", PARAPET.height + 1),
    ceiling(),
    planter(),
    ...monuments(),
    part("ground", "grass", [level(PAINT.grass, 0)], { weight: 3 }),
    part("ground", "dry-grass", [level(PAINT.dryGrass, 0)]),
    part("tree", "cypress", meshOf(cypress().translate(0.3, 0, 0.2), [0])),
    part("tree", "olive", meshOf(olive(), [0]), { weight: 1.4 }),
    part(
      "tree",
      "shrub",
      meshOf(union(bush(PAINT.cypress, 0.6, [0.4, 0.4, 0.3]), bush(PAINT.olive, 0.45, [-0.4, 0.3, -0.2]))),
    ),
  ];
}
