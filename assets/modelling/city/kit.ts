import type { Material, Mesh } from "../../../src/index.ts";
import { cellShapeOf } from "../../../src/kit/cell-shape.ts";
import type { KitDesign, ModuleDesign } from "../design.ts";
import { grove, PAINT, pine, placed, sailingBoat, scatter, tree } from "../land/scenery.ts";
import { plain, type Slope, terrain, together } from "../land/terrain.ts";
import { about, box, cylinder, material, meshOf, type Solid, turn, union } from "../solids.ts";
import {
  boilerHouse,
  CITY,
  chimney,
  church,
  containers,
  flatTop,
  floors,
  GROUND,
  HALF,
  lobby,
  pair,
  STOREY,
  shed,
  spireTop,
  steeple,
  TOWERS,
  tanks,
  villa,
} from "./buildings.ts";

const corners = cellShapeOf({}).cornersOf([2 * HALF, 0, 2 * HALF]);
const [ROAD, WATER] = [GROUND - 0.12, 0.15];
const BANK: Slope = {
  height: GROUND,
  bands: [
    { to: 0.24, height: GROUND, paint: PAINT.grass },
    { to: 0.4, height: WATER, paint: PAINT.sand },
    { to: 0.68, height: WATER, paint: PAINT.shallows },
    { to: 1, height: WATER, paint: PAINT.sea },
  ],
};

/** Edge labels. A side between two dry corners is "gg", and one from a dry corner to a wet one "gw". */
const LOT = ["gg", "gg", "gg", "gg"];
const FRONTED = ["gg", "gg", "front", "gg"];
const SOCKETS = {
  street: { fits: ["street", "arm"] },
  arm: { fits: ["street"] },
  kerb: { fits: ["gg", "front"] },
  front: { fits: ["kerb"] },
  gg: { fits: ["gg", "kerb"] },
  earth: {},
  sky: {},
  air: {},
  ...Object.fromEntries([...Object.keys(TOWERS), "flue"].map((shaft) => [shaft, {}])),
  belfry: { turns: 4 },
};

type Extras = Partial<ModuleDesign> & { top?: string };

function onGround(
  name: string,
  category: string,
  weight: number,
  mesh: Mesh,
  { top = "sky", ...rest }: Extras = {},
): ModuleDesign {
  return { name, mesh, category, weight, edges: LOT, sockets: { "+y": top, "-y": "earth" }, ...rest };
}

function aloft(
  name: string,
  category: string,
  weight: number,
  mesh: Mesh,
  under: string,
  top = "sky",
): ModuleDesign {
  return {
    name,
    mesh,
    category,
    weight,
    sockets: { "+x": "air", "-x": "air", "+y": top, "-y": under, "+z": "air", "-z": "air" },
  };
}

const lot = (paint: Material, ...solids: Solid[]): Mesh =>
  together(plain(corners, GROUND, paint), meshOf(union(...solids).translate(0, GROUND, 0), [GROUND]));

/** `open` lists the sides that it runs through, in quarter turns from +z. */
function street(name: string, weight: number, open: readonly number[]): ModuleDesign {
  const isJunction = name !== "street";
  const way = union(
    ...open.map((side) => turn(box(CITY.paving, about(2.6), [0, 1], [-2.6, HALF + 1]), side)),
  );
  const kerbs = box(CITY.paving, about(HALF), [0.2, GROUND], about(HALF)).subtract(way);
  const stripes = open.length > 2 ? [-1.8, -0.6, 0.6, 1.8].map((x) => [x, 0.3, 2.8, 3.8]) : [[0, 0.12, 1, 3]];
  const marks = open.flatMap((side) =>
    stripes.map(([x, half, from, to]) =>
      turn(box(CITY.line, about(half, x), [ROAD, ROAD + 0.03], [from, to]), side),
    ),
  );
  const edges = [2, 1, 0, 3].map((side) => (open.includes(side) ? (isJunction ? "arm" : "street") : "kerb"));
  return onGround(
    name,
    isJunction ? "junction" : "street",
    weight,
    together(plain(corners, ROAD, CITY.asphalt), meshOf(union(kerbs, ...marks), [0.2, ROAD])),
    { edges },
  );
}

function downtown(): ModuleDesign[] {
  const fountain = union(
    cylinder(CITY.steel, 2.2, [0, 0.5], 10),
    cylinder(PAINT.shallows, 1.9, [0, 0.55], 10),
    cylinder(CITY.steel, 0.3, [0, 1.8], 5),
  );
  return [
    ...Object.entries(TOWERS).flatMap(([shaft, style]) => [
      onGround(
        `${shaft}-lobby`,
        "tower",
        1,
        together(plain(corners, GROUND, CITY.paving), meshOf(lobby(style))),
        { top: shaft },
      ),
      aloft(`${shaft}-floors`, "storey", 2.2, meshOf(floors(style, 0, STOREY)), shaft, shaft),
      aloft(`${shaft}-roof`, "roof", 1, meshOf(flatTop(style)), shaft),
      aloft(`${shaft}-spire`, "roof", 0.4, meshOf(spireTop(style)), shaft),
    ]),
    onGround("office", "tower", 1.2, lot(CITY.paving, flatTop(TOWERS.aqua))),
    onGround(
      "plaza",
      "plaza",
      0.8,
      lot(CITY.paving, grove(scatter(1, 2.8, 3.6), 0, [tree(PAINT.lime)], 1.3)),
    ),
    onGround("fountain", "plaza", 0.3, lot(CITY.paving, fountain)),
  ];
}

