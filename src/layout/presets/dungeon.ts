import { cellsOf, sideSocketsOf } from "../../kit/kit.ts";
import { COMPOSED_TAGS, SIDE_SOCKETS } from "../../kit/parts/part-set.ts";
import type { GameMode } from "../../scene/requirements/presets.ts";
import type { Random } from "../../solver/random.ts";
import type { LayoutContext } from "../context.ts";
import type { DraftLink, DraftRoom, GraphDraft } from "../graph/draft.ts";
import { dressOf, sidesBetween, upstairs } from "./shared.ts";

/** A loop leads back to the room this many steps earlier on the way to the exit. */
const LOOP_SPAN = { min: 2, max: 3 };
/** The share of rooms that are whole models, and how many times its own cells the level must have to spare for each. */
const WHOLE_ROOMS = { share: 0.7, space: 2.5 };

/**
 * A way from the entrance to the boss and the exit, cut into zones by locked doors. Each key lies in the zone before
 * its door, in a side room if there is one, and each loop stays within a zone.
 */
export function draftDungeon(
  mode: Extract<GameMode, { type: "dungeon" }>,
  context: LayoutContext,
  roomSide: number,
  random: Random,
): GraphDraft {
  const locks = Math.min(mode.locks, mode.rooms - 1);
  const sideRooms = Math.max(0, Math.min(mode.sideRooms, mode.rooms - Math.max(3, locks + 1)));
  const length = mode.rooms - sideRooms;
  const storeys = listStoreys(context, mode.storeys);
  const way = Array.from({ length }, (_, step): DraftRoom => {
    const storey = storeys[Math.floor((step * storeys.length) / length)];
    const role =
      step === 0 ? "entrance" : step === length - 1 ? "exit" : step === length - 2 ? "boss" : undefined;
    return {
      id: role ?? `room-${step}`,
      ...(storeys.length > 1 && { storey }),
      ...(role && { markers: [role] }),
      ...(role === "boss" && { size: sidesBetween(roomSide + Number(roomSide > 2), roomSide + 2) }),
      ...dressOf(context, role ?? "plaza", step),
    };
  });

  // The last lock is before the boss, and the others divide the way evenly.
  const lastLock = Math.max(locks, length - 2);
  const zoneStarts = Array.from({ length: locks + 1 }, (_, zone) =>
    zone === 0 ? 0 : Math.round((zone * lastLock) / locks),
  );
  const stepIn = (zone: number): number =>
    random.between(zoneStarts[zone], (zoneStarts[zone + 1] ?? length - 1) - 1);
  const links: DraftLink[] = [];
  const keyRooms = zoneStarts.slice(1).map((start) => way[start - 1].id);
  const sides = Array.from({ length: sideRooms }, (_, index): DraftRoom => {
    const { id: from, storey } = way[stepIn(index % Math.max(1, locks))];
    const id = `side-${index + 1}`;
    links.push({ from, to: id });
    if (index < locks) keyRooms[index] = id;
    return {
      id,
      storey,
      ...(index >= locks && { markers: ["loot"] }),
      ...dressOf(context, index < locks ? "key" : "loot"),
    };
  });
  for (let step = 1; step < length; step++) {
    const zone = zoneStarts.indexOf(step);
    links.push({ from: way[step - 1].id, to: way[step].id, ...(zone > 0 && { key: keyRooms[zone - 1] }) });
  }
  const loops = chooseLoops(length - 1, zoneStarts, mode.loops, random);
  links.push(...loops.map(([a, b]) => ({ from: way[a].id, to: way[b].id })));
  return { rooms: withWholeRooms([...way, ...sides], links, context, random), links };
}

/** Makes some rooms from the kit's models of whole rooms, if it has any: the boss's from one of the largest. */
function withWholeRooms(
  rooms: DraftRoom[],
  links: readonly DraftLink[],
  { space }: LayoutContext,
  random: Random,
): DraftRoom[] {
  const models = space.facts.compiled.kit.modules
    .filter(({ tags }) => tags.includes(COMPOSED_TAGS.room))
    .map((module) => ({
      name: module.name,
      cells: cellsOf(module).length,
      openings: sideSocketsOf(module).filter((socket) => socket === SIDE_SOCKETS.portal).length,
    }))
    .filter(({ cells }) => WHOLE_ROOMS.space * cells * rooms.length <= space.width * space.depth);
  if (models.length === 0) return rooms;
  const largest = Math.max(...models.map(({ cells }) => cells));
  return rooms.map((room) => {
    const needed = links.filter(({ from, to }) => from === room.id || to === room.id).length;
    const fitting = models.filter(({ openings }) => openings >= needed);
    const sized = fitting.filter(({ cells }) => (cells === largest) === (room.id === "boss"));
    const model =
      room.theme === undefined &&
      random.next() < WHOLE_ROOMS.share &&
      random.pick(sized.length > 0 ? sized : fitting);
    return model ? { ...room, size: undefined, module: model.name } : room;
  });
}

/** As many as are asked for, or else all that the level has and stairs lead to. */
function listStoreys(context: LayoutContext, wanted = Infinity): number[] {
  const storeys = [context.space.floorStoreys[0]];
  for (
    let next = upstairs(context);
    next !== undefined && storeys.length < wanted;
    next = upstairs(context, storeys.length)
  )
    storeys.push(next);
  return storeys;
}

/** Pairs of steps that pass no lock. No two interleave, so they can all be drawn without a crossing. */
function chooseLoops(
  steps: number,
  zoneStarts: readonly number[],
  count: number,
  random: Random,
): number[][] {
  const spans = Array.from({ length: steps }, (_, from) =>
    [LOOP_SPAN.min, LOOP_SPAN.max].map((span) => [from, from + span]),
  );
  const chosen: number[][] = [];
  const shuffled = random.shuffle(spans.flat());
  // Loops that share no link are taken first.
  for (const mayNest of [false, true]) {
    for (const [from, to] of shuffled) {
      const passesLock = zoneStarts.some((start) => from < start && start <= to);
      const clashes = chosen.some(([a, b]) => {
        const isNested = (a <= from && to <= b) !== (from <= a && b <= to);
        return a < to && from < b && !(mayNest && isNested);
      });
      if (to < steps && chosen.length < count && !passesLock && !clashes) chosen.push([from, to]);
    }
  }
  return chosen;
}
