import { box, CELL, slab } from "../../io/kit/boxes.ts";

const LANE = [-1, 1];
const ARMS = { "+x": [[1, 2], LANE], "-x": [[-2, -1], LANE], "+z": [LANE, [1, 2]], "-z": [LANE, [-2, -1]] };

/** A band of 2 m from the middle of a cell to these sides, between two heights. */
export const band = (sides, material, y) => [
  box(LANE, y, LANE, material),
  ...sides.map((side) => box(ARMS[side][0], y, ARMS[side][1], material)),
];

/** A tile of grass with a band sunk into it. */
export function sunken(sides, material, top = 0.2) {
  const edges = [[-2, -1], LANE, [1, 2]];
  const names = [
    [undefined, "-x", undefined],
    ["-z", "middle", "+z"],
    [undefined, "+x", undefined],
  ];
  return edges.flatMap((x, column) =>
    edges.map((z, row) =>
      ["middle", ...sides].includes(names[column][row])
        ? box(x, [0, 0.1], z, material)
        : box(x, [0, top], z, "grass"),
    ),
  );
}

const PIECES = {
  straight: ["+x", "-x"],
  bend: ["+x", "+z"],
  end: ["+x"],
  fork: ["+x", "-x", "+z"],
  cross: Object.keys(ARMS),
};

/** The pieces of a route, named like "road_bend". */
export const routeOf = (name, model, pieces = Object.keys(PIECES)) =>
  Object.fromEntries(pieces.map((piece) => [`${name}_${piece}`, model(PIECES[piece])]));

export const GRASS = { grass: [slab("grass")] };
export const ROAD = routeOf("road", (sides) => sunken(sides, "tar"));
export const RIVER = routeOf("river", (sides) => sunken(sides, "water"), ["straight", "bend"]);

export const tree = (height) => [
  box([-0.1, 0.1], [0, 1], [-0.1, 0.1], "tar"),
  box([-0.6, 0.6], [1, height], [-0.6, 0.6], "grass"),
];
export const TREES = Object.fromEntries(
  Array.from({ length: 30 }, (_, at) => [`tree_${at}`, tree(3 + at / 10)]),
);

/** Its door, with a step, is on +z. */
export const house = (halfWidth, height, ground = 0.2) => [
  box([-halfWidth, halfWidth], [ground, height], [-0.9, 0.9], "paint"),
  box([-0.3, 0.3], [ground, 1.4], [0.9, 1], "tar"),
];

export const COUNTRY = {
  ...GRASS,
  ...ROAD,
  ...RIVER,
  ...TREES,
  rock: [box([-0.3, 0.3], [0, 0.3], [-0.3, 0.3])],
  bridge: [box(CELL, [0, 0.2], [-1.2, 1.2])],
  car: [box([-0.5, 0.5], [0, 0.6], [-1, 1], "paint")],
};
