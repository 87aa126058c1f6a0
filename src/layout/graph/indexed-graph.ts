import { isFlight, type MarkerSpec, markersOfRoom, type Vec2 } from "../../level/room-graph.ts";
import { describeLink, describeRoom } from "../../scene/rooms/check-graph.ts";
import type { GivenFloor } from "../given-floor.ts";
import type { LayoutSpace } from "../space.ts";
import { adoptGivenMarkers } from "./adopt-markers.ts";
import type { DraftLink, DraftRoom, GraphDraft } from "./draft.ts";
import { findImages } from "./images.ts";

/** A room or a link, numbered in one sequence with the rooms first. */
export type Owner = number;

export interface GraphRoom {
  readonly owner: Owner;
  readonly spec: DraftRoom;
  readonly links: GraphLink[];
  storey?: number;
  /** Where it goes unless its links need it elsewhere. Set only if another room is upstairs. */
  usualStorey?: number;
  readonly size?: { readonly min: Vec2; readonly max: Vec2 };
  /** With the room's team filled in, and with the keys that it holds. */
  readonly markers: MarkerSpec[];
  /** What the symmetry turns it into. */
  image: GraphRoom;
}

export interface GraphLink {
  readonly owner: Owner;
  readonly spec: DraftLink;
  readonly from: GraphRoom;
  readonly to: GraphRoom;
  /** In cells between the rooms. */
  readonly minLength: number;
  readonly maxLength: number;
  /** A marker for each of the cells in a row at its start: its chokes, then its locked door. */
  readonly gates: readonly MarkerSpec[];
  image: GraphLink;
}

/** A room graph with its names resolved and its defaults filled in. */
export interface IndexedGraph {
  readonly draft: GraphDraft;
  readonly rooms: readonly GraphRoom[];
  readonly links: readonly GraphLink[];
  /** The markers that have left their rooms for a cell that is given. */
  readonly movedMarkers: readonly MarkerSpec[];
  readonly isExact: boolean;
}

/** The fewest cells that make a corridor, a tunnel or a bridge. */
const MIN_CORRIDOR = 2;

export function indexGraph(draft: GraphDraft, space: LayoutSpace, given: GivenFloor): IndexedGraph {
  const rooms = draft.rooms.map((spec, owner) => indexRoom(spec, owner, space));
  const byId = new Map(rooms.map((room) => [room.spec.id, room]));
  const roomCalled = (id: string): GraphRoom => byId.get(id) as GraphRoom;
  let locks = 0;
  const links = draft.links.map((spec, index) => {
    const lock = spec.key === undefined ? undefined : { name: `Lock ${++locks}` };
    if (spec.key !== undefined) roomCalled(spec.key).markers.push({ tag: "key", ...lock });
    const chokes = Array.from({ length: Number(spec.choke ?? 0) }, () => ({ tag: spec.gate ?? "choke" }));
    const gates = lock ? [...chokes, { tag: "door", ...lock }] : chokes;
    const [from, to] = [roomCalled(spec.from), roomCalled(spec.to)];
    const lengths = lengthsOf(spec, gates.length, space);
    const link = withOwnImage<GraphLink>({ owner: rooms.length + index, spec, from, to, gates, ...lengths });
    from.links.push(link);
    to.links.push(link);
    return link;
  });
  const movedMarkers = adoptGivenMarkers(rooms, given, space);
  spreadStoreys(rooms, space);
  if (draft.symmetry) linkImages(draft, rooms, links);
  return { draft, rooms, links, movedMarkers, isExact: draft.exact ?? true };
}

export function otherEnd({ from, to }: GraphLink, room: GraphRoom): GraphRoom {
  return room === from ? to : from;
}

export function describeOwner({ rooms, links }: IndexedGraph, owner: Owner): string {
  return owner < rooms.length
    ? describeRoom(rooms[owner].spec)
    : describeLink(links[owner - rooms.length].spec);
}

export function storeyOf(room: DraftRoom, storeyHeight: number): number | undefined {
  const { storey, height } = room;
  const pinned = markersOfRoom(room).find(({ cell }) => cell)?.cell?.[1];
  return storey ?? (height === undefined ? pinned : Math.round(height / storeyHeight));
}

export function sizeRangeOf({ size }: DraftRoom): GraphRoom["size"] {
  return size && ("min" in size ? size : { min: size, max: size });
}

function indexRoom(spec: DraftRoom, owner: Owner, space: LayoutSpace): GraphRoom {
  const { team } = spec;
  const markers = markersOfRoom(spec).map((marker) => ({
    ...marker,
    ...(team !== undefined && !marker.team && { team }),
  }));
  const storey = storeyOf(spec, space.facts.compiled.kit.cellSize[1]);
  return withOwnImage<GraphRoom>({ owner, spec, links: [], storey, size: sizeRangeOf(spec), markers });
}

/**
 * The first room is on the ground unless it says otherwise, and every other is on the storey of the nearest that has one.
 * Where floors do not stack, all are on the ground.
 */
function spreadStoreys(rooms: readonly GraphRoom[], { floorStoreys: [ground], facts }: LayoutSpace): void {
  if (!rooms.some(({ storey = ground }) => storey > ground)) return;
  for (const room of rooms)
    room.usualStorey = room.storey ?? (room === rooms[0] || !facts.stacks ? ground : undefined);
  const known = rooms.filter(({ usualStorey }) => usualStorey !== undefined);
  known.sort((a, b) => Number(a.usualStorey) - Number(b.usualStorey));
  for (const room of known) {
    for (const link of room.links) {
      const next = otherEnd(link, room);
      if (next.usualStorey !== undefined || isFlight(link.spec.kind) || link.spec.kind === "drop") continue;
      next.usualStorey = room.usualStorey;
      known.push(next);
    }
  }
}

function withOwnImage<Item extends { image: Item }>(fields: Omit<Item, "image">): Item {
  const item = fields as Item;
  item.image = item;
  return item;
}

function lengthsOf(
  { kind, length }: DraftLink,
  gates: number,
  space: LayoutSpace,
): Pick<GraphLink, "minLength" | "maxLength"> {
  const throughWall = Math.max(gates, space.hasThinWalls ? 0 : 1);
  const { min = 0, max = Infinity } =
    typeof length === "number" ? { min: length, max: length } : (length ?? {});
  if (kind === "doorway" || kind === "open") return { minLength: throughWall, maxLength: throughWall };
  const isCorridor = kind === "corridor" || kind === "tunnel" || kind === "bridge";
  return {
    minLength: Math.max(min, throughWall, isCorridor ? Math.min(max, MIN_CORRIDOR) : 0),
    maxLength: max,
  };
}

function linkImages(draft: GraphDraft, rooms: readonly GraphRoom[], links: readonly GraphLink[]): void {
  const images = findImages(draft);
  for (const [index, room] of rooms.entries()) room.image = rooms[images.rooms[index]];
  for (const [index, link] of links.entries()) link.image = links[images.links[index]];
}
