import { DEFAULT_AGENT } from "../../../src/kit/agent.ts";
import { INSIDE } from "../../../src/kit/kit.ts";
import { ORIENTATIONS } from "../../../src/kit/orientation.ts";
import { compileKit } from "../../../src/tools/index.ts";

const TRIANGLE = {
  name: "mark",
  indices: Uint32Array.of(0, 1, 2),
  material: { name: "", colour: [1, 1, 1, 1] },
};
const SOCKETS = { ".": "grass", r: "road", "#": INSIDE };

/** `sides` spells the sockets of +x, -x, +z and -z: "." for grass, "r" for road and "#" for the inside. */
function socketsOf(sides) {
  const [right, left, front, back] = [...sides].map((letter) => SOCKETS[letter]);
  return { "+x": right, "-x": left, "+y": "flat", "-y": "flat", "+z": front, "-z": back };
}

/**
 * A kit of modules given as `{ name: { sides, tags, weight, turns, second } }`. They are as symmetric as their
 * sockets. With `second`, the sides of a cell at +x, a module covers two cells.
 */
export function toyKit(modules) {
  return {
    name: "toy",
    cellSize: [1, 1, 1],
    agent: DEFAULT_AGENT,
    modules: Object.entries(modules).map(
      ([name, { sides = "....", tags = [], weight = 1, turns = true, second }], index) => ({
        name,
        tags,
        weight,
        sockets: socketsOf(sides),
        otherCells: second && [{ offset: [1, 0, 0], sockets: socketsOf(second) }],
        orientations: turns ? ORIENTATIONS : ORIENTATIONS.slice(0, 1),
        symmetries: ORIENTATIONS,
        mesh: [{ ...TRIANGLE, positions: Float32Array.of(0, index, 0, 0, index, 0.3, 0.1, index, 0) }],
      }),
    ),
    sockets: new Map(
      ["grass", "road", "flat"].map((name) => [
        name,
        { fits: new Set([name]), mirrored: name, turned: name },
      ]),
    ),
    exclusions: [],
    borders: {},
    warnings: [],
  };
}

export const ROADS = {
  lawn: { weight: 2 },
  tree: { tags: ["tall"] },
  tower: { tags: ["tall", "built"] },
  end: { sides: "r...", tags: ["road", "built"] },
  straight: { sides: "rr..", tags: ["road"] },
  bend: { sides: "r.r.", tags: ["road"] },
  fork: { sides: "rrr.", tags: ["road"] },
  crossing: { sides: "rrrr", tags: ["road"] },
  barn: { sides: "#...", second: ".#..", tags: ["built"] },
  bridge: { sides: "#r..", second: "r#..", tags: ["road"] },
};

/** Placements from rows of letters, along x and then z. A letter stands for a module, or for [module, turns]. */
export function drawn(rows, legend) {
  return rows.flatMap((row, z) =>
    [...row].flatMap((letter, x) => {
      const [module, turns = 0] = [legend[letter]].flat();
      return module ? [{ cell: [x, 0, z], module, turns, mirrored: false }] : [];
    }),
  );
}

export const variantsOf = (kit) => compileKit(kit).variants;
