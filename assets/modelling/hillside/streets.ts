import type { Material, Mesh } from "../../../src/kit/mesh.ts";
import { letterA, letterB, ring } from "../arena/streets.ts";
import { FLOOR as ARENA_FLOOR } from "../arena/style.ts";
import type { ModuleDesign } from "../design.ts";
import { about, box, hull, meshOf, prism, type Solid, turn, union } from "../solids.ts";
import { BY_WALLS, IN_THE_OPEN, type Obstacle } from "./props.ts";
import { FLOOR, HALF, level, PAINT, STOREY } from "./style.ts";

const SLAB = box(PAINT.stone, about(HALF), [0, FLOOR], about(HALF));
const STEPS = 6;
/** A yard's wall. It is too high to look over, and fits under a ceiling. */
const WALL = { top: FLOOR + 2.6, depth: [-HALF, -HALF + 0.5] } as const;
/** The level stretch at the foot of a ramp. With it, the ramp's second cell lies mostly in the lower storey. */
const RAMP_FOOT = 0.2;

/** Flagstones in two tones. `isDark` says which, by their row and column. */
function paved(
  [light, dark]: readonly Material[],
  count: number,
  isDark: (x: number, z: number) => boolean,
): Mesh {
  const edges = (at: number): [number, number] => [
    ((2 * at) / count - 1) * HALF,
    ((2 * at + 2) / count - 1) * HALF,
  ];
  return Array.from({ length: count * count }, (_, at) => {
    const [x, z] = [at % count, Math.floor(at / count)];
    return level(isDark(x, z) ? dark : light, FLOOR, edges(x), edges(z));
  });
}

const chequered = (...tones: Material[]): Mesh => paved(tones, 2, (x, z) => x === z);
const cobbled = (...dark: number[]): Mesh =>
  paved([PAINT.cobble, PAINT.darkCobble], 4, (x, z) => dark.includes(x + 4 * z));

/** `sides` are the sockets of +z, +x, -z and -x. */
function floor(name: string, tags: string[], weight: number, mesh: Mesh, sides: string[] = []): ModuleDesign {
  const [front = "open", right = "open", back = "open", left = "open"] = sides;
  return {
    name,
    tags,
    weight,
    mesh,
    collision: meshOf(SLAB),
    cells: [1, 1, 1],
    sockets: { "+z": front, "+x": right, "-z": back, "-x": left, "+y": "storey", "-y": "storey" },
  };
}

type Furniture = Partial<Record<keyof typeof BY_WALLS | keyof typeof IN_THE_OPEN, number>>;

/** A ground's plain floor, its diagonal, its wall, and a floor for each prop. Its tags are the themes that it builds. */
function ground(tags: string[], mesh: Mesh, furniture: Furniture): ModuleDesign[] {
  const [name] = tags;
  const obstacles: Record<string, Obstacle> = { ...BY_WALLS, ...IN_THE_OPEN };
  const wedge = hull(
    PAINT.stone,
    [FLOOR, 3].flatMap((y) => [
      [-HALF, y, -HALF] as const,
      [HALF, y, -HALF] as const,
      [-HALF, y, HALF] as const,
    ]),
  );
  const wall = union(
    box(PAINT.stone, about(HALF), [FLOOR, FLOOR + 0.6], WALL.depth),
    box(PAINT.plaster, about(HALF), [FLOOR + 0.6, WALL.top - 0.15], WALL.depth),
    box(PAINT.tile, about(HALF), [WALL.top - 0.15, WALL.top], WALL.depth),
  );
  return [
    floor(name, tags, 10, mesh),
    {
      ...floor(`${name}-diagonal`, [...tags, "diagonal"], 0, mesh, ["open", "open", "back", "back"]),
      collision: meshOf(union(SLAB, wedge)),
    },
    {
      ...floor(
        `${name}-wall`,
        [...tags, "partition"],
        0,
        [...mesh, ...meshOf(wall, [FLOOR])],
        ["open", "way", "wall", "way"],
      ),
      collision: meshOf(union(SLAB, box(PAINT.stone, about(HALF), [FLOOR, WALL.top], WALL.depth))),
    },
    ...Object.entries(furniture).map(([prop, weight]) => {
      const { solid, bounds } = obstacles[prop];
      const sides =
        prop in BY_WALLS ? ["open", "beside", "back", "beside"] : ["clear", "clear", "clear", "clear"];
      const shown = [...mesh, ...meshOf(solid.translate(0, FLOOR, 0), [FLOOR])];
      return {
        ...floor(`${name}-${prop}`, [...tags, "cover"], weight, shown, sides),
        collision: meshOf(union(SLAB, box(PAINT.stone, bounds[0], [FLOOR, FLOOR + bounds[1]], bounds[2]))),
      };
    }),
  ];
}

