import type { PartSet } from "../../kit/parts/part-set.ts";
import type { LinkSpec, RoomGraph, RoomSpec } from "../../level/room-graph.ts";
import type { SceneSettings } from "../scene.ts";

const CORNERS = ["north-west", "north-east", "south-east", "south-west"];
const SIDES_OF_TOWN = ["north", "east", "south", "west"];

function between(min: number, max: number): RoomSpec["size"] {
  return { min: [min, min], max: [max, max] };
}

function street(from: string, to: string, width: number): LinkSpec {
  return { from, to, kind: "corridor", width, length: { min: 3, max: 9 } };
}

/** A market, with main streets to four squares, and lanes round the town between those. */
const TOWN: RoomGraph = {
  rooms: [
    { id: "market", size: between(7, 8), near: [0.5, 0.5] },
    ...SIDES_OF_TOWN.map(
      (id, at): RoomSpec => ({ id, size: between(4, 5), ...(at === 2 && { markers: ["entrance"] }) }),
    ),
    ...CORNERS.map((id): RoomSpec => ({ id, size: between(4, 4) })),
  ],
  links: SIDES_OF_TOWN.flatMap((id, at) => [
    street("market", id, 2),
    street(id, CORNERS[at], 2),
    street(id, CORNERS[(at + 1) % CORNERS.length], 1),
  ]),
};

/** An outer ward with the gate, and an inner one behind it. */
const CASTLE: RoomGraph = {
  rooms: [
    { id: "outer-ward", size: between(3, 5), markers: ["gate", "entrance"] },
    { id: "inner-ward", size: between(2, 3) },
  ],
  links: [{ from: "outer-ward", to: "inner-ward", kind: "doorway" }],
};

const reachable = { type: "reachable", from: "entrance" } as const;

/** What each style of a kit of parts builds by itself. */
export const NATURAL_SCENES = {
  interior: { requirements: ["dungeon"] },
  town: { roomGraph: TOWN, requirements: [reachable] },
  castle: { roomGraph: CASTLE, requirements: [reachable] },
} satisfies Record<PartSet["style"], Partial<SceneSettings>>;
