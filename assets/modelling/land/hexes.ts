import type { Material, Mesh, Vec3 } from "../../../src/index.ts";
import { cellShapeOf } from "../../../src/kit/cell-shape.ts";
import type { KitDesign, ModuleDesign } from "../design.ts";
import { about, box, cylinder, material, meshOf, prism, type Solid, turned, union } from "../solids.ts";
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
import { plain, runsOf, type Slope, terrain, together, valueAt } from "./terrain.ts";

const WIDTH = 8;
const HEX = cellShapeOf({ cell: "hex" });
const corners = HEX.cornersOf([WIDTH, 0, 0]);
const [SEA, LAND, UPLAND] = [0.3, 1.3, 3.7];
/** What stands within this of the centre stays clear of the sides. */
const ROOM = 2.85;

/** The bank above the beach is too high to step down, which keeps walkers off the sea. */
const SHORE: Slope = {
  height: SEA,
  bands: [
    { to: 0.09, height: SEA, paint: PAINT.sea },
    { to: 0.31, height: SEA, paint: PAINT.shallows },
    { to: 0.36, height: SEA, paint: PAINT.foam },
    { to: 0.6, height: SEA + 0.2, paint: PAINT.sand },
    { to: 0.64, height: LAND, paint: PAINT.earth },
    { to: 1, height: LAND, paint: PAINT.grass },
  ],
};
const CLIFF: Slope = {
  height: LAND,
  bands: [
    { to: 0.3, height: LAND, paint: PAINT.grass },
    { to: 0.42, height: LAND + 1.1, paint: PAINT.rock },
    { to: 0.58, height: UPLAND - 0.15, paint: PAINT.crag },
    { to: 0.63, height: UPLAND, paint: PAINT.moor },
    { to: 1, height: UPLAND, paint: PAINT.moor },
  ],
};

const BANNERS = { red: "#e23b3b", blue: "#2f62e0", yellow: "#ffc81f", violet: "#a044d8", black: "#2e3038" };

/** Shades that are near enough to share a socket, and far enough to show the hexes. */
const SHADES = {
  lush: material("lush", "#7cba4c"),
  dry: material("dry", "#9ccd58"),
  deep: material("deep", "#2793cb"),
};

const level =
  (height: number, paint: Material) =>
  (...solids: Solid[]): Mesh =>
    together(plain(corners, height, paint), meshOf(union(...solids).translate(0, height, 0)));
const [onLand, inWood, onMeadow] = [PAINT.grass, SHADES.lush, SHADES.dry].map((paint) => level(LAND, paint));
const [atSea, inDeep] = [PAINT.sea, SHADES.deep].map((paint) => level(SEA, paint));
const onUpland = level(UPLAND, PAINT.moor);
const cottage = (roof: Material): Solid => house(PAINT.plaster, roof, [0.7, 1, 0.95]);

/** How far a point is from a track that runs from the centre through these sides. */
function offTrack(sides: readonly number[], x: number, z: number): number {
  return Math.min(
    ...sides.map((side) => {
      const [along, , across] = HEX.sideToFront([x, 0, z], HEX.sides[side]);
      return along > 0 ? Math.abs(across) : Math.hypot(along, across);
    }),
  );
}

function road(sides: readonly number[], ...solids: Solid[]): Mesh {
  const marking = { paint: PAINT.track, outside: (x: number, z: number) => offTrack(sides, x, z) - 0.8 };
  const ground = terrain({ corners, values: corners.map(() => 1), slope: SHORE, detail: 4, marking });
  return together(ground, meshOf(union(...solids).translate(0, LAND, 0)));
}

function roadside(sides: readonly number[], seed: number): Solid {
  const spots = scatter(seed, ROOM, 2.6, (x, z) => offTrack(sides, x, z) > 2);
  return grove(spots.slice(0, 2), 0, [tree(), tree(PAINT.lime)]);
}

