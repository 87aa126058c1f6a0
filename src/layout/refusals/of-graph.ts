import { isFlight, markersOfRoom, type RoomGraph, type Vec2 } from "../../level/room-graph.ts";
import { describeLink, describeRoom } from "../../scene/rooms/check-graph.ts";
import { groupBy } from "../../util/grouping.ts";
import { most, pairsOf } from "../../util/lists.ts";
import { counted, metres } from "../../util/wording.ts";
import type { LayoutContext } from "../context.ts";
import { completeImages } from "../graph/images.ts";
import {
  type GraphLink,
  type GraphRoom,
  type IndexedGraph,
  indexGraph,
  otherEnd,
} from "../graph/indexed-graph.ts";
import { isPlanar } from "../graph/planarity.ts";
import { imageOfCell } from "../graph/symmetry.ts";

/** Why no level can have this graph, as far as arithmetic shows. With `canGrow`, the level's size is no limit. */
export function refuseGraph(draft: RoomGraph, context: LayoutContext, canGrow: boolean): string | undefined {
  const graph = indexGraph(completeImages(draft, context.symmetry), context.space, context.given);
  return [
    ...graph.links.map((link) => refuseLink(link, context)),
    ...graph.rooms.map((room) => refuseRoom(room, context)),
    refuseOverlaps(graph),
    refuseImagePlaces(graph, context),
    canGrow ? undefined : refuseArea(graph, context),
    refuseCrossings(graph, context, canGrow),
    refuseLocks(graph),
    refuseMarkers(graph, context),
  ].find(Boolean);
}

function refuseRoom(
  { spec, size, storey, links, markers }: GraphRoom,
  { space }: LayoutContext,
): string | undefined {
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
  const wide =
    size && links.find((link) => link.gates.length === 0 && Number(link.spec.width) > most(size.max));
  if (wide) return `${describeLink(wide.spec)} is wider than ${room}`;
  const cells = size ? size.max[0] * size.max[1] : Infinity;
  for (const [tag, { length }] of groupBy(markers, (marker) => marker.tag))
    if (length > cells)
      return `${room} has ${counted(cells, "cell")} for ${length} markers tagged ${JSON.stringify(tag)}. Make it larger`;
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
  if (rise && (spec.kind === "doorway" || spec.kind === "open"))
    return `${link} is of the kind "${spec.kind}", and its rooms are on different storeys`;
  if (rise === 0 && isFlight(spec.kind))
    return `${link} is ${spec.kind === "ramp" ? "a ramp" : "stairs"}, and its rooms are on the same storey`;
  if (spec.kind === "drop") {
    const fall = Math.max(1, -(rise ?? 0)) * kit.cellSize[1];
    if (rise !== undefined && rise >= 0)
      return `${link} is a drop, and its "from" is not higher than its "to"`;
    if ((kit.agent.drop ?? 0) < (spec.via ? fall : kit.cellSize[1]))
      return `${link} is a drop of ${metres(fall)}, and the agent may drop ${metres(kit.agent.drop ?? 0)}. Raise "agent.drop" in the kit`;
  } else if ((rise || isFlight(spec.kind) || spec.kind === "bridge") && facts.flights.length === 0)
    return `${link} needs stairs, and this kit has none that the agent can climb`;
  if (["stairs", "ramp", "bridge", "drop"].includes(spec.kind ?? "") && space.floorStoreys.length < 2)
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

/** A room and its image that both have a place must lie as the symmetry has them, at one of their sizes. */
function refuseImagePlaces({ rooms, draft }: IndexedGraph, { space }: LayoutContext): string | undefined {
  const isMisplaced = ({ spec: { at }, size, image }: GraphRoom): boolean => {
    if (!at || !image.spec.at) return false;
    const cornerAt = ([width, depth]: Vec2): number[] => {
      const cells = [space.at(at[0], 0, at[1]), space.at(at[0] + width - 1, 0, at[1] + depth - 1)];
      const [left, , top] = space.boundsOf(cells.map((cell) => imageOfCell(draft.symmetry, cell, space)));
      return [left, top];
    };
    const [high, low] = [cornerAt(size?.min ?? [1, 1]), size && cornerAt(size.max)];
    return image.spec.at.some((own, axis) => own > high[axis] || own < (low?.[axis] ?? 0));
  };
  const room = draft.symmetry && rooms.find(isMisplaced);
  return (
    room && `${describeRoom(room.image.spec)} is not where the symmetry puts it. Remove or change its "at"`
  );
}

function refuseArea({ rooms, links }: IndexedGraph, { space }: LayoutContext): string | undefined {
  const ofRooms = rooms.reduce((sum, { size }) => sum + (size ? size.min[0] * size.min[1] : 1), 0);
  const needed = links.reduce((sum, { minLength }) => sum + minLength, ofRooms);
  const cells = space.countFloorable();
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
    rooms.find(({ spec }) => markersOfRoom(spec).some((marker) => marker.tag === tag));
  const reached = new Set([holding("entrance") ?? holding("spawn") ?? rooms[0]]);
  const leadsOut = ({ spec, from }: GraphLink, room: GraphRoom): boolean =>
    spec.kind !== "drop" || from === room;
  const isLocked = ({ spec }: GraphLink): boolean =>
    spec.key !== undefined && ![...reached].some((room) => room.spec.id === spec.key);
  for (let size = 0; size !== reached.size; ) {
    size = reached.size;
    for (const room of reached)
      for (const link of room.links)
        if (!isLocked(link) && leadsOut(link, room)) reached.add(otherEnd(link, room));
  }
  const stuck = links.find((link) => isLocked(link) && (reached.has(link.from) || reached.has(link.to)));
  return (
    stuck &&
    `the key of ${describeLink(stuck.spec)} lies in ${JSON.stringify(stuck.spec.key)}, which cannot be reached without it. Move the key`
  );
}

function refuseMarkers(
  { rooms, links, movedMarkers }: IndexedGraph,
  context: LayoutContext,
): string | undefined {
  const { goals, given, scene, reservedTags } = context;
  const tags = [
    ...rooms.flatMap(({ markers }) => markers),
    ...links.flatMap(({ gates }) => gates),
    ...movedMarkers,
  ].map(({ tag }) => tag);
  for (const tag of goals.tags()) {
    const { count } = goals.markers.get(tag) ?? {};
    const found = tags.filter((own) => own === tag).length;
    const pinned = given.markers.filter((marker) => marker.tag === tag).length;
    if (Math.max(found, pinned) < (count ?? 1))
      return `the requirements need ${counted(count ?? 1, "marker")} tagged ${JSON.stringify(tag)}, and the room graph has ${found}`;
  }
  for (const { tags: own, count, description } of scene.markerRules) {
    const found = tags.filter((tag) => own.includes(tag)).length;
    const mayGain = given.markers.length > 0 || !own.every((tag) => reservedTags.includes(tag));
    if (count && (found > count.max || (found < count.min && !mayGain)))
      return `a constraint says that ${description}, and the room graph has ${found}`;
  }
  return undefined;
}
