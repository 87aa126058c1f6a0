import type { KitDesign, ModuleDesign } from "./design.ts";
import { about, box, cylinder, material, meshOf, type Range, type Solid, union } from "./solids.ts";

const HALF = 2.5;
const FLOOR = 0.2;
const WALL = { thickness: 0.4, top: 3.2, coping: 0.15 };
const CORRIDOR = 2;

const floorPaint = material("floor", "#dcd8ce");
const wallPaint = material("wall", "#a3aebd");
const copingPaint = material("coping", "#66728a");
const cratePaint = material("crate", "#d9482f");
const spawnPaint = material("spawn", "#2f8fd9");
const chokePaint = material("choke", "#f0b429");

const WHOLE = about(HALF);
const RIGHT: Range = [HALF - WALL.thickness, HALF];
const FRONT: Range = [-HALF, WALL.thickness - HALF];

function wall(x: Range, z: Range): Solid {
  const shoulder = WALL.top - WALL.coping;
  return union(box(wallPaint, x, [FLOOR, shoulder], z), box(copingPaint, x, [shoulder, WALL.top], z));
}

function ring(paint: typeof floorPaint, outer: number, inner: number): Solid {
  return cylinder(paint, outer, [FLOOR, FLOOR + 0.02], 16).subtract(cylinder(paint, inner, [0, 1], 16));
}

/** Sockets in the order left, back, right, front. */
function module(
  name: string,
  sockets: string,
  parts: Solid[],
  rest: Partial<ModuleDesign> = {},
): ModuleDesign {
  const [left, back, right, front] = sockets.split(" ");
  return {
    name,
    mesh: meshOf(union(box(floorPaint, WHOLE, [0, FLOOR], WHOLE), ...parts)),
    ...rest,
    sockets: { "+x": right, "-x": left, "+y": "S0", "-y": "S0", "+z": back, "-z": front },
  };
}

/**
 * The socket table of Johannes Bätz's kit (thesis, Hochschule Mittweida, 2023).
 * The five pairs that it lists from S11 alone are listed both ways here.
 */
const FITS = {
  S0: "S0",
  S1: "S1 S9 S10 S11 S13",
  S2: "S4 S5 S7 S13",
  S3: "S3 S9 S10 S13",
  S4: "S2 S6 S8 S13",
  S5: "S2 S6 S8 S11 S13",
  S6: "S4 S5 S7 S11 S13",
  S7: "S2 S6 S8 S11 S13",
  S8: "S4 S5 S7 S11 S13",
  S9: "S1 S3 S10 S13",
  S10: "S1 S3 S9 S13",
  S11: "S1 S5 S6 S7 S8 S13",
  S12: "S13",
  S13: "S1 S2 S3 S4 S5 S6 S7 S8 S9 S10 S11 S12",
};

export function classicKit(): KitDesign {
  const corridor = [wall(WHOLE, [CORRIDOR / 2, HALF]), wall(WHOLE, [-HALF, -CORRIDOR / 2])];
  const stripes = [-1.5, 0, 1.5].map((x) =>
    box(chokePaint, about(0.3, x), [FLOOR, FLOOR + 0.02], about(0.8)),
  );
  return {
    name: "classic",
    files: "each",
    settings: {
      cellSize: [5, 5, 5],
      agent: { radius: 0.4, height: 1.8, climb: 0.4, slope: 45 },
      sockets: Object.fromEntries(
        Object.entries(FITS).map(([name, fits]) => [name, { fits: fits.split(" ") }]),
      ),
    },
    modules: [
      module("Prf1", "S1 S1 S1 S1", []),
      module("Prf2", "S1 S5 S3 S6", [wall(RIGHT, WHOLE)]),
      module("Prf3", "S2 S4 S3 S3", [wall(RIGHT, WHOLE), wall(WHOLE, FRONT)]),
      module("Prf4", "S1 S1 S7 S8", [wall(RIGHT, FRONT)]),
      module("Prf5", "S1 S1 S9 S6", [wall(RIGHT, [-HALF, 0])]),
      module("Prf6", "S1 S5 S10 S1", [wall(RIGHT, [0, HALF])]),
      module("Prf-Choke", "S11 S3 S12 S3", [...corridor, ...stripes], { tags: ["choke"] }),
      module(
        "Prf-Objective",
        "S13 S13 S13 S13",
        [box(cratePaint, about(0.45), [FLOOR, FLOOR + 0.9], about(0.45)), ring(cratePaint, 1.9, 1.6)],
        {
          tags: ["objective"],
        },
      ),
      module(
        "Prf-Spawn",
        "S1 S1 S1 S1",
        [ring(spawnPaint, 1.9, 1.5), cylinder(spawnPaint, 0.8, [FLOOR, FLOOR + 0.02], 16)],
        { tags: ["spawn"] },
      ),
    ],
  };
}
