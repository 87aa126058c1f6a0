import type { Material } from "../../../src/index.ts";
import { cone, house, PAINT, placed, tree } from "../land/scenery.ts";
import { about, box, cylinder, material, prism, type Solid, turn, turned, union } from "../solids.ts";

export const HALF = 4;
export const STOREY = 8;
export const GROUND = 0.6;

export const CITY = {
  asphalt: material("asphalt", "#474b57"),
  line: material("line", "#f2efe4"),
  paving: material("paving", "#cdd0d6"),
  cobbles: material("cobbles", "#e0cba6"),
  concrete: material("concrete", "#85807a"),
  window: material("window", "#31435c"),
  brick: material("brick", "#8f4636"),
  steel: material("steel", "#dde2e6"),
  zinc: material("zinc", "#a9afb5"),
  rust: material("rust", "#e0762b"),
  hazard: material("hazard", "#f4bf2a"),
  teal: material("teal", "#2a8c8c"),
};

export interface TowerStyle {
  readonly glass: Material;
  readonly frame: Material;
  readonly half: number;
}

export const TOWERS: Record<string, TowerStyle> = {
  blue: { glass: material("blue glass", "#3f86d6"), frame: material("white frame", "#eef3f8"), half: 3.1 },
  aqua: { glass: material("aqua glass", "#6cc6df"), frame: material("grey frame", "#aebccb"), half: 2.8 },
  navy: { glass: material("navy glass", "#27497f"), frame: material("blue frame", "#7fa3cf"), half: 3.3 },
};

/** Glass between floor slabs, from `bottom` to `top`. */
export function floors({ glass, frame, half }: TowerStyle, bottom: number, top: number): Solid {
  const slabs = [];
  for (let y = top; y > bottom + 1; y -= 2)
    slabs.push(box(frame, about(half + 0.12), [y - 0.5, y], about(half + 0.12)));
  return union(box(glass, about(half), [bottom, top - 0.1], about(half)), ...slabs);
}

export function lobby(style: TowerStyle): Solid {
  return union(
    floors(style, GROUND, STOREY),
    box(style.frame, about(1.6), [2.9, 3.2], [style.half, HALF - 0.15]),
  );
}

export function flatTop(style: TowerStyle): Solid {
  return union(
    floors(style, 0, 4),
    box(CITY.concrete, about(style.half - 0.35), [4, 4.05], about(style.half - 0.35)),
    box(CITY.steel, [-1.8, 0.4], [4, 5.2], [-1.6, 0.6]),
  );
}

export function spireTop(style: TowerStyle): Solid {
  return union(
    floors(style, 0, 2),
    floors({ ...style, half: style.half - 1 }, 2, 6),
    cone(style.frame, 0.5, [6, 7.95], 4),
  );
}

/** Two rows of windows in the +z and -z walls. */
function windows(halfX: number, halfZ: number, eaves: number): Solid {
  const rows = eaves > 4 ? [1.1, 3.1] : [1.1];
  return union(
    ...rows.flatMap((y) =>
      [-0.5, 0.5].map((x) => box(CITY.window, about(0.32, x * halfX), [y, y + 1], about(halfZ + 0.04))),
    ),
  );
}

function townHouse(wall: Material, roof: Material, halfX: number, eaves: number, halfZ: number): Solid {
  const chimney = box(
    CITY.brick,
    about(0.25, halfX / 2),
    [eaves, eaves + halfX * 0.85 + 0.2],
    about(0.3, -halfZ / 3),
  );
  return union(house(wall, roof, [halfX, eaves, halfZ]), windows(halfX, halfZ, eaves), chimney);
}

/** Two narrow houses with their gables to the street. */
export function pair(walls: readonly Material[], roofs: readonly Material[]): Solid {
  return union(
    placed(townHouse(walls[0], roofs[0], 1.7, 5, 3), [-1.9, 0, 0.5]),
    placed(townHouse(walls[1], roofs[1], 1.7, 4.2, 2.7), [1.9, 0, 0.8]),
  );
}

export function villa(wall: Material, roof: Material): Solid {
  return union(
    placed(townHouse(wall, roof, 2.2, 4.2, 3.3), [0, 0, 1.1], 90),
    placed(house(wall, roof, [1.4, 2.8, 1.8]), [-1.6, 0, -1.8]),
    placed(tree(), [2.2, 0, -2.4], 0, 1.4),
  );
}

export function church(): Solid {
  return union(
    placed(house(PAINT.plaster, PAINT.tiles, [2.6, 4.4, 2.6]), [0, 0, -1]),
    box(PAINT.plaster, about(1.4), [0, STOREY - GROUND], about(1.4, 2.2)),
  );
}

export function steeple(): Solid {
  const belfry = union(
    box(PAINT.plaster, about(1.4), [0, 2.6], about(1.4)),
    ...[0, 1].map((side) => turn(box(CITY.window, about(0.4), [0.6, 2], about(1.45)), side)),
  );
  return placed(union(belfry, cone(CITY.teal, 2.3, [2.6, 7.9], 4)), [0, 0, 2.2]);
}

export function shed(wall: Material, roof: Material): Solid {
  const teeth = [-3.6, -1.2, 1.2].flatMap((x) => [
    prism(
      roof,
      [
        [x, 3.6],
        [x + 2.3, 3.6],
        [x + 2.3, 5.1],
      ],
      about(3.5),
    ),
    box(CITY.window, [x + 2.3, x + 2.4], [3.6, 5], about(3.3)),
  ]);
  return union(
    box(wall, about(3.6), [0, 3.6], about(3.5)),
    box(CITY.hazard, about(1.3), [0, 2.6], [3, 3.56]),
    ...teeth,
  );
}

export function tanks(): Solid {
  const tank = union(
    turned(
      CITY.steel,
      [
        [1.7, 0],
        [1.7, 3.6],
        [0.3, 4.3],
      ],
      10,
    ),
    cylinder(CITY.rust, 1.75, [2.4, 3], 10),
  );
  return union(
    placed(tank, [-1.7, 0, -1.7]),
    placed(tank, [1.7, 0, 1.7]),
    placed(tank, [2.1, 0, -2.1], 0, 0.6),
  );
}

export function containers(): Solid {
  const stacks = [[CITY.rust, CITY.teal], [CITY.hazard], [CITY.teal, CITY.hazard, CITY.rust]];
  return union(
    ...stacks.flatMap((paints, row) =>
      paints.map((paint, tier) =>
        box(
          paint,
          about(2.8, 0.3 * (tier - row + 1)),
          [1.5 * tier, 1.5 * tier + 1.5],
          about(0.8, 2.2 * (row - 1)),
        ),
      ),
    ),
  );
}

export function boilerHouse(): Solid {
  return union(
    box(CITY.brick, about(3.2), [0, 3.4], about(3)),
    box(PAINT.slate, about(3.35), [3.4, 3.7], about(3.15)),
    turned(
      CITY.brick,
      [
        [1.3, 3],
        [1.05, STOREY - GROUND],
      ],
      8,
    ),
  );
}

export function chimney(): Solid {
  return union(
    ...[CITY.brick, CITY.steel, CITY.rust, CITY.steel].map((paint, step) =>
      turned(
        paint,
        [
          [1.05 - 0.07 * step, 1.9 * step],
          [0.98 - 0.07 * step, 1.9 * step + 1.9],
        ],
        8,
      ),
    ),
  );
}
