import { type KitDesign, type ModuleDesign, openAirBorders } from "./design.ts";
import {
  about,
  box,
  cylinder,
  material,
  meshOf,
  prism,
  type Solid,
  storeyOf,
  turn,
  turned,
  union,
} from "./solids.ts";

const HALF = 2;
const STOREY = 3;
const GROUND = 0.2;
/** A deck stands on short feet, so that its underside shows the piers' outline. */
const DECK = { bottom: 0.06, top: 0.26, half: 1.7, rail: 0.12, railTop: 1 };

const grass = material("grass", "#93bf74");
const concrete = material("concrete", "#d6d3ca");
const planks = material("planks", "#d9ac78");
const rail = material("rail", "#bd5f4c");
const needles = material("needles", "#4d8a5c");
const blue = material("spawn", "#2f8fd9");
const gold = material("objective", "#f0b429");

const slab = (): Solid => box(grass, about(HALF), [0, GROUND], about(HALF));

function columns(top: number): Solid {
  return union(
    ...[0, 1, 2, 3].map((quarter) =>
      turn(box(concrete, about(0.15, 1.5), [0, top], about(0.15, 1.5)), quarter),
    ),
  );
}

/** A deck with an arm to each of these sides, counted in quarter turns from +z, and a rail round the rest. */
function deck(arms: readonly number[]): Solid {
  const plan = (paint: typeof rail, half: number, top: number): Solid =>
    union(
      box(paint, about(half), [DECK.bottom, top], about(half)),
      ...arms.map((side) => turn(box(paint, about(half), [DECK.bottom, top], [0, HALF]), side)),
    );
  const inner = DECK.half - DECK.rail;
  const rails = plan(rail, DECK.half, DECK.railTop).subtract(plan(rail, inner, 2));
  return union(columns(DECK.bottom), plan(planks, inner, DECK.top), rails);
}

/** Climbs towards +z from `foot` to the deck above. It ends in a stub of deck, so any deck can follow. */
function ramp(foot: number): Solid {
  const [start, end, top] = [-HALF + 0.15, HALF - 0.15, STOREY + DECK.top];
  const slope = (paint: typeof rail, rise: number, from: number, to: number): Solid =>
    turn(
      prism(
        paint,
        [
          [start, foot - 0.1],
          [start + 0.4, foot - 0.1],
          [end, top - 0.45],
          [end, top + rise],
          [start, foot + rise],
        ],
        [from, to],
      ),
      3,
    );
  const [inner, rise] = [DECK.half - DECK.rail, DECK.railTop - DECK.top];
  const stub = deck([0, 2]).intersect(box(planks, about(HALF), [0, STOREY], [end, HALF + 1]));
  return union(
    slope(planks, 0, -inner, inner),
    slope(rail, rise, inner, DECK.half),
    slope(rail, rise, -DECK.half, -inner),
    stub.translate(0, STOREY, 0),
  );
}

function fir(): Solid {
  const tier = (radius: number, bottom: number, top: number): Solid =>
    turned(
      needles,
      [
        [radius, bottom],
        [0.03, top],
      ],
      7,
    );
  return union(cylinder(planks, 0.15, [GROUND, 0.8], 5), tier(0.9, 0.7, 2.1), tier(0.65, 1.6, 2.9)).translate(
    0.9,
    0,
    0.9,
  );
}

export function walkwaysKit(): KitDesign {
  const module = (name: string, weight: number, solid: Solid, tags?: string[]): ModuleDesign => ({
    name,
    mesh: meshOf(solid),
    weight,
    tags,
  });
  const flight = union(slab(), ramp(GROUND));
  return {
    name: "walkways",
    files: "each",
    settings: {
      cellSize: [4, STOREY, 4],
      matching: { method: "outline" },
      borders: openAirBorders("ground"),
    },
    modules: [
      { name: "air", mesh: [], weight: 4 },
      module("ground", 6, slab()),
      module("fir", 1.5, union(slab(), fir())),
      module("spawn", 0.1, union(slab(), cylinder(blue, 1.2, [GROUND, GROUND + 0.02], 16)), ["spawn"]),
      module("piers", 0.35, union(slab(), columns(STOREY))),
      module("ramp", 0.5, storeyOf(flight, 0, STOREY, planks), ["ramp"]),
      module("ramp-head", 0.6, storeyOf(flight, 1, STOREY, planks)),
      module("bridge", 4, deck([0, 2])),
      module("bridge-corner", 1, deck([0, 1])),
      module("bridge-fork", 0.6, deck([0, 1, 2])),
      module("lookout", 0.1, union(deck([0]), cylinder(gold, 1, [DECK.top, DECK.top + 0.02], 16)), [
        "objective",
      ]),
    ],
  };
}