function oldTown(): ModuleDesign[] {
  const [ochre, rose, clay] = [
    material("ochre", "#f0c56e"),
    material("rose", "#efb09a"),
    material("clay", "#e57f45"),
  ];
  const fronted = { edges: FRONTED };
  return [
    onGround(
      "gables",
      "house",
      2,
      lot(CITY.cobbles, pair([PAINT.plaster, ochre], [PAINT.tiles, clay])),
      fronted,
    ),
    onGround(
      "shops",
      "house",
      2,
      lot(CITY.cobbles, pair([rose, PAINT.plaster], [clay, PAINT.tiles])),
      fronted,
    ),
    onGround("villa", "house", 0.6, lot(CITY.cobbles, villa(PAINT.plaster, PAINT.tiles))),
    onGround("inn", "house", 0.4, lot(CITY.cobbles, villa(ochre, clay))),
    onGround("church", "house", 0.12, lot(CITY.cobbles, church()), { ...fronted, top: "belfry" }),
    aloft("steeple", "roof", 1, meshOf(steeple()), "belfry"),
  ];
}

function works(): ModuleDesign[] {
  return [
    onGround("mill", "works", 1.6, lot(CITY.concrete, shed(CITY.brick, CITY.zinc))),
    onGround("depot", "works", 1.2, lot(CITY.concrete, shed(CITY.steel, CITY.hazard)), { edges: FRONTED }),
    onGround("boiler-house", "works", 0.4, lot(CITY.concrete, boilerHouse()), { top: "flue" }),
    aloft("chimney", "roof", 1, meshOf(chimney()), "flue"),
    onGround("tanks", "yard", 0.7, lot(CITY.concrete, tanks())),
    onGround("containers", "yard", 1, lot(CITY.concrete, containers())),
  ];
}

function park(): ModuleDesign[] {
  const wood = (seed: number, gap: number, kinds: Solid[]): Mesh =>
    lot(PAINT.grass, grove(scatter(seed, 2.9, gap), 0, kinds, 1.7));
  const shores = { cove: [1, 0, 0, 0], shore: [1, 1, 0, 0], point: [1, 1, 1, 0] };
  const edgesOf = (wet: readonly number[]): string[] =>
    [1, 0, 3, 2].map((side) => "gw"[wet[(side + 1) % 4]] + "gw"[wet[side]]);
  return [
    onGround("lawn", "lawn", 1, lot(PAINT.grass)),
    onGround("glade", "lawn", 0.7, wood(1, 9, [tree(PAINT.lime)])),
    onGround("wood", "wood", 1.2, wood(2, 2.7, [tree(), tree(PAINT.lime), tree()])),
    onGround("pines", "wood", 0.8, wood(3, 2.5, [pine(), tree(), pine(), tree(PAINT.autumn), pine()])),
    ...Object.entries(shores).map(([name, values], seed) =>
      onGround(
        name,
        "water",
        [0.15, 0.8, 0.6][seed],
        terrain({ corners, values, slope: BANK, detail: 3, seed }),
        { edges: edgesOf(values) },
      ),
    ),
    onGround("lake", "water", 2, plain(corners, WATER, PAINT.sea), { edges: edgesOf([1, 1, 1, 1]) }),
  ];
}

function props(): ModuleDesign[] {
  const car = (paint: Material): Solid =>
    union(
      box(paint, about(0.75), [0.1, 0.8], about(1.6)),
      box(CITY.window, about(0.66), [0.8, 1.25], [-1.1, 0.6]),
      box(paint, about(0.68), [1.25, 1.33], [-1, 0.4]),
    );
  const lorry = union(
    box(CITY.steel, about(0.9), [0.3, 2.3], [-2.6, 1.1]),
    box(CITY.rust, about(0.85), [0.1, 1.7], [1.2, 2.5]),
  );
  const lamp = union(
    box(PAINT.slate, about(0.09, 3.2), [GROUND, 4.6], about(0.09)),
    box(material("lamp", "#ffe9a8", true), [2.1, 3.3], [4.6, 4.8], about(0.2)),
  );
  const prop = (name: string, category: string, solid: Solid, pass: string): ModuleDesign => ({
    name,
    mesh: meshOf(solid),
    category,
    pass,
  });
  const inLane = (solid: Solid): Solid => placed(solid, [-1.3, ROAD, 0]);
  return [
    prop("street-lamp", "lamp", lamp, "lights"),
    prop("taxi", "car", inLane(car(CITY.hazard)), "traffic"),
    prop("red-car", "car", inLane(car(PAINT.tiles)), "traffic"),
    prop("white-car", "car", inLane(car(CITY.steel)), "traffic"),
    prop("lorry", "lorry", inLane(lorry), "traffic"),
    prop("yacht", "yacht", placed(sailingBoat(), [0, WATER, 0], 25, 1.7), "traffic"),
  ];
}

/** A city whose rules let anything stand anywhere. Only a scene's regions sort it into districts. */
export function cityKit(): KitDesign {
  return {
    name: "city",
    files: "one",
    settings: {
      cellSize: [2 * HALF, STOREY, 2 * HALF],
      pivot: [0, 0, 0],
      size: [24, 4, 24],
      sockets: SOCKETS,
      borders: { ground: "earth", sky: "sky" },
    },
    modules: [
      aloft("air", "air", 1, [], "sky"),
      street("street", 0.5, [0, 2]),
      street("close", 0.002, [0]),
      street("corner", 0.01, [0, 1]),
      street("tee", 0.12, [0, 1, 2]),
      street("crossing", 0.2, [0, 1, 2, 3]),
      ...downtown(),
      ...oldTown(),
      ...works(),
      ...park(),
      ...props(),
    ],
  };
}
