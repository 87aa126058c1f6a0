import { turn } from "../solids.ts";
import { carpet, cornerFurnishings, sideFurnishings } from "./furniture.ts";
import { door, landmarks, wideDoor } from "./landmarks.ts";
import type { Piece } from "./modules.ts";
import { DOORWAY_SHAPES, type Plan, ROOM_SHAPES, SHAPES } from "./plan.ts";
import { banner, barrels, brazier, chest } from "./props.ts";

const SHAPE_WEIGHTS: Readonly<Record<string, number>> = { end: 12, passage: 24, bend: 3, side: 1, hall: 0.5 };

/** Shapes with pillars fit wherever these do, so each missing pillar multiplies the weight of a variant. */
const ROOM_WEIGHTS: Readonly<Record<keyof typeof ROOM_SHAPES, number>> = {
  "room-corner": 16,
  "room-corner-open": 14,
  "room-corner-doorway": 3,
  "room-corner-open-open": 2,
  "room-corner-open-doorway": 1,
  "room-corner-doorway-doorway": 1,
  "room-side": 50,
  "room-side-open": 14,
  "room-side-doorway": 8,
  "room-inner-corner": 3,
  "room-centre": 100,
};

/** The weight of each furnished module, as a share of the bare one's. */
const FURNISHED_SHARE = 0.5;

function landmarksIn(shape: string, plan: Plan): Piece[] {
  return Object.entries(landmarks()).map(([tag, mark]) => ({
    name: `${shape}-${tag}`,
    plan,
    items: [[tag, mark]],
    tags: [tag],
    weight: 0.05,
  }));
}

/** With four pillars and no doorways. */
export function plainPieces(): Piece[] {
  const { end, passage, bend, side } = SHAPES;
  return [
    ...Object.entries(SHAPES).flatMap(([name, plan]) => [
      { name, plan, weight: SHAPE_WEIGHTS[name] },
      ...landmarksIn(name, plan),
    ]),
    { name: "door", plan: passage, content: door(), tags: ["door"], weight: 0 },
    {
      name: "side-barrels",
      plan: side,
      items: [["barrels", barrels()]],
      tags: ["store", "cover"],
      weight: 0.3,
    },
    { name: "side-brazier", plan: side, items: [["brazier", brazier()]], tags: ["crypt"], weight: 0.3 },
    { name: "side-banner", plan: side, items: [["banner", banner()]], weight: 0.3 },
    { name: "passage-banner", plan: passage, items: [["banner", banner()]], weight: 4 },
    { name: "end-chest", plan: end, items: [["chest", turn(chest(), 3)]], weight: 24 },
    { name: "bend-chest", plan: bend, items: [["chest", chest()]], weight: 0.5 },
    { name: "bend-barrels", plan: bend, items: [["barrels", barrels()]], tags: ["store", "cover"] },
  ];
}

export function doorwayPieces(): Piece[] {
  return [
    ...Object.entries(DOORWAY_SHAPES).map(([name, plan]) => ({ name, plan, weight: 0.1 })),
    { name: "door-wide", plan: SHAPES.passage, content: wideDoor(), tags: ["door"], weight: 0.1 },
  ];
}

export function roomPieces(): Piece[] {
  const furnishings = { "room-side": sideFurnishings(), "room-corner": cornerFurnishings() };
  const centre = ROOM_SHAPES["room-centre"];
  return [
    ...(Object.keys(ROOM_SHAPES) as (keyof typeof ROOM_SHAPES)[]).map((name) => ({
      name,
      plan: ROOM_SHAPES[name],
      weight: ROOM_WEIGHTS[name],
    })),
    ...landmarksIn("room-centre", centre),
    {
      name: "room-centre-carpet",
      plan: centre,
      items: [["carpet", carpet()]],
      tags: ["library"],
      weight: 20,
    },
    ...(["room-side", "room-corner"] as const).flatMap((shape) =>
      furnishings[shape].map(({ name, tags, items }) => ({
        name: `${shape}-${name}`,
        plan: ROOM_SHAPES[shape],
        items,
        tags,
        weight: ROOM_WEIGHTS[shape] * FURNISHED_SHARE,
      })),
    ),
  ];
}
