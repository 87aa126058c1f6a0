import { turn } from "../solids.ts";
import { carpet, cornerFurnishings, sideFurnishings } from "./furniture.ts";
import { door, landmarks } from "./landmarks.ts";
import type { Piece } from "./modules.ts";
import { DOORWAY_SHAPES, type Plan, ROOM_SHAPES, SHAPES } from "./plan.ts";
import { banner, barrels, brazier, chest } from "./props.ts";

/** Well above those of the shapes with pillars, which fit wherever these do. */
const ROOM_WEIGHTS: Readonly<Record<keyof typeof ROOM_SHAPES, number>> = {
  "room-corner": 8,
  "room-corner-open": 8,
  "room-corner-doorway": 3,
  "room-corner-open-open": 0.5,
  "room-corner-open-doorway": 1,
  "room-corner-doorway-doorway": 1.5,
  "room-side": 8,
  "room-side-open": 2,
  "room-side-doorway": 2,
  "room-inner-corner": 0.5,
  "room-centre": 8,
};

function landmarksIn(shape: string, plan: Plan): Piece[] {
  return Object.entries(landmarks()).map(([tag, content]) => ({
    name: `${shape}-${tag}`,
    plan,
    content,
    tags: [tag],
    weight: 0.05,
  }));
}

/** With four pillars and no doorways. */
export function plainPieces(): Piece[] {
  const { end, passage, bend, side } = SHAPES;
  return [
    ...Object.entries(SHAPES).flatMap(([name, plan]) => [
      { name, plan, weight: 3 },
      ...landmarksIn(name, plan),
    ]),
    { name: "door", plan: passage, content: door(), tags: ["door"], weight: 0.1 },
    { name: "side-barrels", plan: side, content: barrels(), tags: ["store", "cover"] },
    { name: "side-brazier", plan: side, content: brazier(), tags: ["crypt"] },
    { name: "side-banner", plan: side, content: banner() },
    { name: "passage-banner", plan: passage, content: banner(), weight: 0.5 },
    { name: "end-chest", plan: end, content: turn(chest(), 3), weight: 6 },
    { name: "bend-chest", plan: bend, content: chest(), weight: 0.5 },
    { name: "bend-barrels", plan: bend, content: barrels(), tags: ["store", "cover"] },
  ];
}

export function doorwayPieces(): Piece[] {
  return Object.entries(DOORWAY_SHAPES).map(([name, plan]) => ({ name, plan, weight: 0.1 }));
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
    { name: "room-centre-carpet", plan: centre, content: carpet(), tags: ["library"], weight: 1.5 },
    ...(["room-side", "room-corner"] as const).flatMap((shape) =>
      furnishings[shape].map(({ name, tags, solid }) => ({
        name: `${shape}-${name}`,
        plan: ROOM_SHAPES[shape],
        content: solid,
        tags,
        weight: 3,
      })),
    ),
  ];
}
