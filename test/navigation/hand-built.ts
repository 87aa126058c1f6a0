import { BoxGeometry } from "three";
import { check } from "../../src/index.ts";
import { FACES } from "../../src/solver/index.ts";

const CELL = [-2, 2];
const material = { name: "plain", colour: [1, 1, 1, 1] };

function box(...ranges) {
  const geometry = new BoxGeometry(...ranges.map(([from, to]) => to - from));
  geometry.translate(...ranges.map(([from, to]) => (from + to) / 2));
  const [positions, indices] = [geometry.attributes.position.array, Uint32Array.from(geometry.index.array)];
  return { name: "box", material, positions, indices };
}

const slab = box(CELL, [0, 0.2], CELL);
/** Runs along x. */
const corridor = (width) => [
  slab,
  box(CELL, [0.2, 2.6], [-2, -width / 2]),
  box(CELL, [0.2, 2.6], [width / 2, 2]),
];
const ceiling = (headroom) => [slab, box(CELL, [0.2 + headroom, 2.6], CELL)];
const ramp = {
  ...slab,
  positions: slab.positions.map((value, at, all) =>
    at % 3 === 1 && value > 0 && all[at - 1] > 0 ? 3.2 : value,
  ),
};

/** Each sign of a map: a module's mesh, its tag and how it is placed. */
const SIGNS = {
  " ": [[]],
  ".": [[slab]],
  "#": [[box(CELL, [0, 2.6], CELL)]],
  // Stops a walker, but not a line of sight.
  "~": [[box(CELL, [0, 1.2], CELL)]],
  S: [[slab], "spawn"],
  O: [[slab], "objective"],
  "-": [corridor(1.6), "choke"],
  "|": [corridor(1.6), "choke", { turns: 1 }],
  W: [corridor(2.6), "choke", { turns: 1 }],
  N: [corridor(0.6), "choke", { turns: 1 }],
  n: [corridor(0.7)],
  w: [corridor(1.3)],
  l: [ceiling(1.6)],
  h: [ceiling(2)],
  // Climbs a storey towards +x, or mirrored towards -x.
  "/": [[ramp]],
  "\\": [[ramp], undefined, { mirrored: true }],
  // A wall through the middle of the cell, along x.
  "=": [[slab, box(CELL, [0.2, 2.6], [-0.1, 0.1])]],
  E: [[slab], "entrance"],
  K: [[slab], "key"],
  D: [[slab], "door"],
  X: [[slab], "exit"],
};

/** A kit of 4×3×4 m cells in which everything fits. Each module is a name, a mesh and tags. */
export function kitOf(modules) {
  return {
    name: "hand-built",
    cellSize: [4, 3, 4],
    agent: { radius: 0.4, height: 1.8, climb: 0.4, slope: 45 },
    modules: modules.map((module) => ({
      weight: 1,
      sockets: Object.fromEntries(FACES.map((face) => [face, "any"])),
      orientations: [false, true].flatMap((mirrored) => [0, 1, 2, 3].map((turns) => ({ turns, mirrored }))),
      symmetries: [{ turns: 0, mirrored: false }],
      ...module,
    })),
    sockets: new Map([["any", { fits: new Set(["any"]), mirrored: "any", turned: "any" }]]),
    exclusions: [],
    borders: {},
    warnings: [],
  };
}

/** A scene and its kit. Each storey is a list of rows. */
export function handBuilt(...storeys) {
  const placements = storeys.flatMap((rows, y) =>
    rows.flatMap((row, z) =>
      [...row].map((module, x) => ({
        cell: [x, y, z],
        module,
        turns: 0,
        mirrored: false,
        ...SIGNS[module][2],
      })),
    ),
  );
  const modules = [...new Set(placements.map(({ module }) => module))].map((name) => ({
    name,
    mesh: SIGNS[name][0],
    tags: SIGNS[name].slice(1, 2).filter(Boolean),
  }));
  const size = [storeys[0][0].length, storeys.length, storeys[0].length];
  return { kit: kitOf(modules), scene: { size, placements } };
}

export async function reportOf(requirements, ...storeys) {
  const { kit, scene } = handBuilt(...storeys);
  return (await check(kit, { ...scene, requirements })).report;
}

/** The rows with some cells changed, each given as `[x, z, sign]`. */
export function edited(rows, ...edits) {
  const signs = rows.map((row) => [...row]);
  for (const [x, z, sign] of edits) signs[z][x] = sign;
  return signs.map((row) => row.join(""));
}
