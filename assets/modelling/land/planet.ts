import type { Material, Mesh } from "../../../src/index.ts";
import { cellShapeOf } from "../../../src/kit/cell-shape.ts";
import type { KitDesign, ModuleDesign } from "../design.ts";
import { material, meshOf, type Solid, turned, union } from "../solids.ts";
import {
  boulder,
  cone,
  grove,
  house,
  mountain,
  PAINT,
  pine,
  placed,
  sailingBoat,
  scatter,
  tower,
  tree,
} from "./scenery.ts";
import { plain, runsOf, type Slope, terrain, together } from "./terrain.ts";

const WIDTH = 8;
const corners = cellShapeOf({ cell: "triangle" }).cornersOf([WIDTH, 0, 0]);
const [SEA, ICE, LAND, UPLAND] = [0.3, 1.3, 1.4, 3.4];
const dune = material("dune", "#eab866");
const steppe = material("steppe", "#c4c85c");
const floe = material("floe", "#a9dcf2");

const SLOPES: Record<string, Slope> = {
  shore: {
    height: SEA,
    bands: [
      { to: 0.08, height: SEA, paint: PAINT.ocean },
      { to: 0.26, height: SEA, paint: PAINT.sea },
      { to: 0.44, height: SEA, paint: PAINT.shallows },
      { to: 0.62, height: SEA + 0.45, paint: PAINT.sand },
      { to: 0.72, height: LAND, paint: PAINT.grass },
      { to: 1, height: LAND, paint: PAINT.grass },
    ],
  },
  cliff: {
    height: LAND,
    bands: [
      { to: 0.3, height: LAND, paint: PAINT.grass },
      { to: 0.56, height: UPLAND, paint: PAINT.rock },
      { to: 1, height: UPLAND, paint: PAINT.moor },
    ],
  },
  steppe: {
    height: LAND,
    bands: [
      { to: 0.2, height: LAND, paint: PAINT.grass },
      { to: 0.55, height: LAND, paint: steppe },
      { to: 1, height: LAND, paint: dune },
    ],
  },
  shelf: {
    height: SEA,
    bands: [
      { to: 0.2, height: SEA, paint: PAINT.ocean },
      { to: 0.45, height: SEA, paint: PAINT.sea },
      { to: 0.52, height: ICE, paint: floe },
      { to: 1, height: ICE, paint: PAINT.snow },
    ],
  },
};

function cloud(): Solid {
  const puff = turned(
    PAINT.snow,
    [
      [0.75, 0],
      [1, 0.35],
      [0.8, 0.85],
      [0.35, 1.1],
    ],
    7,
  );
  return union(
    placed(puff, [0, 0, 0], 0, 1.9),
    placed(puff, [1.9, 0, 0.5], 20, 1.3),
    placed(puff, [-1.7, 0, 0.8], 40, 1.2),
  );
}

/** Triangles for a small world. Each corner is ocean, ice, land, upland or desert. */
export function planetKit(): KitDesign {
  const ground = (
    category: string,
    height: number,
    paint: Material,
    kinds: Record<string, [number, ...Solid[]]>,
  ): ModuleDesign[] =>
    Object.entries(kinds).map(([name, [weight, ...solids]]) => {
      const mesh: Mesh = together(
        plain(corners, height, paint),
        meshOf(union(...solids).translate(0, height, 0)),
      );
      return { name, mesh, category, weight };
    });
  const toCorners = (solid: (corner: number) => Solid, share: number): Solid[] =>
    corners.map(([x, , z], corner) => placed(solid(corner), [x * share, 0, z * share], 120 * corner + 30));
  const cottage = house(PAINT.plaster, PAINT.tiles, [0.65, 0.95, 0.85]);
  const [x, , z] = corners[2];
  const shoreTree = meshOf(placed(tree(PAINT.lime), [-0.28 * x, LAND - 0.3, -0.28 * z], 0, 0.85));
  return {
    name: "planet",
    files: "one",
    settings: { cell: "triangle", cellSize: [WIDTH, 12, 6.928] },
    modules: [
      ...ground("ocean", SEA, PAINT.ocean, { ocean: [6], ship: [0.06, sailingBoat()] }),
      ...ground("ice", ICE, PAINT.snow, { ice: [2], berg: [0.5, boulder(2, floe).scale(1.5)] }),
      ...ground("land", LAND, PAINT.grass, {
        meadow: [1],
        copse: [1, grove(scatter(1, 1.2, 3), 0, [tree(PAINT.autumn)])],
        wood: [
          3,
          ...toCorners((corner) => tree(corner ? PAINT.leaves : PAINT.lime).scale(1 + 0.12 * corner), 0.36),
        ],
        village: [
          0.9,
          ...toCorners((corner) => (corner ? cottage : tower(PAINT.plaster, PAINT.slate, 0.6, 2.2)), 0.36),
        ],
      }),
      ...ground("upland", UPLAND, PAINT.moor, {
        pines: [2, ...toCorners((corner) => pine().scale(0.9 + 0.15 * corner), 0.36)],
        peak: [
          3,
          mountain(1, 2.25, 5, 2.6),
          ...toCorners((corner) => boulder(corner, PAINT.crag).scale(0.9), 0.5),
        ],
      }),
      ...ground("desert", LAND, dune, {
        desert: [3],
        mesa: [0.7, boulder(7, material("mesa", "#c9733f")).scale([1.8, 2.4, 1.8])],
        pyramid: [0.2, cone(PAINT.sand, 2.1, [0, 2.3], 4)],
      }),
      ...Object.entries(SLOPES).flatMap(([category, slope]) =>
        runsOf(3).map((values, run) => ({
          name: `${category}-${run + 1}`,
          mesh: together(
            terrain({ corners, values, slope, detail: 2, seed: run }),
            category === "shore" && run === 1 ? shoreTree : [],
          ),
          category,
        })),
      ),
      {
        name: "cloud",
        mesh: meshOf(cloud().scale(0.9).translate(0, 9, 0)),
        pass: "clouds",
        edges: ["open", "open", "open"],
      },
    ],
  };
}
