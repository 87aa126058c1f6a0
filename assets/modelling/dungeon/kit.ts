import type { KitDesign, ModuleDesign } from "../design.ts";
import { block } from "./chamber.ts";
import { moduleOf, onGround, type Piece, upstairs } from "./modules.ts";
import { doorwayPieces, plainPieces, roomPieces } from "./pieces.ts";
import { plan, SHAPES } from "./plan.ts";
import { SOCKETS, sideLabels } from "./sockets.ts";
import { flight, stairwell } from "./stairs.ts";
import { bridge, shaft, tunnel } from "./ways.ts";

const SOLID = plan("wwww");
const CORRIDORS = [
  ["", SHAPES.passage],
  ["-bend", SHAPES.bend],
] as const;
/** A fall from the shaft would end on top of these. */
const NO_LANDING = ["rock", "door", "door-wide", "tunnel", "tunnel-bend"];

function flights(): Piece[] {
  const foot = (name: string, letters: string): Piece => ({
    name,
    plan: plan(letters),
    body: flight(plan(letters), 0),
    sockets: { "-z": "flight-foot", "+y": "over-foot" },
  });
  const head: Piece = {
    name: "stairs-head",
    plan: SHAPES.end,
    body: flight(SHAPES.end, 1),
    sockets: { "+z": "flight-head", "+y": "over-head" },
  };
  return [foot("stairs-foot", "owow"), foot("stairs-foot-doorway", "dwow"), head].map((piece) => ({
    ...piece,
    tags: ["stairs"],
    weight: 0.5,
  }));
}

function stairwells(): ModuleDesign[] {
  const well = (name: string, letters: string, bottom: string, sockets: Piece["sockets"]): ModuleDesign =>
    moduleOf({ name, plan: plan(letters), body: stairwell(plan(letters)), sockets, weight: 0.5 }, bottom);
  return [
    well("stairwell-foot", "wwow", "over-foot", { "-z": "well-foot" }),
    well("stairwell-head", "owow", "over-head", { "+z": "well-head" }),
    well("stairwell-head-doorway", "owdw", "over-head", { "+z": "well-head" }),
  ];
}

export function dungeonKit(): KitDesign {
  const rock: Piece = { name: "rock", plan: SOLID, body: block(), weight: 60 };
  const plain = plainPieces();
  const tunnels = CORRIDORS.map(
    ([suffix, plan]): Piece => ({
      name: `tunnel${suffix}`,
      plan,
      body: tunnel(plan),
      tags: ["tunnel"],
      weight: 0,
    }),
  );
  const others = [...doorwayPieces(), ...roomPieces(), ...tunnels, ...flights()];
  return {
    name: "dungeon",
    files: "one",
    settings: {
      cellSize: [4, 4, 4],
      pivot: [0, 0, 0],
      layout: "stacked",
      agent: { radius: 0.4, height: 1.8, climb: 0.4, slope: 45, drop: 4.5 },
      matching: { method: "outline", colour: false },
      borders: { ground: { module: "rock", face: "-y" }, sky: "open", sides: { module: "rock", face: "+x" } },
      sockets: SOCKETS,
      exclude: NO_LANDING.flatMap((name) => [name, `upper-${name}`]).map((below) => ["shaft", below, "-y"]),
    },
    modules: [
      // The sockets of these are derived, and the labels of the rest repeat their names.
      ...[rock, ...plain].map((piece) => ({ ...onGround(piece), sockets: undefined })),
      ...others.map(onGround),
      {
        name: "air",
        mesh: [],
        weight: 200,
        sockets: { ...sideLabels(SOLID), "+y": "air-top", "-y": "air-bottom" },
      },
      ...[{ ...rock, weight: 0 }, ...plain, ...others].map(upstairs),
      ...stairwells(),
      ...CORRIDORS.map(([suffix, plan]) =>
        moduleOf({ name: `bridge${suffix}`, plan, body: bridge(plan), tags: ["bridge"], weight: 0 }, "slab"),
      ),
      moduleOf({ name: "shaft", plan: SHAPES.end, body: shaft(), tags: ["shaft"], weight: 0 }, "slab"),
    ],
  };
}