/** It rises one storey towards +z. The storey above is part of it, so that nothing stands in its way. */
function flight(name: string, length: number, outline: [number, number][], foot: number): ModuleDesign {
  const end = (2 * length - 1) * HALF;
  const drawn = (paint: Material, top: [number, number][]): Solid =>
    turn(prism(paint, [[-HALF, 0], [-HALF, FLOOR], ...top, [end, 0]], about(HALF)), 3);
  const slope: [number, number][] = [
    [-HALF + foot, FLOOR],
    [end, FLOOR + STOREY],
  ];
  const aboveFloor = box(PAINT.stone, about(HALF), [FLOOR - 0.001, 9], [-HALF, end]);
  return {
    ...floor(name, ["stairs"], 0, meshOf(drawn(PAINT.darkPaving, outline).intersect(aboveFloor))),
    collision: meshOf(drawn(PAINT.stone, slope)),
    cells: [1, 2, length],
    sockets: { "+z": "way", "+x": "way", "-z": "way", "-x": "way", "+y": "storey", "-y": "storey" },
  };
}

function steps(count: number, from: number, to: number): [number, number][] {
  const along = (step: number): number => from + ((to - from) * step) / count;
  return Array.from({ length: count }, (_, step): [number, number][] => [
    [along(step), FLOOR + (STOREY * step) / count],
    [along(step), FLOOR + (STOREY * (step + 1)) / count],
    [along(step + 1), FLOOR + (STOREY * (step + 1)) / count],
  ]).flat();
}

export function streets(): ModuleDesign[] {
  const [paving, brick, slate] = [
    chequered(PAINT.paving, PAINT.darkPaving),
    chequered(PAINT.brick, PAINT.darkBrick),
    chequered(PAINT.slate, PAINT.darkSlate),
  ];
  const landmark = (name: string, tags: string[], mesh: Mesh, ...painted: Solid[]): ModuleDesign => {
    const marks = union(...painted)
      .translate(0, -ARENA_FLOOR, 0)
      .scale([0.7, 0.4, 0.7])
      .translate(0, FLOOR, 0);
    return {
      ...floor(name, tags, 0.05, [...mesh, ...meshOf(marks, [FLOOR])], Array(4).fill("way")),
      turns: false,
    };
  };
  const site = { crates: 3, stack: 4, barrels: 2, box: 0.4, boxes: 1, barrier: 1 };
  const camp = { crates: 1, flowers: 1.5, tree: 0.4 };
  return [
    ...ground(["street"], cobbled(5, 11), {
      crates: 2.5,
      stack: 2.5,
      barrels: 2,
      flowers: 4,
      box: 0.3,
      boxes: 0.5,
    }),
    floor("street-worn", ["street"], 10, cobbled(2, 8, 9, 15)),
    ...ground(["square"], paving, { flowers: 2.5, crates: 1, tree: 0.6, boxes: 0.2 }),
    ...ground(["market"], paving, { "red-stall": 3, "teal-stall": 3, stack: 1, barrier: 0.4, tree: 0.3 }),
    ...ground(["site-a"], brick, site),
    ...ground(["site-b"], slate, site),
    ...ground(["attackers"], paving, { ...camp, "gold-banner": 2.5 }),
    ...ground(["defenders"], paving, { ...camp, "teal-banner": 2.5 }),
    ...ground(["indoors", "tunnel"], chequered(PAINT.boards, PAINT.darkBoards), {
      barrels: 1.5,
      crates: 1.5,
    }),
    flight("stairs", 1, steps(STEPS, -HALF + 0.1, HALF), 0),
    flight(
      "ramp",
      2,
      [
        [-HALF + RAMP_FOOT, FLOOR],
        [3 * HALF, FLOOR + STOREY],
      ],
      RAMP_FOOT,
    ),
    landmark("objective-a", ["objective", "site-a"], brick, ring(PAINT.red), letterA()),
    landmark("objective-b", ["objective", "site-b"], slate, ring(PAINT.blue), letterB()),
    landmark("spawn-attackers", ["spawn", "attackers"], paving, ring(PAINT.gold)),
    landmark("spawn-defenders", ["spawn", "defenders"], paving, ring(PAINT.teal)),
    { ...floor("ledge", ["shaft"], 0, [], Array(4).fill("way")), collision: undefined },
    { ...floor("air", [], 1, [], Array(4).fill("none")), collision: undefined },
  ];
}
