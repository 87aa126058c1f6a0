import { about, archway, box, prism, type Solid, turn, turned, union } from "../solids.ts";
import { cloth, FLOOR, flame, gold, HALF, rock, WALL, wood } from "./style.ts";

// Each stands by the wall at -x.

export function barrels(): Solid {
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

export function brazier(): Solid {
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

export function chest(): Solid {
  const lid = prism(wood, archway(0.36, [FLOOR, 1], 4), about(0.6));
  const bands = [-0.35, 0.35].map((z) => prism(gold, archway(0.39, [FLOOR, 1.03], 4), about(0.06, z)));
  return union(lid, ...bands).translate(-1.15, 0, 0);
}

export function banner(): Solid {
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
