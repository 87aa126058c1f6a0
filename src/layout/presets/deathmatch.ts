import type { GameMode } from "../../scene/requirements/presets.ts";
import type { Random } from "../../solver/random.ts";
import type { LayoutContext } from "../context.ts";
import type { DraftLink, DraftRoom, GraphDraft } from "../graph/draft.ts";
import { dressOf, sidesBetween, upstairs } from "./shared.ts";

/** The share of the rooms that lie on the ground, if there are other storeys. */
const GROUND_SHARE = 0.6;
const MIN_RING = 4;

/**
 * A ring of rooms round a hall, and on each further storey a row of rooms with stairs at both ends. Every room lies
 * on a loop, and each spawn has a room to itself.
 */
export function draftDeathmatch(
  { spawns, storeys }: Extract<GameMode, { type: "deathmatch" }>,
  context: LayoutContext,
  roomSide: number,
  random: Random,
): GraphDraft {
  const { facts, floorStoreys } = context.space;
  const rooms: DraftRoom[] = [];
  const links: DraftLink[] = [];
  const addRow = (count: number, storey: number): string[] => {
    const row = Array.from({ length: count }, (_, at) => `room-${rooms.length + at + 1}`);
    for (const [at, id] of row.entries()) {
      const number = rooms.length + 1;
      const marker = number <= spawns ? { tag: "spawn", name: `Spawn ${number}` } : "loot";
      rooms.push({
        id,
        storey,
        markers: [marker],
        ...dressOf(context, storey > floorStoreys[0] ? "terrace" : "spawn", number),
      });
      if (at > 0) links.push({ from: row[at - 1], to: id });
    }
    return row;
  };

  const total = spawns + 1;
  // Where floors do not stack, the upper ones are open terraces, on which nothing is hidden.
  const onGround = storeys === 1 ? total : facts.stacks ? Math.round(total * GROUND_SHARE) : spawns;
  const ring = addRow(Math.max(MIN_RING, onGround), floorStoreys[0]);
  links.push({ from: ring[ring.length - 1], to: ring[0] });
  const perStorey = Math.max(1, Math.ceil((total - ring.length) / Math.max(1, storeys - 1)));
  let below = ring;
  for (let flights = 1; flights < storeys; flights++) {
    const row = addRow(Math.max(2, perStorey), upstairs(context, flights) ?? floorStoreys[0] + flights);
    const first = below === ring ? random.below(ring.length) : 0;
    const last =
      below === ring ? (first + Math.min(row.length, ring.length >> 1)) % ring.length : below.length - 1;
    links.push({ from: below[first], to: row[0] }, { from: below[last], to: row[row.length - 1] });
    below = row;
  }

  const spokes = Math.max(3, ring.length >> 1);
  const turn = random.below(ring.length);
  rooms.push({
    id: "hall",
    storey: floorStoreys[0],
    size: sidesBetween(roomSide + 1, roomSide + 2),
    markers: ["loot"],
    ...dressOf(context, "middle"),
  });
  for (let spoke = 0; spoke < spokes; spoke++)
    links.push({ from: "hall", to: ring[(turn + Math.floor((spoke * ring.length) / spokes)) % ring.length] });
  const { agent, cellSize } = facts.compiled.kit;
  const gallery = rooms.find(({ storey }) => storey === upstairs(context));
  if (gallery && facts.stacks && (agent.drop ?? 0) >= cellSize[1])
    links.push({
      from: rooms[ring.length + (perStorey >> 1)].id,
      to: "hall",
      kind: "drop",
      isOptional: true,
    });
  return { rooms, links };
}
