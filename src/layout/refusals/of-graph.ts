import type { RoomGraph } from "../../level/room-graph.ts";
import { describeLink, describeRoom } from "../../scene/rooms/check-graph.ts";
import { pairsOf } from "../../util/lists.ts";
import { counted, metres } from "../../util/wording.ts";
import { tagsOfRoom } from "../choose-graph.ts";
import type { LayoutContext } from "../context.ts";
import {
  type GraphLink,
  type GraphRoom,
  type IndexedGraph,
  indexGraph,
  otherEnd,
} from "../graph/indexed-graph.ts";
import { isPlanar } from "../graph/planarity.ts";

/** Why no level can have this graph, as far as arithmetic shows. With `canGrow`, the level's size is no limit. */
export function refuseGraph(draft: RoomGraph, context: LayoutContext, canGrow: boolean): string | undefined {
  const graph = indexGraph(draft, context.space, context.given);
  return [
    ...graph.links.map((link) => refuseLink(link, context)),
    ...graph.rooms.map((room) => refuseRoom(room, context)),
    refuseOverlaps(graph),
    canGrow ? undefined : refuseArea(graph, context),
    refuseCrossings(graph, context, canGrow),
    refuseLocks(graph),
    refuseMarkers(draft, context),
  ].find(Boolean);
}

function refuseRoom({ spec, size, storey, links }: GraphRoom, { space }: LayoutContext): string | undefined {
  const room = describeRoom(spec);
  const [width, depth] = size?.min ?? [1, 1];
  const [x, z] = spec.at ?? [0, 0];
  if (storey !== undefined && storey >= space.storeys)
    return `${room} is on storey ${storey}, counted from 0, and the level has ${counted(space.storeys, "storey")}. Make the level higher`;
  if (storey !== undefined && !space.floorStoreys.includes(storey))
    return `${room} is on storey ${storey}, and this kit has no floor that can stand there`;
  if (x + width > space.width || z + depth > space.depth)
    return `${room} needs ${x + width}×${z + depth} cells, and the level has ${space.width}×${space.depth}`;
  const sides = size && 2 * (size.max[0] + size.max[1]);
  const needed = links.reduce((sum, link) => sum + (link.gates.length > 0 ? 1 : (link.spec.width ?? 1)), 0);
  if (sides && needed > sides)
    return `${room} has ${counted(sides, "cell")} of wall, and its links need ${needed}. Make it larger`;
  return undefined;
}

function refuseLink(
  { spec, from, to, minLength, maxLength }: GraphLink,
  { space }: LayoutContext,
): string | undefined {
  const { facts } = space;
  const { kit, variants } = facts.compiled;
  const link = describeLink(spec);
  const rise = from.storey === undefined || to.storey === undefined ? undefined : to.storey - from.storey;
  if (spec.kind === "drop") {
    const fall = Math.max(1, -(rise ?? 0)) * kit.cellSize[1];
    if (rise !== undefined && rise >= 0)
      return `${link} is a drop, and its "from" is not higher than its "to"`;
    if ((kit.agent.drop ?? 0) < kit.cellSize[1])
      return `${link} is a drop of ${metres(fall)}, and the agent may drop ${metres(kit.agent.drop ?? 0)}. Raise "agent.drop" in the kit`;
  } else if ((rise || spec.kind === "stairs" || spec.kind === "bridge") && facts.flights.length === 0)
    return `${link} needs stairs, and this kit has none that the agent can climb`;
  if (["stairs", "bridge", "drop"].includes(spec.kind ?? "") && space.floorStoreys.length < 2)
    return `${link} needs a second storey, and the level has floors on only one. Make the level higher`;
  if (
    spec.kind === "tunnel" &&
    !facts.hasTag("tunnel") &&
    !variants.some((_, variant) => facts.isRoofed(variant))
  )
    return `${link} is a tunnel, and this kit has no floor with a roof`;
  const stairs =
    spec.kind === "drop" || !rise
      ? 0
      : Math.min(
          ...facts.flights.map(({ steps, end }) =>
            Math.ceil((steps.length * Math.abs(rise)) / Math.abs(end[1])),
          ),
        );
  const needed = Math.max(minLength, stairs, gapBetween(from, to) - 1);
  return needed > maxLength
    ? `${link} may be ${counted(maxLength, "cell")} long, and needs at least ${needed}`
    : undefined;
}

