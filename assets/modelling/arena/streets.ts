import type { Material } from "../../../src/index.ts";
import type { ModuleDesign } from "../design.ts";
import {
  about,
  box,
  cylinder,
  meshOf,
  prism,
  type Range,
  type Solid,
  storeyOf,
  turn,
  union,
} from "../solids.ts";
import { banner, barrels, crateStack, crates, lowWall, palm, stall, well } from "./props.ts";
import { FLOOR, PAINT, REACH, STOREY, slab } from "./style.ts";

const PAVED: Range = [FLOOR, FLOOR + 0.02];
const PAINTED: Range = [FLOOR, FLOOR + 0.04];

/** Four flagstones, clear of the cell's edge: paving shows the same socket as sand. */
function paved(paint: Material): Solid {
  return union(
    slab(),
    ...[0, 1, 2, 3].map((quarter) => turn(box(paint, [0.03, REACH], PAVED, [0.03, REACH]), quarter)),
  );
}

/** What is left of older paving. */
function worn(): Solid {
  const stones = [
    [-1.1, -0.9, 0.42],
    [-0.35, -1.15, 0.26],
    [0.9, 0.7, 0.34],
    [1.2, 1.35, 0.2],
  ];
  return union(
    slab(),
    ...stones.map(([x, z, half]) => box(PAINT.dust, about(half, x), PAVED, about(half * 0.75, z))),
  );
}

export function ring(paint: Material): Solid {
  return cylinder(paint, 1.7, PAINTED, 16).subtract(cylinder(paint, 1.45, [0, 1], 16));
}

/** Drawn with y up, and laid on the ground to be read from above with +z down. */
function letter(paint: Material, outline: [number, number][], holes: [number, number][][]): Solid {
  const cuts = holes.map((hole) => prism(paint, hole, [0, 1]));
  return prism(paint, outline, PAINTED)
    .subtract(union(...cuts))
    .rotate(-90, 0, 0);
}

export function letterA(): Solid {
  const outline: [number, number][] = [
    [-0.85, -0.85],
    [-0.45, -0.85],
    [-0.3, -0.45],
    [0.3, -0.45],
    [0.45, -0.85],
    [0.85, -0.85],
    [0.2, 0.95],
    [-0.2, 0.95],
  ];
  return letter(PAINT.red, outline, [
    [
      [-0.18, -0.12],
      [0.18, -0.12],
      [0, 0.42],
    ],
  ]);
}

export function letterB(): Solid {
  const outline: [number, number][] = [
    [-0.6, -0.9],
    [0.4, -0.9],
    [0.7, -0.6],
    [0.7, -0.2],
    [0.48, 0.03],
    [0.65, 0.25],
    [0.65, 0.62],
    [0.37, 0.9],
    [-0.6, 0.9],
  ];
  const hole = (y: number): [number, number][] => [
    [-0.25, y],
    [0.3, y],
    [0.3, y + 0.38],
    [-0.25, y + 0.38],
  ];
  return letter(PAINT.blue, outline, [hole(-0.56), hole(0.2)]);
}

/** A ground's plain module, and one for each prop. The ground's name is their tag, by which a scene dresses its zones. */
function furnished(
  ground: string,
  floor: Solid,
  plainWeight: number,
  props: Record<string, readonly [Solid, number]>,
): ModuleDesign[] {
  const category = "ground";
  return [
    { name: ground, mesh: meshOf(floor), tags: [ground], category, weight: plainWeight },
    ...Object.entries(props).map(([name, [prop, weight]]) => ({
      name: `${ground}-${name}`,
      mesh: meshOf(storeyOf(union(floor, prop), 0, STOREY, PAINT.wood)),
      tags: [ground, "cover"],
      category,
      weight,
    })),
  ];
}

export function streets(): ModuleDesign[] {
  const landmark = (name: string, tags: string[], ...parts: Solid[]): ModuleDesign => ({
    name,
    mesh: meshOf(union(...parts)),
    tags,
    weight: 0.05,
    turns: false,
  });
  const spawn = (team: string, paint: Material): ModuleDesign =>
    landmark(
      `spawn-${team}`,
      ["spawn", team],
      paved(PAINT.paving),
      ring(paint),
      cylinder(paint, 0.8, PAINTED, 16),
      banner(paint),
    );
  const camp = (team: string, paint: Material): ModuleDesign[] =>
    furnished(team, paved(PAINT.paving), 3, {
      banner: [banner(paint), 1.5],
      crates: [crates(), 1],
      palm: [palm(), 0.8],
    });
  const site = (
    name: string,
    paint: Material,
    extra: Record<string, readonly [Solid, number]>,
  ): ModuleDesign[] =>
    furnished(name, paved(paint), 2, { stack: [crateStack(), 3], crates: [crates(), 2], ...extra });
  return [
    ...furnished("street", slab(), 5, {
      crates: [crates(), 0.8],
      stack: [crateStack(), 0.5],
      barrels: [barrels(), 0.6],
      palm: [palm(), 0.5],
    }),
    { name: "street-worn", mesh: meshOf(worn()), tags: ["street"], category: "ground", weight: 4 },
    ...furnished("square", paved(PAINT.paving), 2, {
      palm: [palm(), 2],
      well: [well(), 1],
      crates: [crates(), 1],
    }),
    ...furnished("market", paved(PAINT.paving), 1, {
      "red-stall": [stall(PAINT.red), 3],
      "teal-stall": [stall(PAINT.teal), 3],
      palm: [palm(), 1],
    }),
    ...site("site-a", PAINT.tileA, { barrels: [barrels(), 1.5] }),
    ...site("site-b", PAINT.tileB, { wall: [lowWall(), 2], palm: [palm(), 1.5] }),
    ...camp("attackers", PAINT.gold),
    ...camp("defenders", PAINT.teal),
    { name: "palm-crown", mesh: meshOf(storeyOf(palm(), 1, STOREY, PAINT.wood)) },
    landmark("objective-a", ["objective", "site-a"], paved(PAINT.tileA), ring(PAINT.red), letterA()),
    landmark("objective-b", ["objective", "site-b"], paved(PAINT.tileB), ring(PAINT.blue), letterB()),
    spawn("attackers", PAINT.gold),
    spawn("defenders", PAINT.teal),
    // For symmetric maps, where a letter or a team's colour would have no twin.
    ...Object.entries({ spawn: PAINT.teal, objective: PAINT.red }).map(([tag, paint]) => ({
      ...landmark(tag, [tag], paved(PAINT.paving), ring(paint)),
      weight: 0,
    })),
  ];
}