function slopes(
  name: string,
  slope: Slope,
  weights: readonly number[],
  top: number,
  plant: Solid,
): ModuleDesign[] {
  return runsOf(6).flatMap((values, run) =>
    ["a", "b"].map((letter, kind) => {
      const seed = 10 * run + kind;
      const spots =
        kind === 0 ? [] : scatter(seed, ROOM, 1.7, (x, z) => valueAt({ corners, values }, x, z) > 0.82);
      const mesh = together(
        terrain({ corners, values, slope, detail: 3, seed }),
        meshOf(grove(spots.slice(0, 4), top, [plant])),
      );
      return { name: `${name}-${run + 1}${letter}`, mesh, category: name, weight: weights[run] };
    }),
  );
}

function lighthouse(): Mesh {
  const stripe = (paint: Material, step: number): Solid =>
    turned(
      paint,
      [
        [0.85 - 0.08 * step, 1.1 * step],
        [0.77 - 0.08 * step, 1.1 * step + 1.1],
      ],
      8,
    );
  const shaft = union(...[PAINT.snow, PAINT.tiles, PAINT.snow, PAINT.tiles].map(stripe));
  const lantern = union(
    cylinder(material("lantern", "#ffe08a", true), 0.42, [4.4, 5], 8),
    cone(PAINT.slate, 0.7, [5, 5.7], 8),
  );
  return atSea(
    placed(boulder(3), [0, 0, 0], 0, 2.1),
    placed(union(shaft, lantern), [0, 1.1, 0]),
    placed(boulder(4), [1.9, 0, 1.1], 0, 0.8),
  );
}

function field(crop: Material): Solid {
  const rows = [-2, -1, 0, 1, 2].map((row) =>
    box(crop, about(2.9 - 0.5 * Math.abs(row)), [0, 0.25], about(0.4, row * 1.05)),
  );
  return union(cylinder(PAINT.earth, 3.75, [-0.1, 0.05], 6), ...rows);
}

function windmill(): Solid {
  const sails = [20, 110, 200, 290].map((degrees) =>
    box(PAINT.snow, [0, 0.5], [0.2, 2], about(0.04)).rotate(0, 0, degrees),
  );
  const body = turned(
    PAINT.plaster,
    [
      [1.1, 0],
      [0.75, 2.8],
    ],
    8,
  );
  return union(body, cone(PAINT.tiles, 1, [2.8, 3.9], 8), union(...sails).translate(0, 2.8, 1.1));
}

/** Its gate is to +x, and its yard is open to walk in. */
function castle(): Solid {
  const walls = box(PAINT.stone, about(2), [0, 1.9], about(2)).subtract(
    box(PAINT.stone, about(1.6), [-1, 3], about(1.6)),
  );
  const gate = box(PAINT.stone, [1, 3], [-1, 3], about(0.95));
  const towers = [-2, 2].flatMap((x) =>
    [-2, 2].map((z) => placed(tower(PAINT.stone, PAINT.slate, 0.68, 2.9), [x, 0, z])),
  );
  return union(
    walls.subtract(gate),
    ...towers,
    placed(tower(PAINT.stone, PAINT.tiles, 1.05, 5), [-2.1, 0, 0]),
  );
}

function camp(): Solid {
  const tent = (paint: Material): Solid =>
    prism(
      paint,
      [
        [-0.9, 0],
        [0.9, 0],
        [0, 1.4],
      ],
      about(0.8),
    );
  return union(
    placed(tent(PAINT.snow), [-2.4, 0, 0], 90),
    placed(tent(PAINT.wheat), [-0.6, 0, 2.3], -15),
    placed(tent(PAINT.snow), [-0.6, 0, -2.3], 15),
  );
}

function town(banner: Material): Solid {
  const houses = [0, 1, 2, 3, 4].map((at) =>
    placed(cottage(banner), [2.3, 0, 0], 0, 1.05 + 0.15 * (at % 2)).rotate(0, 72 * at, 0),
  );
  return union(
    cylinder(banner, 3.95, [-0.1, 0.08], 6).rotate(0, 30, 0),
    cylinder(PAINT.stone, 3.4, [0, 0.12], 6).rotate(0, 30, 0),
    tower(PAINT.plaster, banner, 0.95, 3.4),
    ...houses,
  );
}