/** The steps from one room to another, if both have an exact place and a size. */
function gapBetween(a: GraphRoom, b: GraphRoom): number {
  const along = (axis: number): number =>
    a.spec.at && b.spec.at && a.size && b.size
      ? Math.max(
          0,
          a.spec.at[axis] - b.spec.at[axis] - b.size.max[axis] + 1,
          b.spec.at[axis] - a.spec.at[axis] - a.size.max[axis] + 1,
        )
      : 0;
  return along(0) + along(1);
}

function refuseOverlaps({ rooms }: IndexedGraph): string | undefined {
  const reaches = (a: GraphRoom, b: GraphRoom, axis: number): boolean =>
    Number(a.spec.at?.[axis]) + (a.size?.min[axis] ?? 1) > Number(b.spec.at?.[axis]);
  const pair = pairsOf(rooms.filter(({ spec }) => spec.at)).find(
    ([a, b]) =>
      (a.storey ?? 0) === (b.storey ?? 0) &&
      [0, 1].every((axis) => reaches(a, b, axis) && reaches(b, a, axis)),
  );
  return (
    pair && `${describeRoom(pair[0].spec)} overlaps ${describeRoom(pair[1].spec)}. Change the "at" of one`
  );
}

function refuseArea({ rooms, links }: IndexedGraph, { space }: LayoutContext): string | undefined {
  const ofRooms = rooms.reduce((sum, { size }) => sum + (size ? size.min[0] * size.min[1] : 1), 0);
  const needed = links.reduce((sum, { minLength }) => sum + minLength, ofRooms);
  const cells = space.floorable.reduce((sum, isFloorable) => sum + isFloorable, 0);
  return needed > cells
    ? `the rooms and links need ${counted(needed, "cell")}, and the level has ${cells} that can be floor. Make it larger, or leave "size" out`
    : undefined;
}

function refuseCrossings(
  { draft, isExact }: IndexedGraph,
  { space }: LayoutContext,
  canGrow: boolean,
): string | undefined {
  const hasStairs = space.facts.flights.length > 0;
  if (!isExact || (hasStairs && (canGrow || space.floorStoreys.length > 1)) || isPlanar(draft))
    return undefined;
  const remedy = hasStairs
    ? "the level has one storey. Make it higher"
    : "this kit has no stairs for a bridge. Remove a link";
  return `some links of the room graph must cross, and ${remedy}`;
}

/** Plays the graph from its entrance, its first spawn or its first room, opening each lock whose key is in reach. */
function refuseLocks({ rooms, links }: IndexedGraph): string | undefined {
  const holding = (tag: string): GraphRoom | undefined =>
    rooms.find(({ spec }) => tagsOfRoom(spec).includes(tag));
  const reached = new Set([holding("entrance") ?? holding("spawn") ?? rooms[0]]);
  const isLocked = ({ spec }: GraphLink): boolean =>
    spec.key !== undefined && ![...reached].some((room) => room.spec.id === spec.key);
  for (let size = 0; size !== reached.size; ) {
    size = reached.size;
    for (const room of reached)
      for (const link of room.links) if (!isLocked(link)) reached.add(otherEnd(link, room));
  }
  const stuck = links.find((link) => isLocked(link) && (reached.has(link.from) || reached.has(link.to)));
  return (
    stuck &&
    `the key of ${describeLink(stuck.spec)} lies in ${JSON.stringify(stuck.spec.key)}, which cannot be reached without it. Move the key`
  );
}

function refuseMarkers({ rooms, links }: RoomGraph, { goals, given }: LayoutContext): string | undefined {
  const tags = [
    ...rooms.flatMap(tagsOfRoom),
    ...links.flatMap(({ choke, gate = "choke", key }) => [
      ...(choke ? [gate] : []),
      ...(key ? ["key", "door"] : []),
    ]),
  ];
  for (const tag of goals.tags()) {
    const { count } = goals.markers.get(tag) ?? {};
    const found = tags.filter((own) => own === tag).length;
    const pinned = given.markers.filter((marker) => marker.tag === tag).length;
    if (Math.max(found, pinned) < (count ?? 1))
      return `the requirements need ${counted(count ?? 1, "marker")} tagged ${JSON.stringify(tag)}, and the room graph has ${found}`;
  }
  return undefined;
}
