import type { Material } from "../../src/index.ts";
import type { KitDesign, ModuleDesign } from "./design.ts";
import { hideSeams } from "./seams.ts";
import {
  about,
  archway,
  box,
  cylinder,
  material,
  meshOf,
  prism,
  type Range,
  type Solid,
  turn,
  turned,
  union,
} from "./solids.ts";

const HALF = 2;
const FLOOR = 0.2;
const TOP = 3;
const WALL = 0.35;
const PILLAR = 0.45;

const rock = material("rock", "#4d4960");
const masonry = material("masonry", "#a9a3b8");
const coping = material("coping", "#d8d3e2");
const mortar = material("mortar", "#776e70");
const flagstone = material("flagstone", "#cdbfa9");
const cloth = material("cloth", "#3f63b5");
const wood = material("wood", "#8a5a33");
const iron = material("iron", "#b5482f");
const gold = material("gold", "#f5c132", true);
const flame = material("flame", "#ff8a2a", true);
const green = material("entrance", "#3ecf7a", true);
const violet = material("exit", "#a76bff", true);

/** The open sides of each shape, in quarter turns from +z. */
const SHAPES = { end: [0], passage: [0, 2], bend: [0, 1], side: [0, 1, 2], hall: [0, 1, 2, 3] };

function block(): Solid {
  return box(rock, about(HALF), [0, TOP], about(HALF));
}

/** Rock, hollowed out towards its open sides. A quarter of a pillar stays in every corner. */
function chamber(open: readonly number[]): Solid {
  const hollowTo = (paint: Material, more: number, heights: Range): Solid =>
    union(
      ...[0, 1, 2, 3].map((side) => {
        const reach = open.includes(side) ? HALF + 1 : HALF - WALL + more;
        return turn(box(paint, about(HALF - PILLAR + more), heights, [0, reach]), side);
      }),
    );
  const hollow = hollowTo(masonry, 0, [0.1, TOP + 1]);
  const ledge = hollowTo(coping, 0.18, [TOP - 0.03, TOP + 1]);
  const bed = box(mortar, about(HALF), [0.1, FLOOR - 0.03], about(HALF)).intersect(hollow);
  const flags = [0, 1, 2, 3].map((quarter) =>
    turn(box(flagstone, [0.05, HALF - 0.05], [0.15, FLOOR], [0.05, HALF - 0.05]), quarter),
  );
  return union(block().subtract(union(hollow, ledge)), bed, union(...flags).intersect(hollow));
}

function disc(paint: Material, radius: number): Solid {
  return cylinder(paint, radius, [FLOOR, FLOOR + 0.03], 12).subtract(
    cylinder(paint, radius - 0.3, [0, 1], 12),
  );
}

function key(): Solid {
  const bow = cylinder(gold, 0.36, [0, 0.05], 8)
    .subtract(cylinder(gold, 0.18, [-1, 1], 8))
    .translate(-0.5, 0, 0);
  const teeth = [0.45, 0.75].map((x) => box(gold, about(0.08, x), [0, 0.05], [0, 0.36]));
  return union(
    union(bow, box(gold, [-0.2, 0.85], [0, 0.05], about(0.08)), ...teeth).translate(0, FLOOR, 0),
    disc(gold, 1.4),
  );
}

function door(): Solid {
  const wall = box(masonry, about(HALF - WALL), [FLOOR, TOP - 0.1], about(0.3));
  const frame = prism(iron, archway(1.15, [FLOOR, TOP - 0.02]), about(0.42));
  return union(wall, frame).subtract(prism(iron, archway(0.9, [FLOOR, 2.7]), about(1)));
}

function barrels(): Solid {
  const barrel = turned(
    wood,
    [
      [0.28, FLOOR],
      [0.36, 0.65],
      [0.28, 1.1],
    ],
    8,
  );
  return union(barrel.translate(-1.2, 0, -0.5), barrel.translate(-1.2, 0, 0.3));
}

function brazier(): Solid {
  const bowl = turned(
    rock,
    [
      [0.25, FLOOR],
      [0.1, 0.8],
      [0.38, 1.1],
    ],
    6,
  );
  return union(
    bowl,
    turned(
      flame,
      [
        [0.28, 1.1],
        [0.02, 1.7],
      ],
      5,
    ),
  ).translate(-1.2, 0, 0);
}

function chest(): Solid {
  const lid = prism(wood, archway(0.36, [FLOOR, 1], 4), about(0.6));
  const bands = [-0.35, 0.35].map((z) => prism(gold, archway(0.39, [FLOOR, 1.03], 4), about(0.06, z)));
  return union(lid, ...bands).translate(-1.15, 0, 0);
}

function banner(): Solid {
  const outline: [number, number][] = [
    [-0.45, 2.6],
    [-0.45, 1.1],
    [0, 1.4],
    [0.45, 1.1],
    [0.45, 2.6],
  ];
  const wall = HALF - WALL;
  const rod = box(gold, about(0.6), [2.6, 2.68], [wall - 0.08, wall]);
  return turn(union(prism(cloth, outline, [wall - 0.04, wall]), rod), 3);
}

export function dungeonKit(): KitDesign {
  const module = (name: string, solid: Solid, rest: Partial<ModuleDesign> = {}): ModuleDesign => ({
    name,
    mesh: hideSeams(meshOf(solid), HALF),
    ...rest,
  });
  const landmarks = {
    entrance: union(disc(green, 1.4), disc(green, 0.7)),
    key: key(),
    exit: union(disc(violet, 1.4), disc(violet, 0.7)),
  };
  return {
    name: "dungeon",
    files: "one",
    settings: {
      cellSize: [4, 4, 4],
      matching: { method: "outline", colour: false },
      borders: { sides: { module: "rock", face: "+x" } },
    },
    modules: [
      module("rock", block(), { weight: 4 }),
      ...Object.entries(SHAPES).flatMap(([shape, open]) => [
        module(shape, chamber(open), { weight: 3 }),
        ...Object.entries(landmarks).map(([tag, mark]) =>
          module(`${shape}-${tag}`, union(chamber(open), mark), { tags: [tag], weight: 0.05 }),
        ),
      ]),
      module("door", union(chamber(SHAPES.passage), door()), { tags: ["door"], weight: 0.1 }),
      module("side-barrels", union(chamber(SHAPES.side), barrels())),
      module("side-brazier", union(chamber(SHAPES.side), brazier())),
      module("side-banner", union(chamber(SHAPES.side), banner())),
      module("passage-banner", union(chamber(SHAPES.passage), banner()), { weight: 0.5 }),
      module("end-chest", union(chamber(SHAPES.end), turn(chest(), 3)), { weight: 6 }),
      module("bend-chest", union(chamber(SHAPES.bend), chest()), { weight: 0.5 }),
      module("bend-barrels", union(chamber(SHAPES.bend), barrels())),
    ],
  };
}
