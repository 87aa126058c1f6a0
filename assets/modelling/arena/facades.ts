import type { Material } from "../../../src/index.ts";
import { about, archway, box, hull, prism, type Range, type Solid, turn, union } from "../solids.ts";
import { FLOOR, HALF, INSET, PAINT, REACH } from "./style.ts";

/** What is cut into a wall that faces +z, and what is then added to it. */
export interface Facade {
  readonly cuts: readonly Solid[];
  readonly additions: readonly Solid[];
}

const WALL = HALF - INSET;
const RECESS: Range = [WALL - 0.14, HALF];

function window(x: number, sill: number): Facade {
  return {
    cuts: [box(PAINT.shade, about(0.3, x), [sill, sill + 0.85], RECESS)],
    additions: [box(PAINT.trim, about(0.42, x), [sill - 0.1, sill], [WALL, REACH - 0.03])],
  };
}

function shuttered(x: number, sill: number, paint: Material): Facade {
  const { cuts } = window(x, sill);
  return {
    cuts,
    additions: [-1, 1].map((side) =>
      box(paint, about(0.15, x + side * 0.46), [sill, sill + 0.85], [WALL, WALL + 0.06]),
    ),
  };
}

function arched(x: number, sill: number): Facade {
  return {
    cuts: [prism(PAINT.shade, archway(0.28, [sill, sill + 1.15], 3), RECESS).translate(x, 0, 0)],
    additions: [],
  };
}

function door(x: number, paint: Material): Facade {
  const opening = prism(paint, archway(0.55, [FLOOR + 0.08, 2.3], 4), RECESS);
  const frame = prism(PAINT.trim, archway(0.72, [FLOOR, 2.47], 4), [WALL, WALL + 0.1]);
  return { cuts: [opening.translate(x, 0, 0)], additions: [frame.subtract(opening).translate(x, 0, 0)] };
}

/** Shutters under a short striped blind. */
function shop(paint: Material): Facade {
  const stripes = [-2, -1, 0, 1, 2].map((stripe) => {
    const [from, to] = about(0.22, stripe * 0.44);
    const ends = [from, to].flatMap((x): [number, number, number][] => [
      [x, 2.6, WALL],
      [x, 2.05, WALL],
      [x, 2.05, REACH],
      [x, 2.25, REACH],
    ]);
    return hull(stripe % 2 === 0 ? paint : PAINT.linen, ends);
  });
  return { cuts: [box(PAINT.wood, about(0.95), [0.9, 2.05], RECESS)], additions: stripes };
}

function both(...facades: Facade[]): Facade {
  return {
    cuts: facades.flatMap(({ cuts }) => cuts),
    additions: facades.flatMap(({ additions }) => additions),
  };
}

export function streetFacades(accent: Material): Facade[] {
  return [
    both(door(-0.6, accent), window(0.95, 1.3)),
    both(window(-0.8, 1.3), window(0.8, 1.3)),
    shop(accent),
    shuttered(0, 1.3, accent),
    door(0.3, PAINT.wood),
  ];
}

export function upperFacades(accent: Material): Facade[] {
  return [
    both(arched(-0.5, 0.7), arched(0.5, 0.7)),
    shuttered(0, 0.85, accent),
    both(window(-0.85, 0.85), window(0.85, 0.85)),
  ];
}

/** The ends of roof beams, through a wall that faces +z. */
export function beams(height: number): Solid {
  return union(
    ...[-1.2, 0, 1.2].map((x) => box(PAINT.wood, about(0.07, x), about(0.07, height), [WALL, REACH])),
  );
}

export function withFacade(building: Solid, side: number, { cuts, additions }: Facade): Solid {
  return union(
    building.subtract(turn(union(...cuts), side)),
    ...additions.map((addition) => turn(addition, side)),
  );
}