/** Sea, land and upland on hexes. Every socket is derived from the meshes. */
export function hexesKit(): KitDesign {
  const of = (category: string, modules: Record<string, [Mesh, number, ...string[]]>): ModuleDesign[] =>
    Object.entries(modules).map(([name, [mesh, weight, ...tags]]) => ({
      name,
      mesh,
      category,
      weight,
      ...(tags.length > 0 && { tags }),
    }));
  const hamlet = (spots: readonly Vec3[]): Solid[] =>
    spots.map(([x, degrees, z], at) =>
      placed(cottage(at % 3 === 2 ? PAINT.slate : PAINT.tiles), [x, 0, z], degrees),
    );
  return {
    name: "hexes",
    files: "one",
    settings: {
      cell: "hex",
      cellSize: [WIDTH, 12, 9.238],
      size: [20, 1, 22],
      sockets: { road: { like: { module: "road", face: "+x" } } },
      borders: { sides: { module: "sea", face: "+x" } },
    },
    modules: [
      ...of("sea", {
        sea: [atSea(), 4],
        deep: [inDeep(), 2],
        skerry: [
          atSea(placed(boulder(1), [0.8, 0, 0.4], 0, 1.3), placed(boulder(2), [-1, 0, -0.8], 0, 0.7)),
          0.12,
        ],
        boat: [atSea(sailingBoat().scale(1.3)), 0.1],
        lighthouse: [lighthouse(), 0.01],
      }),
      ...slopes("shore", SHORE, [0.5, 1, 1.5, 1, 0.5], LAND, tree()),
      ...of("meadow", {
        meadow: [onMeadow(), 2],
        copse: [
          onLand(
            grove(scatter(1, ROOM, 3).slice(0, 2), 0, [tree(PAINT.lime)]),
            placed(boulder(5), [0, 0, 0], 0, 0.45),
          ),
          1.5,
        ],
      }),
      ...of("wood", {
        wood: [inWood(grove(scatter(2, ROOM, 1.6), 0, [tree(), tree(PAINT.lime), tree()])), 2],
        "old-wood": [
          inWood(grove(scatter(3, ROOM, 1.6), 0, [tree(), pine(), tree(PAINT.autumn), pine()])),
          1.5,
        ],
      }),
      ...of("farm", {
        wheat: [onLand(field(PAINT.wheat).rotate(0, 30, 0)), 1],
        greens: [onLand(field(PAINT.leaves).rotate(0, 30, 0)), 0.4],
        windmill: [onLand(windmill()), 0.15],
      }),
      ...slopes("cliff", CLIFF, [0.3, 0.6, 0.9, 0.6, 0.3], UPLAND, pine()),
      ...of("upland", {
        moor: [onUpland(placed(boulder(6), [1, 0, 1], 0, 0.7)), 1],
        pines: [onUpland(grove(scatter(4, ROOM, 1.45), 0, [pine()])), 3],
      }),
      ...of("mountain", {
        peak: [onUpland(mountain(1, 3.85, 8, 4.6)), 1.5],
        ridge: [
          onUpland(
            placed(mountain(2, 2.9, 5.6, 3.9), [0.9, 0, 0]),
            placed(mountain(3, 2.1, 3.4, 9), [-1.6, 0, 0.6]),
          ),
          1.5,
        ],
      }),
      ...of("road", {
        road: [road([0, 3], roadside([0, 3], 1)), 0.5],
        bend: [road([0, 2], roadside([0, 2], 2)), 0.6],
        fork: [road([0, 2, 4]), 0.06],
        street: [
          road(
            [0, 3],
            ...hamlet([
              [-1.1, 0, 2.3],
              [1.1, 90, 2.2],
              [0.9, 0, -2.3],
              [-1.2, 90, -2.2],
            ]),
          ),
          0.2,
        ],
        hamlet: [
          road(
            [0],
            ...hamlet([
              [-2.3, 90, 0],
              [-0.3, 10, 2.3],
              [-0.3, -10, -2.3],
            ]),
          ),
          0.03,
        ],
        camp: [road([0], camp()), 0.001, "spawn"],
        castle: [road([0], castle()), 0.001, "objective"],
      }),
      ...Object.entries(BANNERS).map(([colour, hex]) => ({
        name: `town-${colour}`,
        mesh: onLand(town(material(colour, hex))),
        category: "town",
        weight: 0.05,
        turns: false,
      })),
    ],
  };
}
